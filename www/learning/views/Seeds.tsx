import { useMemo } from "preact/hooks";
import { counted, figure } from "../../base/format";
import type { BackgroundRun, LearningRun } from "../../runs/learningRun";
import { shownIndex } from "../../runs/learningTimeline";
import { choice } from "../../state/view";
import { pickConstraint } from "../../views/common";
import { Choice, Pick } from "../../widgets/Choice";
import { useBackgroundRuns } from "../backgroundRuns";
import { acrossSeeds, quantile, samplesOf } from "../quantities";
import { rangeChoice, SampleFigure } from "./SampleFigure";
import {
  keysOfMarks,
  multiplierSubject,
  rulesOf,
  type Subject,
  totalSubject,
  valueSubject,
} from "./subjects";

const COUNTS = Object.fromEntries([10, 20, 50, 100, 200].map((count) => [count, `${count} seeds`]));
/** A violation under this share of the threshold is the planner's tolerance, and no mistake. */
const ROUNDING = 1e-6;

interface Props {
  run: LearningRun;
  runs: BackgroundRun[];
  /** The checkpoint that the legend is of. */
  at: number;
  /** How many seeds there will be. */
  wanted: number;
  subject: Subject;
  caption: string;
  isLowest: boolean;
}

function Band({ run, runs, at, wanted, subject, ...rest }: Props) {
  const { title, color, truth, shown } = subject;
  const [low, middle, high] = useMemo(
    () => [0.05, 0.5, 0.95].map((share) => acrossSeeds(runs, truth, quantile(share))),
    [runs],
  ) as [Float64Array, Float64Array, Float64Array];
  const x = runs[0] ? samplesOf(runs[0]) : new Float64Array();
  const outline = {
    x: Float64Array.of(...x, ...x.toReversed()),
    y: Float64Array.of(...low, ...high.toReversed()),
  };
  const range = `${shown(low[at])} to ${shown(high[at])}`;
  return (
    <SampleFigure
      run={run}
      title={title}
      description={`${title} over ${counted(runs.length, "seed")}: median ${shown(middle[at])}, nine in ten from ${range}`}
      y={{}}
      series={[
        { ...outline, color, stroke: "area" },
        { x, y: middle, color, stroke: "line" },
      ]}
      rules={rulesOf(subject)}
      keys={[
        {
          name: runs.length < wanted ? `median of ${runs.length} so far` : "median",
          color,
          value: shown(middle[at]),
        },
        { name: "9 in 10 from", color, stroke: "area", value: range },
        ...keysOfMarks(subject),
      ]}
      {...rest}
    />
  );
}

function Tally({ runs, at, wanted }: Pick<Props, "runs" | "at" | "wanted">) {
  const checkpoints = runs.flatMap(({ reports }) => reports[at]?.checkpoint ?? []);
  const constraints = runs[0]?.draft.constraints ?? [];
  const [first] = checkpoints;
  if (!first) return <p class="tally aside">No seed has finished yet.</p>;
  const isPartial = runs.length < wanted;
  const isAtEnd = at + 1 === runs[0]?.reports.length;
  const isBroken = (violation: number | null, index: number) =>
    violation === null || violation > ROUNDING * (Math.abs(constraints[index]?.threshold ?? 0) || 1);
  const over = checkpoints.filter(({ violations }) => violations.some(isBroken)).length;
  const mean = checkpoints.reduce((sum, { value }) => sum + (value ?? Number.NaN), 0) / checkpoints.length;
  return (
    <p class="tally">
      {isPartial && `Only ${runs.length} of ${wanted} seeds so far. `}
      {!isAtEnd && `After ${counted(first.samples, "sample")}: `}
      {constraints.length > 0 && (
        <strong>
          {over} of {checkpoints.length}{" "}
          {constraints.length > 1 ? "break a constraint" : "break the constraint"}.{" "}
        </strong>
      )}
      {!isPartial && (Number.isFinite(mean) ? `Mean value ${figure(mean)}.` : "Not every policy ends.")}
    </p>
  );
}

export function Seeds({ run }: { run: LearningRun }) {
  const count = choice<string>("learn.seeds", COUNTS, "20");
  const [picker, index] = pickConstraint(run.draft);
  const seeds = Array.from({ length: Number(count.value) }, (_, more) => (run.settings.seed + more) >>> 0);
  const runs = useBackgroundRuns(
    run.draft,
    seeds.map((seed) => ({ ...run.settings, seed })),
  );
  // A pause may come before the first checkpoint, which is then the nearest that there is.
  const at = Math.max(0, shownIndex(runs[0]));
  const wanted = seeds.length;
  const figures = [
    [valueSubject(run), "The same learner, with other luck. All figures are the true ones."],
    [totalSubject(run, index), "Where the band straddles the threshold, some seeds break it."],
    [multiplierSubject(run, index), "Noise in the samples becomes noise in the price."],
  ].filter((entry): entry is [Subject, string] => !!entry[0]);
  return (
    <>
      <div class="toolbar" aria-busy={runs.length < wanted}>
        <Tally {...{ runs, at, wanted }} />
        <Choice {...rangeChoice()} />
        <Pick {...picker} />
        <Pick label="Number of seeds" {...count} />
      </div>
      {figures.map(([subject, caption], place) => (
        <Band
          key={`${place} ${index}`}
          {...{ run, runs, at, wanted, subject, caption }}
          isLowest={place === figures.length - 1}
        />
      ))}
    </>
  );
}
