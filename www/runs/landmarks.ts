import { createContext } from "preact";
import type { Optimum } from "#wasm";
import { apartFromThreshold, type Known, problemOf, type Result, useAnswer, worldOf } from "./answers";

/** Shared, since the charts and the step slider both mark it. */
export const OptimumContext = createContext<Known<Optimum | null>>({ value: undefined, fresh: false });

export function useOptimum(): Known<Optimum | null> {
  return useAnswer("optimum", "optimum", (draft, settings) => [
    ...problemOf(draft, settings),
    settings.method,
  ]);
}

/** The least and the most that a constraint's total can be. */
export function useReach(index: number): Known<[number, number]> {
  return useAnswer("reach", { reach: index }, (draft) => [
    ...worldOf(draft),
    index,
    draft.constraints[index]?.signal,
  ]);
}

/** The threshold past which a constraint no longer binds. */
export function useUnbound(index: number): Known<number | null> {
  return useAnswer("unbound", { unbound: index }, (draft, settings) =>
    apartFromThreshold(draft, settings, index),
  );
}

export function useTheory(): Known<Result<"theory">> {
  return useAnswer("theory", "theory", (draft, settings) => [
    ...problemOf(draft, settings),
    ...[settings.max_iterations, settings.tolerance, settings.inner_steps, settings.start, settings.seed],
  ]);
}

/** With no discount a total may be unbounded. An infinite end is then replaced by one well past `typical`. */
export function finiteReach([least, most]: [number, number], typical: number): [number, number] {
  const anchor = [least, most].find(Number.isFinite) ?? 0;
  const stretch = 4 * Math.max(1, Math.abs(typical - anchor));
  return [Number.isFinite(least) ? least : anchor - stretch, Number.isFinite(most) ? most : anchor + stretch];
}
