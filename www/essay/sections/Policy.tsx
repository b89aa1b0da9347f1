import { useState } from "preact/hooks";
import { ACTIONS } from "../../drawing/glyphs";
import { Choice } from "../../widgets/Choice";
import { Illustration } from "../Illustration";
import { Chance, Prose } from "../prose";
import { useSolved } from "../Section";
import { movesAtStart, solve, trace } from "../solve";
import { World } from "../World";

const NAMES = { wander: "Wander", short: "Short way", long: "Long way" };

const POLICIES = {
  // Policy iteration begins with every move equally likely.
  wander: () => trace({}, { method: "policy-iteration" }).snapshots[0],
  short: () => solve({}).snapshot,
  long: () => solve({ budget: 0 }).snapshot,
};

export function Policy() {
  const [chosen, choose] = useState<keyof typeof NAMES>("wander");
  const snapshot = useSolved(POLICIES[chosen], [chosen]);
  const moves = snapshot && movesAtStart(snapshot);
  return (
    <>
      <Prose>
        A <dfn>policy</dfn> is the agent’s rule for acting: for every state, the chance of each move. It can
        be as aimless as “any direction, at random”, or as firm as “always go right”. Solving a problem means
        finding the best policy.
      </Prose>
      <Illustration
        control={
          <Choice
            label="Example policy"
            class="essay-choice"
            options={NAMES}
            value={chosen}
            onChange={choose}
          />
        }
        readings={Object.fromEntries(
          ACTIONS.map((action, index) => [
            index === 0 ? `On S: ${action}` : action,
            <Chance value={moves?.[index]} />,
          ]),
        )}
        caption="Three policies. A larger arrow is a likelier move, and a bluer cell is visited sooner or more often."
      >
        <World description={`The policy “${NAMES[chosen]}”, as arrows in each cell.`} snapshot={snapshot} />
      </Illustration>
    </>
  );
}
