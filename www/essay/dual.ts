import { BUDGET } from "./bridge";
import { evenlyTo, solve } from "./solve";

export const MOST_MULTIPLIER = 0.5;

/** The best policy for the Lagrangian at this multiplier, and the dual value there. */
export function respond(multiplier: number, tau = 0) {
  const { solution, snapshot } = solve({ multiplier, tau });
  return { snapshot, dual: solution.value + multiplier * BUDGET };
}

/** The dual's lowest point is among the samples, so that a corner there stays sharp. */
export function dualCurve(tau: number) {
  const { solution, snapshot } = solve({ tau, budget: BUDGET });
  const bestMultiplier = solution.lambda?.[0] ?? 0;
  const x = Float64Array.of(...evenlyTo(MOST_MULTIPLIER, 40), bestMultiplier).sort();
  const y = x.map((multiplier) => respond(multiplier, tau).dual);
  return { x, y, bestMultiplier, lowest: Math.min(...y), reward: solution.reward, snapshot };
}
