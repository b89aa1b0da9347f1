// For the parts of the page that treat solving and learning alike.

import { computed } from "@preact/signals";
import { shows } from "../state/embed";
import { isLearning } from "../state/mode";
import { choices } from "../state/view";
import { work } from "../state/work";
import { openSheetOf } from "../worlds/kinds";
import { learners } from "./learners";
import { backgroundRuns, isOutdated, learningRun, lengthOf } from "./learningRun";
import { learningTimeline, shownReport } from "./learningTimeline";
import { pending, type Run, run } from "./run";
import { solverTimeline } from "./solverTimeline";
import { accepted } from "./solving";

const showsLearner = computed(() => isLearning.value && learners.value.length > 0);

export const shownTimeline = computed(() => (showsLearner.value ? learningTimeline : solverTimeline));

/** The view is of many runs, and does not yet show all of them for the present work. */
export const awaitsRuns = computed(() => {
  if (!isLearning.value || choices.value.view === "learning" || !shows("charts")) return false;
  // The view makes the runs, so there are none while the world's table takes its place.
  if (openSheetOf(work.value.draft)) return false;
  if (isOutdated.value || accepted.value !== work.value) return true;
  const runs = backgroundRuns.value;
  // The view asks for its runs only once the first has reported.
  return runs ? runs.ended.length < runs.wanted : !learningRun.value?.refusal;
});

export interface RunFigures {
  /** A learner's iterations are its samples. */
  iteration: number;
  /** Unknown until the run ends. */
  iterations?: number;
  value?: number | null;
  reward?: number | null;
  totals: (number | null)[];
  lambda: number[] | null;
}

function learnerFigures(): RunFigures | undefined {
  const learned = learningRun.value;
  const samples = learningTimeline.playhead.value;
  const report = learned && !isOutdated.value ? shownReport(learned) : undefined;
  return learned && report
    ? { ...report.checkpoint, iteration: samples, iterations: lengthOf(learned) }
    : undefined;
}

export function solverFigures({
  snapshot,
  trace,
  outcome,
}: Pick<Run, "snapshot" | "trace" | "outcome">): RunFigures {
  const [value, reward] = (["value", "reward"] as const).map(
    (name) => trace.column(name)[snapshot.iteration],
  );
  return { ...snapshot, value, reward, iterations: outcome?.solution.iterations };
}

/** The true figures of the policy on screen, unless an edit has made them out of date. */
export function figuresOnScreen(): RunFigures | undefined {
  if (isLearning.value) return learnerFigures();
  return run.value && !pending.value ? solverFigures(run.value) : undefined;
}
