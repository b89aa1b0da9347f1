import { learningRun } from "../../runs/learningRun";
import { LearnerComparison } from "./LearnerComparison";
import { OneRun } from "./OneRun";
import { Seeds } from "./Seeds";

const VIEWS = { learning: OneRun, seeds: Seeds, learners: LearnerComparison };

export function LearningFigures({ view }: { view: string }) {
  const run = learningRun.value;
  const View = VIEWS[view as keyof typeof VIEWS];
  return run && !run.refusal ? <View run={run} /> : null;
}
