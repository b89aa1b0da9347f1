import { createContext } from "preact";
import type { Optimum } from "#wasm";
import { type Known, tauOf, useAnswer, worldOf } from "./answers";

/** Shared, since the charts and the step slider both mark it. */
export const OptimumContext = createContext<Known<Optimum | null>>({ value: undefined, fresh: false });

export function useOptimum(): Known<Optimum | null> {
  return useAnswer("optimum", "optimum", (draft, settings) => [
    ...worldOf(draft),
    ...tauOf(draft, settings),
    draft.constraints,
    settings.method,
  ]);
}

/** The least and the most that a constraint's total can be. */
export function useReach(index: number): Known<[number, number]> {
  return useAnswer("reach", { reach: index }, (draft) => [
    ...worldOf(draft),
    draft.constraints[index]?.signal,
  ]);
}

/** The threshold past which a constraint no longer binds. */
export function useUnbound(index: number): Known<number | null> {
  return useAnswer("unbound", { unbound: index }, (draft, settings) => [
    ...worldOf(draft),
    ...tauOf(draft, settings),
    ...draft.constraints.map((limit, place) => (place === index ? limit.signal : limit)),
  ]);
}
