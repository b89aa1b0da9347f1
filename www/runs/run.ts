// The run on screen.

import { computed, signal } from "@preact/signals";
import type { Draft, Outcome, Snapshot, Solution } from "#wasm";
import { figure } from "../base/format";
import type { Applied } from "../problem/methods";
import type { Trace } from "./trace";

export interface Run {
  id: number;
  opening: number;
  /** The problem that was solved. Just after an edit, it differs from the one being edited. */
  draft: Draft;
  settings: Applied;
  trace: Trace;
  /** The trace grows in place; a new length tells views to look again. */
  length: number;
  /** Null while it is being solved. */
  outcome: Outcome | null;
  snapshot: Snapshot;
}

/** Whether the policy on screen responds to μ, because momentum has carried the prices past λ. */
export function isExtrapolated({ trace, snapshot }: Run): boolean {
  const lambda = trace.row("lambda", snapshot.iteration);
  return snapshot.lambda.some((mu, index) => figure(mu) !== figure(lambda[index]));
}

export type SolverTask = Pick<Run, "id" | "draft" | "settings">;

export const run = signal<Run | null>(null);
/** An edit has made the run on screen out of date, and the new run has not reported yet. */
export const pending = signal(true);

/** Why the work has no run, if it is kept although the solver refuses it. */
export const refusal = signal("");

/** After an edit of a large world: a quick answer, shown until the run itself arrives there. */
export const preview = signal<{ draft: Draft; snapshot: Snapshot } | null>(null);

export const shownIteration = computed(() => run.value?.snapshot.iteration ?? 0);
export const lastIteration = computed(() => Math.max(0, (run.value?.length ?? 0) - 1));
/** The outcome, while the last iterate is on screen. */
export const ending = computed(() => {
  const atEnd = !pending.value && shownIteration.value === lastIteration.value;
  return atEnd ? (run.value?.outcome ?? null) : null;
});

/** It passes through text, so that a new iterate with the same list redraws nothing. */
function signalList(key: "chances" | "ending_signals") {
  const text = computed(() => JSON.stringify(run.value?.snapshot[key] ?? []));
  return computed((): string[] => JSON.parse(text.value));
}

const chances = signalList("chances");
const endingSignals = signalList("ending_signals");

export const isInfeasible = ({ outcome }: Run): boolean => outcome?.solution.status === "infeasible";

export const solutionIfSolved = ({ outcome }: Run): Solution | undefined =>
  outcome?.solution.status === "solved" ? outcome.solution : undefined;

/** Whether the signal's total is a probability, in the problem that was last solved. */
export const isChance = (signal: string): boolean => chances.value.includes(signal);

/** Whether the signal marks a way of ending. Its total is then a probability, or a discounted one. */
export const marksEnding = (signal: string): boolean => endingSignals.value.includes(signal);
