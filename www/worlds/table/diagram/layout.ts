// Kamada and Kawai's layout: a spring between each two states, as long as the hops between them.

import { forceCollide, forceLink, forceSimulation } from "d3-force";
import type { Point } from "../../../base/geometry";
import { distance } from "../../../base/geometry";
import { angleTo, moved } from "./arcs";
import { inColumns } from "./hops";

const TICKS = 400;
/** Half of the least distance between two states. */
const ROOM = 0.3;
const ORIGIN = { x: 0, y: 0 };

/** One unit is one hop. */
export function layOut(hops: number[][]): Point[] {
  const nodes = inColumns(hops);
  const springs = hops.flatMap((own, source) =>
    own.slice(0, source).map((count, target) => ({ source, target, count })),
  );
  // The springs on one state must not pull with more than 1 in all, or it overshoots.
  const pull = Math.max(...hops.map((own) => own.reduce((sum, count) => sum + (count && count ** -2), 0)));
  const links = forceLink(springs.map((spring) => ({ ...spring })))
    .distance(({ count }) => count)
    .strength(({ count }) => count ** -2 / pull);
  forceSimulation(nodes)
    .stop()
    .alphaDecay(0.005)
    .force("links", links)
    .force("room", forceCollide(ROOM))
    .tick(TICKS);
  const edges = springs.filter(({ count }) => count === 1);
  return lyingFlat(nodes, [
    0,
    ...edges.map(({ source, target }) => angleTo(nodes[source] as Point, nodes[target] as Point)),
  ]);
}

/** Turned back by the one of these angles that leaves it lowest, with the first state to the left. */
function lyingFlat(places: Point[], angles: number[]): Point[] {
  const turned = angles.map((angle) =>
    places.map((place) => moved(ORIGIN, angleTo(ORIGIN, place) - angle, distance(ORIGIN, place))),
  );
  const heights = turned.map(
    (all) => Math.max(...all.map(({ y }) => y)) - Math.min(...all.map(({ y }) => y)),
  );
  const flat = turned[heights.findIndex((height) => height <= Math.min(...heights) + 0.01)] ?? places;
  const sign = (axis: keyof Point) => {
    const mean = flat.reduce((sum, place) => sum + place[axis], 0) / flat.length;
    return (flat[0]?.[axis] ?? 0) <= mean + 1e-6 ? 1 : -1;
  };
  const [across, down] = [sign("x"), sign("y")];
  return flat.map(({ x, y }) => ({ x: across * x, y: down * y }));
}
