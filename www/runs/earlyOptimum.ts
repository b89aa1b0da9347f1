// While a slow run is on its way, the page shows the optimum that the fastest method finds.

import { computed, signal } from "@preact/signals";
import type { Answer, Draft, Snapshot, Solution } from "#wasm";
import type { Engine } from "../engine/engine";
import type { SolverPayloads } from "../engine/protocol";
import { ignoresTau } from "../problem/methods";
import { chosenStep } from "../state/step";
import type { SolverTask } from "./run";
import { pending, run } from "./run";
import { runQuestion } from "./runQuestion";
import { pausedIteration } from "./solverTimeline";

interface EarlyOptimum {
  run: number;
  draft: Draft;
  solution: Solution;
  snapshot: Snapshot;
}

const found = signal<EarlyOptimum | null>(null);
let timer: ReturnType<typeof setTimeout> | undefined;

/** Until the run itself has ended. */
export const earlyOptimum = computed(() =>
  !pending.value && run.value?.id === found.value?.run && run.value?.outcome ? null : found.value,
);
/** A reader who has stopped at an iteration sees that instead. */
export const shownOptimum = computed(() => (pausedIteration.value === undefined ? earlyOptimum.value : null));

/** Asks for the optimum if the run is still going after `patienceMs`. */
export function findOptimumEarly(
  engine: Engine<SolverPayloads>,
  { id, draft, settings }: SolverTask,
  patienceMs: number,
): void {
  clearTimeout(timer);
  found.value = null;
  const posed = ignoresTau(settings) ? { ...draft, tau: 0 } : draft;
  const isFastest = settings.method === (posed.tau > 0 ? "newton" : "exact");
  const ask = () => {
    if (run.peek()?.id === id && run.peek()?.outcome) return;
    // With ε the solver chooses τ, and the optimum must be that of the same problem.
    const question = runQuestion(posed, { epsilon: settings.epsilon }, false, chosenStep.peek());
    const keep = (answer: Answer) => {
      const other = "run" in answer ? answer.run : null;
      if (other?.outcome.solution.status === "solved")
        found.value = { run: id, draft, solution: other.outcome.solution, snapshot: other.snapshot };
    };
    engine.ask(id, question, keep, true);
  };
  if (isFastest) return;
  if (patienceMs === 0) ask();
  else timer = setTimeout(ask, patienceMs);
}
