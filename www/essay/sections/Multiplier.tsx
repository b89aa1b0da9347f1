import { useState } from "preact/hooks";
import { theme } from "../../state/theme";
import { BUDGET } from "../bridge";
import { Chart, dot } from "../Chart";
import { dualCurve, MOST_MULTIPLIER, respond } from "../dual";
import { Illustration } from "../Illustration";
import { Knob } from "../Knob";
import { Live, Prose } from "../prose";
import { useSolved } from "../Section";
import { riskOf } from "../solve";
import { World } from "../World";

export function Multiplier() {
  const [multiplier, setMultiplier] = useState(0.1);
  const curve = useSolved(() => dualCurve(0));
  const response = useSolved(() => respond(multiplier), [multiplier]);
  const { accent, ink, muted } = theme.value;
  return (
    <>
      <Prose>
        Finding the best policy under a limit is awkward, so swap the limit for a toll. Charge a{" "}
        <dfn>price</dfn> λ for each unit of risk, hand the agent enough to pay for its budget of {BUDGET}, and
        let it do as it likes. That is an ordinary problem again, with one score:
      </Prose>
      <div class="essay-formula">
        <Prose>reward − λ × (risk − budget)</Prose>
      </div>
      <Prose>
        The best score at each price traces a curve, the <dfn>dual</dfn>. It slopes down where the agent
        overspends, and up where it has risk to spare. So the right price is at the bottom, λ ={" "}
        <Live value={curve?.bestMultiplier} />. The height there, <Live value={curve?.lowest} />, is exactly
        the best value within that budget. A search among all policies has become a search for one number.
      </Prose>
      <Illustration
        control={
          <Knob
            name="Price λ"
            value={multiplier}
            most={MOST_MULTIPLIER}
            decimals={2}
            onInput={setMultiplier}
          />
        }
        readings={{
          Risk: <Live value={response && riskOf(response.snapshot)} />,
          Budget: BUDGET.toFixed(2),
          "Best score": <Live value={response?.dual} />,
        }}
        caption="Raise the price past the bottom of the dual, and the agent gives up the bridge all at once."
      >
        <World description="The best policy at this price." snapshot={response?.snapshot} />
        <Chart
          description="The dual against the price: two straight lines that meet in a corner at the bottom."
          content={
            curve &&
            response && {
              x: { label: "price λ" },
              y: { label: "best score: the dual", include: [0.4, 0.55] },
              rules: [{ at: curve.bestMultiplier, upright: true, color: muted }],
              series: [
                { x: curve.x, y: curve.y, color: ink, stroke: "line" },
                dot(multiplier, response.dual, accent),
              ],
            }
          }
        />
      </Illustration>
    </>
  );
}
