// Edits that are the same for every kind of world. Each makes a new draft.

import type { Draft, StatedConstraint } from "#wasm";
import { criterionOf, keysOf } from "./criterion";

export function setConstraint(draft: Draft, index: number, changes: Partial<StatedConstraint>): Draft {
  const constraints = draft.constraints.map((constraint, place) =>
    place === index ? { ...constraint, ...changes } : constraint,
  );
  return { ...draft, constraints };
}

/** With no horizon, a γ of 1 makes the problem episodic, as it does in a problem file. */
export const setGamma = (draft: Draft, gamma: number): Draft => ({
  ...draft,
  criterion: criterionOf({ ...keysOf(draft.criterion), gamma }),
});

export const setHorizon = (draft: Draft, horizon: number): Draft => ({
  ...draft,
  criterion: criterionOf({ ...keysOf(draft.criterion), horizon }),
});

/** The constrained signals and then the world's `others`. This order fixes their colours. */
export const orderSignals = ({ constraints }: Draft, others: string[]): string[] => [
  ...new Set([...constraints.map(({ signal }) => signal), ...others]),
];
