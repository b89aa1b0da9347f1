// The arcs that join points. Angles are in radians, clockwise on the screen.

import { between, distance, type Point } from "../../../base/geometry";

export const angleTo = (from: Point, to: Point): number => Math.atan2(to.y - from.y, to.x - from.x);

export const moved = ({ x, y }: Point, angle: number, length: number): Point => ({
  x: x + length * Math.cos(angle),
  y: y + length * Math.sin(angle),
});

/** From one angle to another, the short way round. */
export const turn = (from: number, to: number): number =>
  Math.atan2(Math.sin(to - from), Math.cos(to - from));

export const degrees = (count: number): number => (count * Math.PI) / 180;

/** Evenly spaced points of the circular arc that leaves `from` at the angle `bend` to the straight way. */
export function arc(from: Point, to: Point, bend: number, pieces: number): Point[] {
  const [heading, chord] = [angleTo(from, to), distance(from, to)];
  const points = [from];
  for (let piece = 1; piece < pieces; piece++) {
    const share = piece / pieces;
    const reach = Math.abs(bend) < 1e-6 ? share : Math.sin(share * bend) / Math.sin(bend);
    points.push(moved(from, heading + (1 - share) * bend, reach * chord));
  }
  return [...points, to];
}

/** Of evenly spaced points. */
export const lengthOf = (points: Point[]): number =>
  distance(points[0] as Point, points[1] as Point) * (points.length - 1);

/** Cuts off the part of a line that is within `radius` of its last point. */
export function stoppingShort(points: Point[], radius: number): Point[] {
  const end = points.at(-1) as Point;
  const last = points.findLastIndex((point) => distance(point, end) > radius);
  const [outside, inside] = [points[last], points[last + 1]];
  if (!outside || !inside) return points.slice(0, 1);
  const [far, near] = [distance(outside, end), distance(inside, end)];
  return [...points.slice(0, last + 1), between(outside, inside, (far - radius) / (far - near))];
}
