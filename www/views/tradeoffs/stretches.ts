// The stretches of a sweep in which there is no answer, and why.

import type { Solution } from "#wasm";

export type Failure = "invalid" | "infeasible" | "unbounded" | "not solved";

export interface Tried {
  at: number;
  /** Undefined if the solver refused the problem. */
  solution: Solution | undefined;
}

export interface Stretch {
  failure: Failure;
  /** The first and the last value that was tried in it. */
  first: number;
  last: number;
  /** Its ends, which lie halfway to the values tried beside it. */
  from: number;
  to: number;
}

export function failureOf({ solution }: Tried): Failure | undefined {
  if (!solution) return "invalid";
  const { status } = solution;
  if (status === "solved") return undefined;
  return status === "infeasible" || status === "unbounded" ? status : "not solved";
}

/** `points` are in order. */
export function stretchesOf(points: Tried[]): Stretch[] {
  const stretches: Stretch[] = [];
  points.forEach((point, index) => {
    const failure = failureOf(point);
    if (!failure) return;
    const { at } = point;
    const [before = point, after = point] = [points[index - 1], points[index + 1]];
    const end = { last: at, to: (at + after.at) / 2 };
    const open = index > 0 && failureOf(before) === failure && stretches.at(-1);
    if (open) Object.assign(open, end);
    else stretches.push({ failure, first: at, from: (before.at + at) / 2, ...end });
  });
  return stretches;
}
