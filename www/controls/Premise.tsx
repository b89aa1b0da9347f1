import type { Draft } from "#wasm";
import { FIRST_LESSON, finished, startLesson } from "../lessons/progress";
import { marksEnding } from "../runs/run";
import { showDialog } from "../state/panels";
import { prefersStillness } from "../state/view";
import { draft } from "../state/work";
import { kindOf } from "../worlds/kinds";

function task(problem: Draft): string {
  const { constraints } = problem;
  const aim = kindOf(problem).aim?.() ?? "earn the most reward";
  const [constraint, ...others] = constraints;
  if (!constraint) return `how can an agent ${aim}? Add a constraint to make it careful.`;
  if (others.length > 0) return `how can an agent ${aim}, and keep to ${constraints.length} limits at once?`;
  const name = constraint.signal.slice(0, 20);
  const demands = marksEnding(constraint.signal)
    ? { at_most: `seldom end with “${name}”`, at_least: `end with “${name}” often enough` }
    : { at_most: `keep its ${name} within a budget`, at_least: `still get enough ${name}` };
  return `how can an agent ${aim}, and ${demands[constraint.sense]}?`;
}

function readOn(): void {
  document
    .getElementById("explanation-below")
    ?.scrollIntoView({ behavior: prefersStillness() ? "auto" : "smooth" });
}

/** What this is, the problem that it poses, and where to begin. */
export function Premise() {
  const isNew = finished.value.length === 0;
  const begin = () => {
    if (isNew) startLesson(FIRST_LESSON);
    else showDialog("lessons");
  };
  return (
    <section class="premise" aria-label="Introduction">
      <p>
        <strong>Constrained reinforcement learning:</strong> {task(draft.value)}
      </p>
      <button type="button" class="primary" onClick={begin}>
        {isNew ? "Start the course" : "Go on with the course"}
      </button>
      <button type="button" class="quiet" onClick={readOn}>
        How it works ↓
      </button>
    </section>
  );
}
