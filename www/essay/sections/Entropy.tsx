import { useState } from "preact/hooks";
import { theme } from "../../state/theme";
import { Chart, dot } from "../Chart";
import { dualCurve } from "../dual";
import { Illustration } from "../Illustration";
import { Knob } from "../Knob";
import { Live, Prose } from "../prose";
import { useSolved } from "../Section";
import { World } from "../World";

/** The bonus lifts the whole dual, which would hide the change in its shape. */
function loweredDual(tau: number) {
  const curve = dualCurve(tau);
  return { ...curve, y: curve.y.map((dual) => dual - curve.lowest) };
}

export function Entropy() {
  const [tau, setTau] = useState(0.02);
  const sharp = useSolved(() => loweredDual(0));
  const smooth = useSolved(() => loweredDual(tau), [tau]);
  const { accent, ink, muted } = theme.value;
  return (
    <>
      <Prose>
        That corner is trouble. A little to its left the agent always crosses, and a little to its right it
        never does. At the corner itself the two ways tie, so no price singles out the coin toss that we want.
      </Prose>
      <Prose>
        The cure is a small bonus for keeping options open. <dfn>Entropy</dfn> measures how random a policy
        is, and the <dfn>temperature</dfn> τ says how much reward it is worth. Now each price has one best
        policy, which shifts gradually as the price does, and the corner becomes a bowl. It has a cost: a more
        random agent wastes steps.
      </Prose>
      <Illustration
        control={<Knob name="Temperature τ" value={tau} most={0.05} decimals={3} onInput={setTau} />}
        readings={{
          "Right price": <Live value={smooth?.bestMultiplier} />,

          Reward: <Live value={smooth?.reward} />,
        }}
        caption="The best policy within the budget, and its dual. A higher temperature gives a rounder bowl, and less reward. The dashed line is the dual with no bonus."
      >
        <World
          description="The best policy within the budget at this temperature."
          snapshot={smooth?.snapshot}
        />
        <Chart
          description="The dual against the price. It has a corner with no entropy, and a round bottom with some."
          content={
            sharp &&
            smooth && {
              x: { label: "price λ" },
              y: { label: "the dual, above its lowest point", include: [0, 0.12] },
              series: [
                { x: sharp.x, y: sharp.y, color: muted, stroke: "dashed" },
                { x: smooth.x, y: smooth.y, color: ink, stroke: "line" },
                dot(smooth.bestMultiplier, 0, accent),
              ],
            }
          }
        />
      </Illustration>
    </>
  );
}
