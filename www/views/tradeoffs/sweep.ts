// What every sweep needs.

import type { Draft, OtherRun, Question, Series, Solution } from "#wasm";
import { type Applied, ignoresTau } from "../../problem/methods";
import { runQuestion } from "../../runs/runQuestion";

/** Each round halves the gaps between a sweep's points. */
export const ROUNDS = 5;

/** Asks the fastest method for the optimum that the present method aims at. */
export const sweptRun = (draft: Draft, settings: Applied): Question =>
  runQuestion(ignoresTau(settings) ? { ...draft, tau: 0 } : draft, { epsilon: settings.epsilon });

type Found = { tag: number; answer: OtherRun | null }[];

/** The solved points of a sweep, in order. */
export function sweepOf(found: Found) {
  const points = found.flatMap(({ tag, answer }) =>
    answer?.outcome.solution.status === "solved" ? [{ at: tag, ...answer.outcome.solution }] : [],
  );
  points.sort((a, b) => a.at - b.at);
  const x = Float64Array.from(points, ({ at }) => at);
  return {
    points,
    line: (pick: (solution: Solution) => number, color: string): Series => ({
      x,
      y: Float64Array.from(points, pick),
      color,
      stroke: "line",
    }),
    nearest: (distance: (at: number) => number) =>
      points.toSorted((a, b) => distance(a.at) - distance(b.at))[0]?.at,
  };
}
