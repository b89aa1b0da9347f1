// Gives each action the shape with the shortest, straightest and least crowded lines.
//
// Probabilities play no part, so the picture stays still while a slider moves.

import type { Row } from "#wasm";
import { distance, type Point } from "../../../base/geometry";
import { type Action, actionsOf } from "../table";
import { arc, degrees, lengthOf } from "./arcs";
import { Ink } from "./ink";
import { HOME, isHome, type Shape, shapesFor } from "./shapes";

export const STATE_RADIUS = 0.3;

/** The points that judge an arc, and those that draw it. */
const FEW_PIECES = 12;
const PIECES = 28;
/** What each thing costs, beside the ink that it lies on. */
const COST = { length: 0.6, detour: 0.25, crowdedNode: 1.5, unlikeNamesake: 0.4, height: 0.35, inward: 0.4 };
const STATE_INK = 30;
const PASSES = 3;
/** Fewer alike actions than this make no pattern, and each goes its own way. */
const LEAST_GROUP = 3;
/** Up to this many groups, each is tried as the first to choose. */
const FEW_GROUPS = 12;

/** An action's dot, the line to it from its state, and an arrow for each of its rows. All run from centre to centre. */
export interface Route extends Action {
  node: Point;
  stem: Point[];
  arrows: Point[][];
}

/** An action, with its different next states as seen from its own. */
interface Placed extends Action {
  home: Point;
  /** Of the whole diagram. */
  middle: Point;
  targets: Point[];
  /** For each of its rows, the index of its target. */
  targetOfRow: number[];
}

/** A shape, with one bend chosen for each target. */
type Plan = Omit<Shape, "bends"> & { bends: number[] };

const shifted = (point: Point, by: Point, sign = 1): Point => ({
  x: point.x + sign * by.x,
  y: point.y + sign * by.y,
});

function placed(action: Action, places: Point[], middle: Point, rows: Row[]): Placed {
  const home = places[action.state] as Point;
  const nexts = action.rows.map((row) => rows[row]?.next ?? 0);
  const different = [...new Set(nexts)].sort((one, other) => one - other);
  const targets = different.map((next) => shifted(places[next] as Point, home, -1));
  return { ...action, home, middle, targets, targetOfRow: nexts.map((next) => different.indexOf(next)) };
}

function routeOf({ home, middle, targets, targetOfRow, ...action }: Placed, plan: Plan): Route {
  const node = shifted(plan.node, home);
  const arrows = targetOfRow.map((target, outcome) => {
    // Arrows to the same state fan out from the first.
    const repeats = targetOfRow.slice(0, outcome).filter((other) => other === target).length;
    const first = plan.bends[target] ?? 0;
    const bend = first + (first > 0 ? 1 : -1) * degrees(Math.min(28 * repeats, 60));
    return arc(node, shifted(targets[target] as Point, home), bend, PIECES);
  });
  return { ...action, node, stem: arc(home, node, plan.stemBend, PIECES), arrows };
}

function addInk(ink: Ink, { node, stem, arrows }: Route, sign: number): void {
  ink.add(node, 0.45, 5 * sign);
  for (const line of [stem, ...arrows]) {
    const amount = (sign * 6 * lengthOf(line)) / PIECES;
    for (const point of line) ink.add(point, 0.3, amount);
  }
}

/** The part of the arc that is within the state at one end costs only its length. */
function arcCost(ink: Ink, from: Point, to: Point, bend: number, state: Point): number {
  const points = arc(from, to, bend, FEW_PIECES);
  const outside = points.filter((point) => distance(point, state) > STATE_RADIUS + 0.26);
  return (
    lengthOf(points) * (COST.length + outside.reduce((sum, point) => sum + ink.at(point), 0) / FEW_PIECES)
  );
}

/** `namesake` is the plan of most actions of the same name. */
function bestPlan(ink: Ink, { home, targets, middle }: Placed, namesake: Plan | undefined): Plan {
  let best: Plan = { node: HOME, stemBend: 0, bends: [], cost: Number.POSITIVE_INFINITY };
  for (const shape of shapesFor(targets, namesake)) {
    const node = shifted(shape.node, home);
    const plan: Plan = { ...shape, bends: [] };
    plan.cost += COST.crowdedNode * ink.at(node) + arcCost(ink, home, node, shape.stemBend, home);
    // A screen has less height to spare than width, and a loop belongs on the outside.
    plan.cost += COST.height * Math.max(0, Math.abs(node.y - middle.y) - Math.abs(home.y - middle.y)) ** 2;
    if (targets.every(isHome))
      plan.cost += COST.inward * (1 + distance(home, middle) - distance(node, middle));
    if (namesake && namesake.node.y * shape.node.y <= 0) plan.cost += COST.unlikeNamesake;
    for (const [index, bends] of shape.bends.entries()) {
      if (plan.cost > best.cost) break;
      const target = shifted(targets[index] as Point, home);
      const costs = bends.map((bend, rank) => COST.detour * rank + arcCost(ink, node, target, bend, target));
      plan.bends.push(bends[costs.indexOf(Math.min(...costs))] ?? 0);
      plan.cost += Math.min(...costs) / Math.sqrt(targets.length);
    }
    if (plan.cost < best.cost - 1e-3) best = plan;
  }
  return best;
}

/** Actions of one name whose arrows go the same ways are drawn alike, which makes a chain regular. */
function alikeGroups(actions: Placed[]): Placed[][] {
  const groups = new Map<string, Placed[]>();
  for (const own of actions) {
    const key = [
      own.action,
      own.targets.flatMap(({ x, y }) => [x, y].map((length) => Math.round(10 * length))),
    ].join();
    groups.set(key, [...(groups.get(key) ?? []), own]);
  }
  const rank = (group: Placed[]) =>
    group.length * (group[0]?.targets.filter((own) => !isHome(own)).length ?? 0);
  // A loop can lie anywhere, so it comes last and takes the room that is left.
  return [...groups.values()]
    .flatMap((group) => (group.length < LEAST_GROUP ? group.map((own) => [own]) : [group]))
    .sort((one, other) => rank(other) - rank(one));
}

/** The groups choose in turn. After the first pass, each also sees those that came after it. */
function arrange(places: Point[], groups: Placed[][]) {
  const ink = new Ink();
  for (const place of places) ink.add(place, STATE_RADIUS + 0.2, STATE_INK);
  const routes = new Map<Placed, Route>();
  const namesakes = new Map<number, Plan>();
  let cost = 0;
  for (let pass = 0; pass < PASSES; pass++) {
    cost = 0;
    for (const group of groups) {
      for (const old of group.flatMap((own) => routes.get(own) ?? [])) addInk(ink, old, -1);
      const typical = group[group.length >> 1] as Placed;
      const plan = bestPlan(ink, typical, group.length > 1 ? undefined : namesakes.get(typical.action));
      if (group.length > 1 && !namesakes.has(typical.action)) namesakes.set(typical.action, plan);
      cost += group.length * plan.cost;
      for (const own of group) {
        const isBlocked = ink.at(shifted(plan.node, own.home)) > STATE_INK / 4;
        const route = routeOf(own, isBlocked ? bestPlan(ink, own, undefined) : plan);
        routes.set(own, route);
        addInk(ink, route, 1);
      }
    }
  }
  return { routes, ink, cost };
}

/** In the order of `actionsOf`, with the ink that they and the states leave. */
export function routesOf(places: Point[], rows: Row[]): { routes: Route[]; ink: Ink } {
  const mean = (axis: keyof Point) => places.reduce((sum, place) => sum + place[axis], 0) / places.length;
  const middle = { x: mean("x"), y: mean("y") };
  const actions = actionsOf(rows).map((action) => placed(action, places, middle, rows));
  const groups = alikeGroups(actions);
  const leaders = groups.length <= FEW_GROUPS && actions.length <= 2 * FEW_GROUPS ? groups.slice(1) : [];
  const orders = leaders.map((leader) => [leader, ...groups.filter((group) => group !== leader)]);
  const { routes, ink } = orders
    .map((order) => arrange(places, order))
    .reduce((best, other) => (other.cost < best.cost - 1e-3 ? other : best), arrange(places, groups));
  return { routes: actions.map((own) => routes.get(own) as Route), ink };
}
