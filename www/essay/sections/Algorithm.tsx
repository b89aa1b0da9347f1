import { useState } from "preact/hooks";
import { theme } from "../../state/theme";
import { BUDGET } from "../bridge";
import { Chart } from "../Chart";
import { Illustration } from "../Illustration";
import { Knob } from "../Knob";
import { Live, Prose } from "../prose";
import { useSolved } from "../Section";
import { riskOf, solve, trace } from "../solve";
import { World } from "../World";

const TERMS = { tau: 0.02, budget: BUDGET };
const ROUNDS = 120;
/** Small, so that neither run is over before it can be watched. */
const DUAL_STEP = 0.01;
const NEAR = 0.05;

function compareMethods() {
  const bestMultiplier = solve(TERMS).solution.lambda?.[0] ?? 0;
  const run = (method: "accelerated" | "gradient") => {
    const traced = trace(TERMS, { method, dual_step: DUAL_STEP, max_iterations: ROUNDS });
    const lastFarOff = traced.multipliers.findLastIndex(
      (multiplier) => Math.abs(multiplier / bestMultiplier - 1) > NEAR,
    );
    return { ...traced, settles: lastFarOff + 1 };
  };
  return { bestMultiplier, momentum: run("accelerated"), plain: run("gradient") };
}

export function Algorithm() {
  const [round, setRound] = useState(ROUNDS);
  const runs = useSolved(compareMethods);
  const snapshot = runs?.momentum.snapshots[round];
  const { accent, muted } = theme.value;
  return (
    <>
      <Prose>
        What remains is to roll to the bottom of the bowl, with one loop inside another. The inner loop holds
        the price still and improves the policy, by shifting each state’s chances towards the moves that score
        better. This is <dfn>natural policy gradient</dfn>. The outer loop then checks the risk: over budget,
        the price goes up, and under budget, down.
      </Prose>
      <Prose>
        Because the bowl is smooth, the price can also carry <dfn>momentum</dfn>, and repeat part of its last
        move. Here it overshoots, yet stays within {100 * NEAR}% of the right price from round{" "}
        <Live value={runs?.momentum.settles} shape="00" /> on. Without momentum, that takes{" "}
        <Live value={runs?.plain.settles} shape="00" /> rounds.
      </Prose>
      <Illustration
        control={<Knob name="Round" value={round} most={ROUNDS} decimals={0} onInput={setRound} />}
        readings={{
          Price: <Live value={runs?.momentum.multipliers[round]} />,
          Risk: <Live value={snapshot && riskOf(snapshot)} />,
          Budget: BUDGET.toFixed(2),
        }}
        caption={`Drag back to round 0 to replay the run with momentum. Both runs have τ = ${TERMS.tau} and the same small step. The right price is dashed.`}
      >
        <World description={`The policy in round ${round}.`} snapshot={snapshot} />
        <Chart
          description="The price by round. With momentum it overshoots and settles, and without it creeps up."
          content={
            runs && {
              x: { label: "round", whole: true },
              y: { label: "price", include: [0.4] },
              now: round,
              rules: [{ at: runs.bestMultiplier, color: muted }],
              series: [
                { y: runs.momentum.multipliers, color: accent, stroke: "line" },
                { y: runs.plain.multipliers, color: muted, stroke: "line" },
              ],
            }
          }
          keys={{ "with momentum": accent, without: muted }}
        />
      </Illustration>
    </>
  );
}
