// The ways in which one action can be drawn: where its dot is, and how its lines bend.

import { clamp } from "../../../base/format";
import { along, distance, type Point } from "../../../base/geometry";
import { angleTo, arc, degrees, moved, turn } from "./arcs";

/** The state is at the origin. */
export const HOME: Point = { x: 0, y: 0 };

export interface Shape {
  node: Point;
  /** Of the line from the state to the dot. */
  stemBend: number;
  /** For each different next state, the bends that its arrow may take, the most natural first. */
  bends: number[][];
  /** How much less pleasing it is than the best, whatever else is on the picture. */
  cost: number;
  isFan?: boolean;
}

const LOOPS = [
  { length: 0.85, bend: degrees(-90), cost: 0 },
  { length: 1.05, bend: degrees(-30), cost: 1.3 },
];
const FAN_REACHES = [1.1, 1.45];
/** The dot stays this near its state, so that it is plain whose action it is. */
const LONGEST_STEM = 1.45;
const NEAR = 2.2;
const LANES = [0, 38, -38, 60, -60, 80, -80].map(degrees);
const DIRECTIONS = Array.from({ length: 16 }, (_, step) => degrees(-90 - 22.5 * step));

export const isHome = ({ x, y }: Point): boolean => x === 0 && y === 0;

/** An arrow that leaves the dot as nearly along `heading` as a gentle arc can. */
function onward(node: Point, heading: number, target: Point): number[] {
  const natural = clamp(turn(angleTo(node, target), heading), -degrees(32), degrees(32));
  return [0, 18, -18, 40, -40].map((detour) => natural + degrees(detour));
}

/** A circle through the state, with the dot at its far side, or where loops crowd a slim petal. */
const loops = (): Shape[] =>
  LOOPS.flatMap(({ length, bend, cost }) =>
    DIRECTIONS.map((angle) => ({
      node: moved(HOME, angle, length),
      stemBend: bend,
      bends: [[bend]],
      // Straight up, down or to the side looks deliberate.
      cost: cost + 0.15 * Math.abs(Math.sin(2 * angle)),
    })),
  );

/** One arc to the `main` next state, with the dot on it. */
function lanes(targets: Point[], main: Point): Shape[] {
  const length = distance(HOME, main);
  const share = Math.min(0.5, (targets.length > 1 ? LONGEST_STEM : 2 * LONGEST_STEM) / length);
  return LANES.map((bend) => {
    const node = along(arc(HOME, main, bend, 40), share);
    const heading = angleTo(HOME, main) + (1 - 2 * share) * bend;
    const [stemBend, outside] = [share * bend, bend > 0 ? -1 : 1];
    // The way back curls round the outside of the arc, or else cuts across its inside.
    const back = [outside * (degrees(62) + Math.abs(stemBend)), -outside * degrees(62)];
    const bendsTo = (target: Point) =>
      target === main ? [(1 - share) * bend] : isHome(target) ? back : onward(node, heading, target);
    // Between near states, the room for the labels of several arrows is beside the line.
    const cramped = targets.length > 1 && length < NEAR && Math.abs(bend) < degrees(50) ? 1.2 : 0;
    return { node, stemBend, bends: targets.map(bendsTo), cost: 0.3 * Math.abs(bend) + cramped };
  });
}

/** A straight stem, from whose dot the arrows spread. */
function fan(node: Point, targets: Point[]): Shape {
  const angle = angleTo(HOME, node);
  const bendsTo = (target: Point) =>
    isHome(target) ? [degrees(-58), degrees(58)] : onward(node, angle, target);
  const away = targets
    .filter((target) => !isHome(target))
    .map((target) => Math.abs(turn(angle, angleTo(HOME, target))));
  // An arrow that turns back past its own state is hard to follow.
  const cost = 0.4 * Math.abs(Math.sin(2 * angle)) + 3 * Math.max(0, Math.max(...away) - Math.PI / 2);
  return { node, stemBend: 0, bends: targets.map(bendsTo), cost, isFan: true };
}

/** `targets` are the places of the different next states. `usual` is how most actions of this name are drawn. */
export function shapesFor(targets: Point[], usual?: Pick<Shape, "node" | "isFan">): Shape[] {
  const others = targets.filter((target) => !isHome(target));
  if (others.length === 0) return loops();
  // At the ends of a chain an action has fewer arrows, and should still look like the rest.
  const alike = usual?.isFan ? [{ ...fan(usual.node, targets), cost: -1.5 }] : [];
  const [first] = others as [Point];
  const isSpread = others.some(
    (other) => Math.abs(turn(angleTo(HOME, first), angleTo(HOME, other))) > Math.PI / 6,
  );
  const farthest = others.reduce((best, other) =>
    distance(HOME, other) > distance(HOME, best) ? other : best,
  );
  const fans = () =>
    FAN_REACHES.flatMap((reach) => DIRECTIONS.map((angle) => fan(moved(HOME, angle, reach), targets)));
  return [...alike, ...(isSpread ? fans() : lanes(targets, farthest))];
}
