// Where the states are: where the user put them, or else where the layout does.

import { signal } from "@preact/signals";
import type { State } from "#wasm";
import { cached } from "../../../base/cached";
import type { Point } from "../../../base/geometry";
import { distance } from "../../../base/geometry";
import type { TableWorld } from "../table";
import { moved } from "./arcs";
import { type Graph, hopsOf, inColumns, neighboursOf } from "./hops";

/** The distance between neighbours. A long chain has little to draw between them, and needs the width. */
const SPACING = 3.2;
const CHAIN_SPACING = 1.6;
/** A screen is wider than it is tall. */
const FLATTENING = 0.7;
const LONG_CHAIN = 5;
const MOST_PLACED_BESIDE = 2;
export const MOST_DRAWN_STATES = 64;
/** A file's positions may be in any unit. They are scaled, unless neighbours are between these distances apart. */
export const LEAST_SPACING = 1.2;
const MOST_SPACING = 12;
/** Beyond this, nothing could be seen of a picture that has them all. */
const FARTHEST = 1000;

/** Until the library has come, and if it never does, the states stand in columns. */
const layOut = signal(inColumns);

export async function loadLayout(): Promise<void> {
  layOut.value = (await import("./layout")).layOut;
}

/** Undefined unless each state has a usable position of its own. */
const stated = cached((states: State[]): Point[] | undefined => {
  const places = states.flatMap(({ position }) => (position ? { x: position[0], y: position[1] } : []));
  const nearest = places
    .map((place) =>
      Math.min(...places.filter((other) => other !== place).map((other) => distance(place, other))),
    )
    .sort((one, other) => one - other);
  if (places.length < states.length || nearest[0] === 0) return undefined;
  const usual = places.length > 1 ? (nearest[places.length >> 1] ?? 1) : SPACING;
  // Positions are rounded, which can take a little off the least distance.
  const scale = usual > LEAST_SPACING - 0.05 && usual <= MOST_SPACING ? 1 : SPACING / usual;
  const scaled = places.map(({ x, y }) => ({ x: scale * x, y: scale * y }));
  return scaled.every(({ x, y }) => Math.hypot(x, y) <= FARTHEST) ? scaled : undefined;
});

export const isPlacedByHand = ({ states }: Graph): boolean => stated(states) !== undefined;

export function placesOf(graph: Graph): Point[] {
  const own = stated(graph.states);
  if (own) return own;
  if (layOut.value === inColumns) loadLayout().catch(() => undefined);
  return laidOut(layOut.value)(graph.states)(graph.rows);
}

const laidOut = cached((place: typeof inColumns) =>
  cached((states: Graph["states"]) =>
    cached((rows: Graph["rows"]) => {
      const isChain =
        states.length >= LONG_CHAIN && neighboursOf({ states, rows }).every(({ size }) => size <= 2);
      const [across, down] = isChain ? [CHAIN_SPACING, CHAIN_SPACING] : [SPACING, FLATTENING * SPACING];
      return place(hopsOf({ states, rows })).map(({ x, y }) => ({ x: across * x, y: down * y }));
    }),
  ),
);

export const toPosition = ({ x, y }: Point): [number, number] => [Number(x.toFixed(2)), Number(y.toFixed(2))];

/** Fixes the states where they are, so that an edit does not move them. */
export function pinned(table: TableWorld): TableWorld {
  const places = placesOf(table);
  const states = table.states.map((state, index) => ({
    ...state,
    position: toPosition(places[index] as Point),
  }));
  return { ...table, states };
}

/** Beside another state, and where it keeps the picture closest to the shape of a screen. */
function freePlace(places: Point[]): Point {
  const beside = places
    .toReversed()
    .flatMap((place) => [0, 1, 2, 3].map((side) => moved(place, (side * Math.PI) / 2, SPACING)));
  const free = beside.filter((place) => places.every((other) => distance(place, other) > 0.8 * SPACING));
  const extent = (all: Point[], axis: keyof Point) =>
    SPACING + Math.max(...all.map((place) => place[axis])) - Math.min(...all.map((place) => place[axis]));
  const sizes = free.map((place) =>
    Math.max(extent([...places, place], "x") / 2, extent([...places, place], "y")),
  );
  return free[sizes.findIndex((size) => size < Math.min(...sizes) + 1e-6)] ?? { x: 0, y: 0 };
}

/** Gives a new state a position, if the others have theirs. Many new states are left to the layout. */
export function withAllPlaced(table: TableWorld): TableWorld {
  const unplaced = table.states.filter(({ position }) => !position).length;
  if (unplaced === 0 || unplaced === table.states.length) return table;
  const isWorthKeeping = unplaced <= MOST_PLACED_BESIDE && table.states.length <= MOST_DRAWN_STATES;
  const known = isWorthKeeping && stated(table.states.filter(({ position }) => position));
  if (!known) return unpinned(table);
  const [places, waiting] = [[...known], [...known]];
  const placed = (state: State): State => {
    if (!state.position) places.push(freePlace(places));
    return { ...state, position: toPosition((state.position ? waiting.shift() : places.at(-1)) as Point) };
  };
  return { ...table, states: table.states.map(placed) };
}

export const unpinned = (table: TableWorld): TableWorld => ({
  ...table,
  states: table.states.map(({ position, ...state }) => state),
});
