// How many arrows lie between two states, which is what a layout tries to show.

import type { Point } from "../../../base/geometry";
import type { TableWorld } from "../table";

export type Graph = Pick<TableWorld, "states" | "rows">;

export function neighboursOf({ states, rows }: Graph): Set<number>[] {
  const neighbours = states.map(() => new Set<number>());
  for (const { state, next } of rows.filter((row) => row.state !== row.next)) {
    neighbours[state]?.add(next);
    neighbours[next]?.add(state);
  }
  return neighbours;
}

/** With over three links for each state, many arrows must cross wherever the states are put. */
export function isTangled(graph: Graph): boolean {
  const links = neighboursOf(graph).reduce((sum, { size }) => sum + size / 2, 0);
  return links > 3 * graph.states.length;
}

/** From each state to each, whichever way the arrows point. Those with no way between them are one hop beyond the farthest. */
export function hopsOf(graph: Graph): number[][] {
  const neighbours = neighboursOf(graph);
  // An end state that many lead to would otherwise pull them all together.
  const passable = new Set(graph.rows.map(({ state }) => state));
  const all = neighbours.map((_, from) => {
    const hops = new Map([[from, 0]]);
    for (const [state, count] of hops) {
      if (state !== from && !passable.has(state)) continue;
      for (const next of neighbours[state] ?? []) if (!hops.has(next)) hops.set(next, count + 1);
    }
    return hops;
  });
  const beyond = 1 + Math.max(...all.flatMap((hops) => [...hops.values()]));
  return all.map((hops) => neighbours.map((_, to) => hops.get(to) ?? beyond));
}

/** In columns, by the hops from a state at the edge. A chain is then a line already. */
export function inColumns(hops: number[][]): Point[] {
  const spreads = hops.map((own) => Math.max(...own));
  const columns = hops[spreads.indexOf(Math.max(...spreads))] ?? [];
  return columns.map((x, state) => {
    const count = (states: number[]) => states.filter((column) => column === x).length;
    return { x, y: count(columns.slice(0, state)) - (count(columns) - 1) / 2 };
  });
}
