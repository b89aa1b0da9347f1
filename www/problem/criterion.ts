// Which steps a total counts. Code that depends on the criterion matches on all its kinds, or asks for one
// of the properties here, so that the compiler shows every place that a new kind concerns.

import type { Criterion } from "#wasm";

export type CriterionKind = Criterion["kind"];

export const CRITERIA: Record<CriterionKind, string> = {
  discounted: "discounted",
  episodic: "whole episode",
  finite_horizon: "deadline",
};

/** A criterion as a problem file and the importers' options have it. */
export interface CriterionKeys {
  gamma: number;
  horizon?: number;
}

const USUAL_DISCOUNT = 0.95;

export function criterionOf({ gamma, horizon }: CriterionKeys): Criterion {
  if (horizon !== undefined) return { kind: "finite_horizon", steps: horizon, gamma };
  return gamma === 1 ? { kind: "episodic" } : { kind: "discounted", gamma };
}

export function keysOf(criterion: Criterion): CriterionKeys {
  switch (criterion.kind) {
    case "discounted":
      return { gamma: criterion.gamma, horizon: undefined };
    case "episodic":
      return { gamma: 1, horizon: undefined };
    case "finite_horizon":
      return { gamma: criterion.gamma, horizon: criterion.steps };
  }
}

export const gammaOf = (criterion: Criterion): number => keysOf(criterion).gamma;
export const horizonOf = (criterion: Criterion): number | undefined => keysOf(criterion).horizon;
export const isDiscounted = (criterion: Criterion): boolean => gammaOf(criterion) !== 1;

/** Whether every total stops at an end state. Entropy then counts against the uniform policy. */
export function stopsAtEndStates(criterion: Criterion): boolean {
  switch (criterion.kind) {
    case "discounted":
      return false;
    case "episodic":
      return true;
    case "finite_horizon":
      return criterion.gamma === 1;
  }
}

/** How many policies a solution has: one for each step of a horizon. */
export const stagesOf = (criterion: Criterion): number => horizonOf(criterion) ?? 1;

/** A criterion of another kind. It takes its discount or its horizon from `numbers`. */
export function criterionFor(kind: CriterionKind, numbers: { gamma?: number; horizon: number }): Criterion {
  switch (kind) {
    case "discounted":
      return { kind, gamma: numbers.gamma ?? USUAL_DISCOUNT };
    case "episodic":
      return { kind };
    case "finite_horizon":
      return { kind, steps: numbers.horizon, gamma: 1 };
  }
}

/** What a signal's total is, in words. */
export function totalWords(criterion: Criterion): string {
  switch (criterion.kind) {
    case "discounted":
      return "expected discounted total";
    case "episodic":
      return "expected total over an episode";
    case "finite_horizon":
      return isDiscounted(criterion) ? "expected discounted total" : "expected total by the deadline";
  }
}
