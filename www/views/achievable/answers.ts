// What the view asks of the solver. The set and the frontier come coarse first, and then finer.

import { useMemo } from "preact/hooks";
import type { Draft, Snapshot, StatedConstraint } from "#wasm";
import type { Point } from "../../base/geometry";
import { stagesOf } from "../../problem/criterion";
import { apartFromThreshold, useAnswers, useLatestAnswer, worldOf } from "../../runs/answers";
import type { Run } from "../../runs/run";
import { chosenStep } from "../../state/step";

const statesOf = ({ snapshot, draft }: Run) => snapshot.visits.length * stagesOf(draft.criterion);

/** The solves of each round. Each round starts afresh, so it is several times as long as the last. */
function rounds(states: number): number[] {
  return states <= 200 ? [600] : states <= 2000 ? [24, 400] : states <= 20_000 ? [6, 28, 160] : [6, 20, 64];
}

/** `found` is null if the solver cannot count this signal. */
export function useOutline(run: Run, signal: string) {
  const { value, fresh, complete } = useAnswers(
    "outline",
    () => rounds(statesOf(run)).map((solves) => ({ tag: signal, question: { outline: { signal, solves } } })),
    (draft) => [...worldOf(draft), signal],
  );
  const found = value?.findLast(({ tag }) => tag === signal)?.answer;
  return { found, fresh, isRefining: !complete && found?.set.error !== 0 };
}

/** `held` has the other constraints' multipliers. Without it there is no frontier to find. */
export function useFrontier(run: Run, constraint: number, held: number[] | undefined) {
  const states = statesOf(run);
  const counts = states <= 200 ? [64] : states <= 20_000 ? [8, 32] : [5, 16];
  const { value, fresh } = useAnswers(
    "frontier",
    () =>
      held
        ? counts.map((solves) => ({ tag: constraint, question: { frontier: { constraint, held, solves } } }))
        : [],
    (draft, settings) => [...apartFromThreshold(draft, settings, constraint), String(held)],
  );
  const tangents = value?.findLast(({ tag }) => tag === constraint)?.answer;
  const points = useMemo(
    () => (tangents ?? []).map(({ total, height }) => ({ x: total, y: height })),
    [tangents],
  );
  return { points, fresh };
}

/** The deterministic policy that lies in one of the outline's directions. */
export function useCorner(signal: string, direction: [number, number] | undefined) {
  const question = direction && { corner: { signal, direction, step: chosenStep.value } };
  return useLatestAnswer("corner", question, worldOf).value;
}

/** More of a signal is worth paying for if it is limited from above, so the line then rises. */
export const slopeSign = ({ sense }: StatedConstraint): number => (sense === "at_most" ? 1 : -1);

/** The line of a best response. */
export interface Support {
  multiplier: number;
  slope: number;
  /** The policy's total and reward. */
  policy: Point;
  /** Above or below that, where the line touches the frontier. */
  touch: Point;
}

export function supportOf(response: Snapshot, { constraints }: Draft, index: number): Support | undefined {
  const [constraint, x, multiplier] = [constraints[index], response.totals[index], response.lambda[index]];
  if (!constraint || x === undefined || multiplier === undefined) return undefined;
  const slope = slopeSign(constraint) * multiplier;
  const touch = { x, y: response.lagrangian + slope * (x - constraint.threshold) };
  return { multiplier, slope, policy: { x, y: response.reward }, touch };
}

export const heightOfLine = ({ touch, slope }: Support, x: number): number => touch.y + slope * (x - touch.x);
