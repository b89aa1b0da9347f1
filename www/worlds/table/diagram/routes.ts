// Places each action's node beside its state, and bends the arrows to its outcomes.
//
// Each action tries a ring of places, and takes the one with the shortest, straightest and least crowded
// arrows. Probabilities play no part, so the picture stays still while a slider moves.

import type { Row } from "#wasm";
import { clamp } from "../../../base/format";
import type { Point } from "../../../base/geometry";
import { distance } from "../../../base/geometry";
import { type Action, actionsOf } from "../table";
import { angleTo, arc, degrees, moved, turn } from "./arcs";
import { Ink } from "./ink";

export const STATE_RADIUS = 0.3;

const DIRECTIONS = 24;
const REACHES = [0.8, 1.05, 1.35];
/** The points that judge an arc, and those that draw it. */
const FEW_PIECES = 10;
const PIECES = 24;
/** How far an arc may bend from its natural line, to avoid something. */
const DETOURS = [0, 20, -20, 45, -45].map(degrees);
/** What each thing costs, beside the ink that it lies on. */
const COST = { length: 1, bend: 0.5, crowdedNode: 1.5, unlikeNeighbour: 0.6 };

/** An action's node, the line to it from its state, and an arrow for each of its rows. All run from centre to centre. */
export interface Route extends Action {
  node: Point;
  stem: Point[];
  arrows: Point[][];
}

interface Plan {
  node: Point;
  stemBend: number;
  bends: number[];
  cost: number;
}

const lengthOf = (points: Point[]) => distance(points[0] as Point, points[1] as Point) * (points.length - 1);

/** The mean direction of these points. Undefined if there are none, or they lie all around. */
function directionOf(from: Point, targets: Point[]): number | undefined {
  const end = targets.reduce((sum, target) => moved(sum, angleTo(from, target), 1), from);
  return distance(from, end) > 0.4 * targets.length ? angleTo(from, end) : undefined;
}

class Router {
  readonly ink = new Ink();
  /** For each name of an action, where its node last lay from its state. Repeating that makes a chain regular. */
  private readonly habits = new Map<number, Point>();

  constructor(
    private readonly places: Point[],
    private readonly rows: Row[],
  ) {
    for (const place of places) this.ink.add(place, STATE_RADIUS + 0.2, 30);
  }

  private targetsOf({ rows }: Action): Point[] {
    return rows.map((row) => this.places[this.rows[row]?.next ?? 0] as Point);
  }

  /** The cost of an arc, of which the part within the state at one end does not count. */
  private arcCost(from: Point, to: Point, bend: number, state: Point): number {
    const points = arc(from, to, bend, FEW_PIECES);
    const length = lengthOf(points);
    const inked = points.filter((point) => distance(point, state) > STATE_RADIUS + 0.26);
    const ink = inked.reduce((sum, point) => sum + this.ink.at(point), 0);
    return COST.length * length + (ink * length) / FEW_PIECES;
  }

  /** It gives up once its cost passes `limit`. */
  private planAt(node: Point, home: Point, targets: Point[], cost: number, limit: number): Plan {
    const out = angleTo(home, node);
    const others = targets.filter((target) => target !== home);
    // The line through the node heads for the outcomes. With none but its own state, it closes a loop.
    const heading = others.length === 0 ? out + degrees(60) : (directionOf(node, others) ?? out);
    const stemBend = -clamp(0.5 * turn(out, heading), -degrees(35), degrees(35));
    const plan: Plan = { node, stemBend, bends: [], cost };
    plan.cost += COST.crowdedNode * this.ink.at(node) + this.arcCost(home, node, stemBend, home);
    targets.forEach((target, index) => {
      if (plan.cost > limit) return;
      const repeats = targets.slice(0, index).filter((other) => other === target).length;
      const side = stemBend > 0.01 ? 1 : -1;
      const onward = clamp(turn(angleTo(node, target), out - stemBend), -degrees(40), degrees(40));
      const natural = target === home ? side * degrees(others.length > 0 ? 70 : 85) : onward;
      const choices = target === home ? [0, -2 * natural] : DETOURS;
      // Parallel arrows fan out from the first.
      const first = plan.bends[targets.indexOf(target)];
      const fanned = (bend: number) =>
        bend + (bend > 0 ? 1 : -1) * Math.min(degrees(24) * repeats, degrees(60));
      const bends = first === undefined ? choices.map((detour) => natural + detour) : [fanned(first)];
      const costs = bends.map(
        (bend) => COST.bend * Math.abs(bend - natural) + this.arcCost(node, target, bend, target),
      );
      const least = Math.min(...costs);
      plan.bends.push(bends[costs.indexOf(least)] ?? 0);
      plan.cost += least / Math.sqrt(targets.length);
    });
    return plan;
  }

  route(action: Action): Route {
    const home = this.places[action.state] as Point;
    const targets = this.targetsOf(action);
    const others = targets.filter((target) => target !== home);
    const ahead = directionOf(home, others) ?? -Math.PI / 2;
    const room = Math.min(
      ...this.places.filter((place) => place !== home).map((place) => distance(home, place)),
    );
    const habit = this.habits.get(action.action);
    let best: Plan | undefined;
    for (const reach of REACHES) {
      // Where there is room, a longer stem leaves space for labels.
      const cramped = 1.5 * Math.abs(reach - clamp(0.42 * room, 0.8, others.length > 0 ? 1.35 : 1.05));
      for (let direction = 0; direction < DIRECTIONS; direction++) {
        const node = moved(home, ahead - (2 * Math.PI * direction) / DIRECTIONS, reach);
        const isUsual = habit && distance(habit, { x: node.x - home.x, y: node.y - home.y }) < 0.15;
        const cost = cramped + (isUsual ? 0 : COST.unlikeNeighbour);
        const plan = this.planAt(node, home, targets, cost, best?.cost ?? Number.POSITIVE_INFINITY);
        if (!best || plan.cost < best.cost - 1e-6) best = plan;
      }
    }
    const { node, stemBend, bends } = best as Plan;
    this.habits.set(action.action, { x: node.x - home.x, y: node.y - home.y });
    const arrows = targets.map((target, index) => arc(node, target, bends[index] ?? 0, PIECES));
    return this.inked({ ...action, node, stem: arc(home, node, stemBend, PIECES), arrows }, 1);
  }

  inked(route: Route, sign: number): Route {
    this.ink.add(route.node, 0.4, 5 * sign);
    for (const line of [route.stem, ...route.arrows]) {
      const amount = (sign * 8 * lengthOf(line)) / PIECES;
      for (const point of line) this.ink.add(point, 0.26, amount);
    }
    return route;
  }
}

/** In the order of `actionsOf`, with the ink that they and the states leave. */
export function routesOf(places: Point[], rows: Row[]): { routes: Route[]; ink: Ink } {
  const router = new Router(places, rows);
  const actions = actionsOf(rows);
  // An action that stays in its state can lie anywhere, so it takes the room that is left.
  const stays = (action: Action) => Number(action.rows.every((row) => rows[row]?.next === action.state));
  const first = actions.toSorted((one, other) => stays(one) - stays(other)).map((own) => router.route(own));
  // Each chooses again, now that it can see those that came after it.
  const routes = first.map((route) => router.route(router.inked(route, -1)));
  routes.sort((one, other) => one.state - other.state || one.action - other.action);
  return { routes, ink: router.ink };
}
