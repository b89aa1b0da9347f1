// The occupancy measure of the iterate on screen, and the two sides of a flow equation under it.

import type { FlowEquation, Snapshot } from "#wasm";

export interface Flows {
  /** Undefined without a horizon. */
  step: number | undefined;
  gamma: number;
  /** x(s, a) by pair, at the step shown and at the step that its inflow comes from. */
  leaving: (pair: number) => number;
  arriving: (pair: number) => number;
}

export function flowsOf(snapshot: Snapshot, gamma: number): Flows {
  const { policy, visits, visits_now, occupancy_before, step } = snapshot;
  const actions = policy.length / visits.length;
  const leaving = (pair: number) =>
    ((visits_now ?? visits)[Math.floor(pair / actions)] ?? 0) * (policy[pair] ?? 0);
  const arriving = occupancy_before ? (pair: number) => occupancy_before[pair] ?? 0 : leaving;
  return { step: step ?? undefined, gamma, leaving, arriving };
}

/** With a horizon, episodes start only at step 0, and nothing else arrives there. */
export function sourcesOf({ start, inflow }: FlowEquation, { step, gamma }: Flows) {
  return { start: step ? 0 : start, inflow: step === 0 || gamma === 0 ? [] : inflow };
}

export function sidesOf(equation: FlowEquation, flows: Flows): [left: number, right: number] {
  const { start, inflow } = sourcesOf(equation, flows);
  return [
    equation.outflow.reduce((sum, { pair }) => sum + flows.leaving(pair), 0),
    start + flows.gamma * inflow.reduce((sum, [pair, chance]) => sum + chance * flows.arriving(pair), 0),
  ];
}
