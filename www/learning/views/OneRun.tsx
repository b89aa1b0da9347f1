import type { ComponentChildren } from "preact";
import { counted, figure } from "../../base/format";
import type { LearningRun } from "../../runs/learningRun";
import { walks } from "../../runs/learningRun";
import { shownReport } from "../../runs/learningTimeline";
import { theme } from "../../state/theme";
import { choice } from "../../state/view";
import { pickConstraint } from "../../views/common";
import { Choice, Pick } from "../../widgets/Choice";
import { columnOf, type Quantity, samplesOf } from "../quantities";
import { rangeChoice, SampleFigure } from "./SampleFigure";
import {
  keysOfMarks,
  multiplierSubject,
  rulesOf,
  type Subject,
  totalSubject,
  valueSubject,
} from "./subjects";

const LOWEST = "learn.lowest";

interface Props {
  run: LearningRun;
  subject: Subject;
  caption: string;
  /** What the subject's own curve is called. */
  own?: string;
  isLowest?: boolean;
  children?: ComponentChildren;
}

function Curves({ run, subject, own = "true", ...rest }: Props) {
  const now = shownReport(run)?.checkpoint;
  const x = samplesOf(run);
  const curve = (name: string, quantity: Quantity, color: string) => {
    const value = subject.shown((now && quantity(now)) ?? undefined);
    return { name, x, y: columnOf(run, quantity), color, stroke: "line" as const, value };
  };
  const curves = [
    ...(subject.belief ? [curve("believed", subject.belief, theme.value.muted)] : []),
    curve(own, subject.truth, subject.color),
  ];
  const keys = [...curves.toReversed(), ...keysOfMarks(subject)];
  return (
    <SampleFigure
      run={run}
      title={subject.title}
      description={`${subject.title} while learning: ${keys.map(({ name, value }) => `${name} ${value}`).join(", ")}`}
      y={{}}
      series={curves}
      rules={rulesOf(subject)}
      keys={keys}
      {...rest}
    />
  );
}

/** What the episodes have run up, on average, against the threshold. */
function Spending({
  run,
  total,
  index,
  children,
}: Pick<Props, "run" | "children"> & { total: Subject; index: number }) {
  const mean: Quantity = ({ training }) => training && (training.totals[index] ?? 0) / training.episodes;
  const subject = {
    ...total,
    title: "Spent",
    truth: mean,
    belief: undefined,
    marks: total.marks.slice(0, 1),
  };
  const training = shownReport(run)?.checkpoint.training;
  const excess = training?.excess[index];
  const episodes = counted(training?.episodes ?? 0, "episode");
  const caption = excess
    ? `Its ${episodes} of practice have missed the threshold by ${figure(excess)} in all.`
    : `On average, its ${episodes} of practice have kept to the threshold.`;
  return (
    <Curves {...{ run, subject, caption }} own="mean episode" isLowest>
      {children}
    </Curves>
  );
}

export function OneRun({ run }: { run: LearningRun }) {
  const [picker, index] = pickConstraint(run.draft);
  const total = totalSubject(run, index);
  const multiplier = multiplierSubject(run, index);
  const lowest = choice(LOWEST, { price: "price", spent: "spent" });
  const switcher = walks(run) && <Choice label="The lowest chart" control={LOWEST} {...lowest} />;
  return (
    <>
      <Curves
        run={run}
        subject={valueSubject(run)}
        caption="The learner knows only its own estimate. The model scores it from outside."
        isLowest={!total}
      >
        <Choice {...rangeChoice()} />
      </Curves>
      {total && (
        <Curves
          run={run}
          subject={total}
          caption="It can steer only by its estimate, and the truth is off by its error."
          isLowest={!multiplier}
        >
          <Pick {...picker} />
        </Curves>
      )}
      {total && switcher && lowest.value === "spent" ? (
        <Spending {...{ run, total, index }}>{switcher}</Spending>
      ) : (
        multiplier && (
          <Curves
            run={run}
            subject={multiplier}
            own="learned"
            caption="The price follows what the samples say."
            isLowest
          >
            {switcher}
          </Curves>
        )
      )}
    </>
  );
}
