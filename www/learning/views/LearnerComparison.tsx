import type { LearnerDescriptor } from "#learn";
import { figure } from "../../base/format";
import { learners, learnSettingsFor } from "../../runs/learners";
import type { BackgroundRun, LearningRun } from "../../runs/learningRun";
import { shownIndex } from "../../runs/learningTimeline";
import { runColor } from "../../state/theme";
import { choices, choose } from "../../state/view";
import { work } from "../../state/work";
import { Choice } from "../../widgets/Choice";
import { Check } from "../../widgets/fields";
import { useBackgroundRuns } from "../backgroundRuns";
import { acrossSeeds, type Quantity, rms, samplesOf } from "../quantities";
import { rangeChoice, SampleFigure } from "./SampleFigure";

const SEEDS = 5;
const LEFT_OUT = "learn.left out";

const valueError: Quantity = ({ value, optimum }) =>
  value === null || optimum === null ? null : Math.abs(value - optimum);
const violation: Quantity = ({ violations }) => Math.max(0, ...violations.map((one) => one ?? Number.NaN));
const error: Quantity = (checkpoint) =>
  Math.max(
    checkpoint.optimum === null ? 0 : (valueError(checkpoint) ?? Number.NaN),
    violation(checkpoint) ?? 0,
  );

const leftOut = () => choices.value[LEFT_OUT]?.split(" ") ?? [];

function setIncluded(name: string, isIncluded: boolean): void {
  const others = leftOut().filter((other) => other !== name);
  choose(LEFT_OUT, (isIncluded ? others : [...others, name]).join(" "));
}

interface ComparedRun {
  learner: LearnerDescriptor;
  name: string;
  color: string;
  runs: BackgroundRun[];
}

function Standing({ learner, name, color, runs }: ComparedRun) {
  const at = shownIndex(runs[0]);
  const refusal = runs[0]?.refusal;
  const isIncluded = !leftOut().includes(learner.name);
  return (
    <tr style={{ "--own": color }}>
      <th scope="row">
        <Check label={name} checked={isIncluded} onChange={(on) => setIncluded(learner.name, on)} />
      </th>
      {refusal ? (
        <td colSpan={3}>
          <var data-explain={refusal.message} tabIndex={0}>
            cannot run
          </var>
        </td>
      ) : (
        <>
          <td>{figure(acrossSeeds(runs, valueError, rms)[at], 2)}</td>
          <td>{figure(acrossSeeds(runs, violation, rms)[at], 2)}</td>
          <td>{runs.length < SEEDS && isIncluded ? `${runs.length} of ${SEEDS}` : runs.length}</td>
        </>
      )}
    </tr>
  );
}

export function LearnerComparison({ run }: { run: LearningRun }) {
  const included = learners.value.filter(({ name }) => !leftOut().includes(name));
  const wanted = Array.from({ length: SEEDS }, (_, more) =>
    included.map((learner) => ({
      ...learnSettingsFor({ draft: run.draft, learnerSettings: work.value.learnerSettings }, learner),
      seed: (run.settings.seed + more) >>> 0,
    })),
  ).flat();
  const ended = useBackgroundRuns(run.draft, wanted);
  const comparedRuns = learners.value.map(
    (learner, index): ComparedRun => ({
      learner,
      name: `${index + 1}. ${learner.title}`,
      color: runColor(index),
      runs: ended.filter(({ settings }) => settings.method === learner.name),
    }),
  );
  const series = comparedRuns.flatMap(({ name, color, runs }, index) =>
    runs[0] && !runs[0].refusal
      ? {
          name: runs.length < SEEDS ? `${name} (${runs.length} of ${SEEDS} seeds so far)` : name,
          color,
          x: samplesOf(runs[0]),
          y: acrossSeeds(runs, error, rms),
          stroke: "line" as const,
          label: String(index + 1),
        }
      : [],
  );
  return (
    <>
      <SampleFigure
        run={run}
        title="Error"
        caption="The larger of the gap in value and the violation, as a root mean square over seeds. Each has its own problem’s optimum: a rival’s has τ = 0."
        description={`Error by samples. ${series.map(({ name, y }) => `${name}: ${figure(y.at(-1))}`).join(". ")}`}
        y={{ log: true, floor: 1e-6 }}
        series={series}
        fullKeys={series}
        room={0.02}
        isLowest
      >
        <Choice {...rangeChoice()} />
      </SampleFigure>
      <table class="standings" aria-busy={ended.length < wanted.length}>
        <thead>
          <tr>
            <th scope="col">learner</th>
            <th scope="col">gap in value</th>
            <th scope="col">violation</th>
            <th scope="col">seeds</th>
          </tr>
        </thead>
        <tbody>
          {comparedRuns.map((compared) => (
            <Standing key={compared.name} {...compared} />
          ))}
        </tbody>
      </table>
    </>
  );
}
