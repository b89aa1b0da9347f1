// Everything about a diagram that depends on neither its numbers nor its policy.

import { computed, signal } from "@preact/signals";
import type { Row } from "#wasm";
import { cached } from "../../../base/cached";
import type { Box, Point } from "../../../base/geometry";
import { distance } from "../../../base/geometry";
import { gestureStart } from "../../../state/work";
import type { Part } from "../selection";
import type { TableWorld } from "../table";
import { moved } from "./arcs";
import type { Ink } from "./ink";
import { MOST_DRAWN_STATES, placesOf } from "./places";
import { type Route, routesOf, STATE_RADIUS } from "./routes";

/** Past these, a diagram is a tangle and the matrix says more. */
const MOST_ROWS = 400;
const MOST_ACTIONS = 12;
/** Room for labels around the lines, and the least room for a small model to grow in. */
const MARGIN = { x: 0.55, y: 0.45 };
const LEAST_SIZE = { x: 5, y: 2.6 };
const SHORT_LINE = 10;
const MOST_HEIGHTENING = 3;
export const NODE_RADIUS = 0.065;

export const canBeDrawn = ({ states, rows, actions }: TableWorld): boolean =>
  states.length <= MOST_DRAWN_STATES && rows.length <= MOST_ROWS && actions.length <= MOST_ACTIONS;

export interface Geometry {
  places: Point[];
  routes: Route[];
  ink: Ink;
  /** Around all of it. A scene's points count from its corner. */
  frame: Box;
}

function frameAround(places: Point[], routes: Route[]): Box {
  const rims = places.flatMap((place) => [0, 1, 2, 3].map((side) => moved(place, (side * Math.PI) / 2, 0.5)));
  const points = [...rims, ...routes.flatMap(({ stem, arrows }) => [stem, ...arrows].flat())];
  const extent = (axis: keyof Point) => {
    const values = points.map((point) => point[axis]);
    const [least, most] = [Math.min(...values), Math.max(...values)];
    const size = Math.max(LEAST_SIZE[axis], most - least + 2 * MARGIN[axis]);
    return [(least + most - size) / 2, size] as const;
  };
  const [[x, width], [y, height]] = [extent("x"), extent("y")];
  return { x, y, width, height };
}

/** A long line of states is drawn small, so its arcs take some of the height that it leaves unused. */
function heightened(route: Route, places: Point[]): Route {
  const level = places[0]?.y ?? 0;
  if (places.length <= SHORT_LINE || places.some(({ y }) => Math.abs(y - level) > 0.01)) return route;
  const factor = Math.min(MOST_HEIGHTENING, places.length / SHORT_LINE);
  const raised = ({ x, y }: Point) => ({ x, y: level + factor * (y - level) });
  const { node, stem, arrows } = route;
  return {
    ...route,
    node: raised(node),
    stem: stem.map(raised),
    arrows: arrows.map((arrow) => arrow.map(raised)),
  };
}

const routed = cached((places: Point[]) =>
  cached((rows: Row[]): Geometry => {
    const { routes, ink } = routesOf(places, rows);
    const drawn = routes.map((route) => heightened(route, places));
    return { places, routes: drawn, ink, frame: frameAround(places, drawn) };
  }),
);

export const geometryOf = (table: TableWorld): Geometry => routed(placesOf(table))(table.rows);

const frameOfDrag = signal<{ frame: Box; gesture: unknown } | undefined>(undefined);

/** Keeps the frame until the present gesture ends. Otherwise the picture would slide under the pointer. */
export function holdFrame(frame: Box): void {
  frameOfDrag.value = { frame, gesture: gestureStart.peek() };
}

export const heldFrame = computed(() =>
  gestureStart.value && frameOfDrag.value?.gesture === gestureStart.value
    ? frameOfDrag.value?.frame
    : undefined,
);

export interface Located {
  part: Part;
  centre: Point;
  radius: number;
}

/** The states, and then the actions. */
export const nodesOf = ({ places, routes }: Geometry): Located[] => [
  ...places.map((centre, state) => ({ part: { state }, centre, radius: STATE_RADIUS })),
  ...routes.map(({ state, action, node }) => ({
    part: { state, action },
    centre: node,
    radius: 2.2 * NODE_RADIUS,
  })),
];

export const gapTo = ({ centre, radius }: Located, point: Point): number => distance(centre, point) - radius;

export const nearestOf = (all: Located[], point: Point): Located | undefined =>
  all.reduce<Located | undefined>(
    (best, own) => (best && gapTo(best, point) <= gapTo(own, point) ? best : own),
    undefined,
  );

/** What a click means: a node if one is within `reach`, or else a line within three times that. */
export function partAt(geometry: Geometry, point: Point, reach: number): Part | undefined {
  const node = nearestOf(nodesOf(geometry), point);
  if (node && gapTo(node, point) <= reach) return node.part;
  const lines = geometry.routes.flatMap(({ state, action, rows, stem, arrows }) =>
    [stem, ...arrows].flatMap((line, index) =>
      line.map((centre) => ({ part: { state, action, row: rows[index - 1] }, centre, radius: 0 })),
    ),
  );
  const line = nearestOf(lines, point);
  return line && gapTo(line, point) <= 3 * reach ? line.part : undefined;
}
