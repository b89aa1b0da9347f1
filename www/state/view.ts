// How the work is being looked at.

import { signal } from "@preact/signals";
import type { Draft, Settings, Snapshot, Wording } from "#wasm";

/** Each view's choices by name. They come from links too, so no value can be trusted. */
export const choices = signal<Record<string, string>>({});

export function choose(name: string, value: string): void {
  choices.value = { ...choices.peek(), [name]: value };
}

export function forget(name: string): void {
  const { [name]: old, ...others } = choices.peek();
  if (old !== undefined) choices.value = others;
}

/** The properties of a `Choice` that is stored under `name`. Its default is `usual`, or else the first option. */
export function choice<Key extends string>(name: string, options: Record<Key, string>, usual?: NoInfer<Key>) {
  const kept = choices.value[name] ?? "";
  const value = (Object.hasOwn(options, kept) ? kept : (usual ?? Object.keys(options)[0])) as Key;
  return { options, value, onChange: (next: Key) => choose(name, next) };
}

/** A run that was set aside to be compared with later ones. */
export interface Pin {
  draft: Draft;
  settings: Settings;
  opening: number;
}

export const MOST_PINS = 4;
export const pins = signal<Pin[]>([]);

/** A policy that a view shows in the world in place of the run's. */
export const policyOverride = signal<{ snapshot: Snapshot; note: string; layer?: "reward" } | null>(null);

/** What the status says of that policy, in place of the run's. */
export const statusOverride = signal<Wording | null>(null);

/** The choice that holds a fixed penalty, and the name of its control. */
export const PENALTY = "penalty";

/** One iteration, line by line. Formulas and numbers are MathML. */
export interface Algorithm {
  lines: { words: string; formula: string; numbers: string; isCurrent: boolean }[];
  caption: string;
}

/** Typesets the algorithm that the Step view shows, for an export. */
export const shownAlgorithm = signal<(() => Algorithm) | null>(null);
/** The states that each agent walks through. */
export const rollouts = signal<{ paths: Float64Array[]; moving: boolean } | null>(null);
/** The state that a view is about. The world lights it, and pointing at the world selects another. */
export const stateSelection = signal<{ state: number | undefined; select(state: number): void } | null>(null);
/** The control that a lesson points at. */
export const wantedControl = signal<string | null>(null);
/** The parts of the page that a lesson shows, with its main picture first. Null shows all. */
export const lessonParts = signal<string[] | null>(null);
export const presenting = signal(false);

export const prefersStillness = (): boolean => matchMedia("(prefers-reduced-motion: reduce)").matches;
