// What several views need.

import type { Draft } from "#wasm";
import { choice, policyOverride } from "../state/view";
import { useShared } from "../widgets/useShared";

/** The constraint that a view is about, as the properties of a `Pick`, and its index. */
export function pickConstraint({ constraints }: Draft, name = "constraint", except = -1) {
  const entries = constraints.map(({ signal }, index) => [index, signal] as const);
  const chosen = choice<string>(name, Object.fromEntries(entries.filter(([index]) => index !== except)));
  return [{ label: "Constraint", ...chosen }, Number(chosen.value ?? 0)] as const;
}

/** Shows a policy in the world for as long as the caller gives one. */
export function usePolicyOverride(shown: typeof policyOverride.value): void {
  useShared(policyOverride, shown, [shown?.snapshot, shown?.note]);
}

/** Shares from 0 to 1: both ends, and then rounds that each halve the gaps. */
export function coarseToFine(rounds: number): number[][] {
  const halves = (round: number) =>
    Array.from({ length: 2 ** round }, (_, index) => (index + 0.5) / 2 ** round);
  return [[0, 1], ...Array.from({ length: rounds }, (_, round) => halves(round))];
}

/** Later iterates lie on top of each other, and a dot for each of a million would take seconds. */
const FULLY_DRAWN = 500;

/** All the early ones, then ever fewer, and always the present one and the last. */
export function drawnIterations(length: number, present: number): number[] {
  const drawn = new Set([present, length - 1]);
  for (let at = 0; at < length; at += 1 + Math.floor(at / FULLY_DRAWN)) drawn.add(at);
  return [...drawn].sort((a, b) => a - b);
}
