// What colours the states: a quantity, its scale and its legend.

import type { LearnerSnapshot } from "#learn";
import type { Criterion, Snapshot } from "#wasm";
import { clamp, figure } from "../base/format";
import { isDiscounted } from "../problem/criterion";
import type { Theme } from "../state/theme";
import { LEVELS, type Rgb, ramp, toRgb, VIRIDIS } from "./colors";

export const LAYERS = {
  policy: "Policy",
  occupancy: "Occupancy",
  value: "Value",
  entropy: "Entropy",
  reward: "Priced reward",
};
export type LayerName = keyof typeof LAYERS;

/** `place` is what the world calls a state. */
export const aboutLayers = (place: string): Record<LayerName, string> => ({
  policy: `the agent’s move in each ${place}`,
  occupancy: `how often the agent is in each ${place}`,
  value: `what the agent can earn from each ${place}`,
  entropy: "how random the agent’s move is",
  reward: `each ${place}’s reward, less its price`,
});

/** A solver's iterate, or what a learner knows, which has only a policy and values to show. */
export type Shown = Snapshot | LearnerSnapshot;
export const LEARNER_LAYERS = { policy: LAYERS.policy, value: LAYERS.value };

/** How many powers of ten of visits the occupancy scale spans. */
const DECADES = 3;

export interface Layer {
  name: LayerName;
  numbers: Float64Array;
  /** `LEVELS` colours. */
  colors: Rgb[];
  /** A state's place on the colour scale, from 0 to `LEVELS` − 1. */
  level(state: number): number;
  /** How much a state is visited, from 0 to 1. */
  prominence(state: number): number;
  caption: string;
  ends: [string, string];
}

function extremes(numbers: Float64Array): [number, number] {
  let least = Number.POSITIVE_INFINITY;
  let most = Number.NEGATIVE_INFINITY;
  for (let at = 0; at < numbers.length; at++) {
    const number = numbers[at] ?? 0;
    if (number < least) least = number;
    if (number > most) most = number;
  }
  return [least, most];
}

/** The occupancy that gets the full colour. The maximum would not do, since one crowded state would make all others pale. */
function typicalPeak(visits: Float64Array): number {
  const [, most] = extremes(visits);
  let mass = 0;
  let logs = 0;
  for (let state = 0; state < visits.length; state++) {
    const count = visits[state] || 0;
    if (count <= 1e-6 * most) continue;
    mass += count;
    logs += count * Math.log(count);
  }
  return Math.min(most, 3 * Math.exp(logs / mass)) || 1;
}

const levelOf = (share: number) => Math.round((LEVELS - 1) * clamp(share || 0, 0, 1));

/** The scale of visits, whether they are counted by state or by pair. */
export function occupancyLayer(
  symbol: string,
  counts: Float64Array,
  shown: Shown,
  criterion: Criterion,
): Pick<Layer, "numbers" | "level" | "caption" | "ends"> {
  const most = Math.max(0, extremes(counts)[1]);
  const when = "visits_now" in shown && shown.visits_now ? " at this step" : "";
  return {
    numbers: counts,
    level: (place) => levelOf(1 + Math.log10((counts[place] ?? 0) / most) / DECADES),
    caption: `${symbol}, as ${isDiscounted(criterion) ? "discounted" : "expected"} visits${when}, log scale`,
    ends: [`≤ ${figure(most / 10 ** DECADES, 2)}`, figure(most, 2)],
  };
}

/** `states` leaves out the end state, which is not drawn and would dominate every scale. */
export function layerOf(
  name: LayerName,
  snapshot: Shown,
  states: number,
  criterion: Criterion,
  theme: Theme,
): Layer {
  const own: Partial<Record<LayerName, string[]>> = {
    policy: [theme.floor, theme.visited],
    reward: [theme.penalty, theme.floor, theme.goal],
  };
  const colors = ramp((own[name] ?? VIRIDIS).map(toRgb));
  const visits = snapshot.visits.subarray(0, states);
  const peak = typicalPeak(visits);
  const prominence = (state: number) => {
    const share = (visits[state] || 0) / peak;
    // Most of a large world is all but unvisited, and powers are slow.
    return share < 1e-4 ? 0 : Math.min(1, share) ** 0.6;
  };
  const layer = (
    numbers: Float64Array,
    share: (state: number) => number,
    caption: string,
    ends: [string, string],
  ) => ({
    name,
    numbers,
    colors,
    level: (state: number) => levelOf(share(state)),
    prominence,
    caption,
    ends,
  });
  const hasMultipliers = snapshot.lambda.length > 0;
  const hasSteps = "visits_now" in snapshot && snapshot.visits_now;
  if (name === "policy")
    return layer(visits, prominence, hasSteps ? "visited, over all steps" : "visited", ["rarely", "often"]);
  const valueLayer = (caption: string) => {
    const values = snapshot.values.subarray(0, states);
    const [least, most] = extremes(values);
    // Values that differ only by rounding are one colour.
    const range = Math.max(most - least, 1e-9 * Math.abs(most));
    return layer(values, (state) => ((values[state] ?? 0) - least) / range, caption, [
      figure(least),
      figure(most),
    ]);
  };
  if ("tries" in snapshot) return valueLayer(snapshot.walk ? "the value that it believes" : "true value");
  if (name === "occupancy") {
    const counts = snapshot.visits_now?.subarray(0, states) ?? visits;
    return { name, colors, prominence, ...occupancyLayer("occupancy", counts, snapshot, criterion) };
  }
  if (name === "reward") {
    const rewards = snapshot.rewards.subarray(0, states);
    // Symmetric about zero, so that a cell's colour changes when a multiplier does.
    const size = Math.max(...extremes(rewards).map(Math.abs));
    const share = (state: number) =>
      (1 + Math.sign(rewards[state] ?? 0) * Math.sqrt(Math.abs(rewards[state] ?? 0) / size)) / 2 ||
      0.5 * Number(size === 0);
    return layer(rewards, share, `${hasMultipliers ? "priced reward" : "reward"}, root scale`, [
      figure(-size, 2),
      figure(size, 2),
    ]);
  }
  if (name === "entropy") {
    const entropy = snapshot.entropy.subarray(0, states);
    const most = Math.log(snapshot.policy.length / snapshot.visits.length);
    return layer(entropy, (state) => (entropy[state] ?? 0) / most, "entropy in nats", ["0", figure(most)]);
  }
  return valueLayer(hasMultipliers ? "value on the priced reward" : "value");
}
