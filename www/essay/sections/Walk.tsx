import { useState } from "preact/hooks";
import type { Snapshot } from "#wasm";
import { theme } from "../../state/theme";
import { BRIDGE, CELLS, GOAL } from "../bridge";
import { Illustration } from "../Illustration";
import { Knob } from "../Knob";
import { Live, Prose } from "../prose";
import { useSolved } from "../Section";
import { solve } from "../solve";
import { type Overlay, World } from "../World";

/** The states of a deterministic policy in order. A later state has less occupancy, because of the discount. */
const routeOf = ({ visits }: Snapshot): number[] =>
  [...CELLS.keys()]
    .filter((state) => (visits[state] ?? 0) > 1e-9)
    .sort((one, other) => (visits[other] ?? 0) - (visits[one] ?? 0));

function totalsOf(walked: number[] = []): string {
  return `reward ${Number(walked.includes(GOAL))}, risk ${Number(walked.includes(BRIDGE))}`;
}

export function Walk() {
  const [steps, setSteps] = useState(4);
  const routes = useSolved(() => [solve({}), solve({ budget: 0 })].map(({ snapshot }) => routeOf(snapshot)));
  const [short, long] = routes?.map((route) => route.length - 1) ?? [];
  const walked = routes?.map((route) => route.slice(0, steps + 1)) ?? [];
  const drawWalkers: Overlay = (pen, middleOf, side) => {
    const { ink, accent, paper } = theme.value;
    walked.forEach((states, walker) => {
      const color = walker === 0 ? ink : accent;
      const points = states.map((state): [number, number] => {
        const [x, y] = middleOf(state);
        // Each stops at its own side of the goal, clear of the other and of the letter.
        const inset = state === GOAL ? 0.38 * side : 0;
        return walker === 0 ? [x - inset, y] : [x, y - inset];
      });
      const [x = 0, y = 0] = points.at(-1) ?? [];
      pen.stroke([points.flat()], color, 0.55, 0.05 * side);
      pen.disc(x, y, 0.15 * side, paper);
      pen.disc(x, y, 0.12 * side, color);
    });
  };
  return (
    <>
      <Prose>
        An <dfn>agent</dfn> starts on S and moves one cell at a time: up, right, down or left. The cell that
        it stands on is its <dfn>state</dfn>. Reaching G pays a <dfn>reward</dfn> of 1 and ends the trip.
      </Prose>
      <Prose>
        There are two ways there. The short one takes <Live value={short} shape="0" /> steps and crosses a
        rickety bridge, which adds 1 to a second tally, the <dfn>risk</dfn>. The long one is safe, and takes{" "}
        <Live value={long} shape="00" /> steps around the wall.
      </Prose>
      <Illustration
        control={
          <Knob name="Steps taken" value={steps} most={long ?? steps} decimals={0} onInput={setSteps} />
        }
        readings={{ "Short way": totalsOf(walked[0]), "Long way": totalsOf(walked[1]) }}
        caption="Drag the slider to walk two agents to G. The hatched cell is the bridge."
      >
        <World
          description={`Two agents after ${steps} steps: one heads straight over the bridge, one around a wall.`}
          overlay={drawWalkers}
        />
      </Illustration>
    </>
  );
}
