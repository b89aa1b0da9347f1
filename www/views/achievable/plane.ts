// Convex shapes in the plane of a signal's total (x) and the reward (y).

import { between, type Point } from "../../base/geometry";

export type Span = [number, number];
export type Axis = "x" | "y";
export type Frame = Record<Axis, Span>;

export const AXES = ["x", "y"] as const;

export const widthOf = ([low, high]: Span): number => high - low;

export function spanOf(values: number[]): Span {
  const finite = values.filter(Number.isFinite);
  return [Math.min(...finite), Math.max(...finite)];
}

/** Shares of the frame's width and height. */
export function partOf(frame: Frame, across: Span, up: Span): Frame {
  const span = (own: Span, shares: Span) => spanOf(shares.map((share) => own[0] + share * widthOf(own)));
  return { x: span(frame.x, across), y: span(frame.y, up) };
}

/** Each point but the last, with the one after it. */
const edgesOf = (line: Point[]) => line.slice(1).map((to, at) => [line[at] as Point, to] as const);

export const closed = (polygon: Point[]): Point[] => [...polygon, ...polygon.slice(0, 1)];

/** The upper side of the convex hull, from left to right. */
export function upperHull(points: Point[]): Point[] {
  const hull: Point[] = [];
  for (const next of points.toSorted((a, b) => a.x - b.x || b.y - a.y)) {
    if (next.x === hull.at(-1)?.x) continue;
    const isDented = ([a, b]: Point[]) =>
      a && b && (b.x - a.x) * (next.y - a.y) >= (b.y - a.y) * (next.x - a.x);
    while (isDented(hull.slice(-2))) hull.pop();
    hull.push(next);
  }
  return hull;
}

export function convexHull(points: Point[]): Point[] {
  const turned = (list: Point[]) => list.map(({ x, y }) => ({ x: -x, y: -y }));
  return [...upperHull(points), ...turned(upperHull(turned(points)))];
}

/** The part of a convex polygon that lies within a span of one axis. */
export function cut(polygon: Point[], axis: Axis, [low, high]: Span): Point[] {
  const keep = (points: Point[], limit: number, sign: number) =>
    edgesOf(closed(points)).flatMap(([from, to]) => {
      const [isIn, staysIn] = [from, to].map((point) => sign * point[axis] <= sign * limit);
      const crossing = {
        ...between(from, to, (limit - from[axis]) / (to[axis] - from[axis])),
        [axis]: limit,
      };
      return [...(isIn ? [from] : []), ...(isIn === staysIn ? [] : [crossing])];
    });
  return keep(keep(polygon, low, -1), high, 1);
}

export const clipPolygon = (polygon: Point[], frame: Frame): Point[] =>
  cut(cut(polygon, "x", frame.x), "y", frame.y);

export const holds = (frame: Frame, point: Point): boolean =>
  AXES.every((axis) => point[axis] >= frame[axis][0] && point[axis] <= frame[axis][1]);

const GAP = { x: Number.NaN, y: Number.NaN };

/** The parts of a line that lie in the frame, with gaps between them. */
export function clipLine(line: Point[], frame: Frame): Point[] {
  return edgesOf(line).flatMap(([from, to], at) => {
    if (holds(frame, from) && holds(frame, to)) return at === 0 ? [from, to] : [to];
    const shares = AXES.map((axis) =>
      frame[axis].map((limit) => (limit - from[axis]) / (to[axis] - from[axis])),
    );
    const enters = Math.max(0, ...shares.map((pair) => Math.min(...pair)));
    const leaves = Math.min(1, ...shares.map((pair) => Math.max(...pair)));
    if (!(enters <= leaves)) return [];
    return [...(enters > 0 ? [GAP] : []), between(from, to, enters), between(from, to, leaves)];
  });
}

/** Of a line that runs from left to right. Past its ends, the height of the nearer end. */
export function heightAt(line: Point[], x: number): number {
  const after = line.findIndex((point) => point.x >= x);
  const [from, to] = [line[after - 1], line.at(after)];
  return from && to ? between(from, to, (x - from.x) / (to.x - from.x)).y : (to?.y ?? Number.NaN);
}

/** The centre of mass of a convex polygon, and its share of the frame. */
export function centroidOf(polygon: Point[], frame: Frame): Point & { share: number } {
  const [origin = GAP] = polygon;
  const sum = { x: 0, y: 0, area: 0 };
  for (const [a, b] of edgesOf(polygon)) {
    const area = Math.abs((a.x - origin.x) * (b.y - origin.y) - (a.y - origin.y) * (b.x - origin.x)) / 2;
    for (const axis of AXES) sum[axis] += (area * (origin[axis] + a[axis] + b[axis])) / 3;
    sum.area += area;
  }
  return { x: sum.x / sum.area, y: sum.y / sum.area, share: sum.area / widthOf(frame.x) / widthOf(frame.y) };
}

/**
 * The multiplier whose line rests on the `frontier` near `x`. The line turns evenly from the middle of
 * one edge to the middle of the next, so it rolls round each corner. `sign` is that of its slope.
 */
export function multiplierAt(frontier: Point[], frame: Frame, sign: number, x: number): number {
  const unit = widthOf(frame.y) / widthOf(frame.x);
  const mirrored = upperHull(frontier.map((point) => ({ x: sign * point.x, y: point.y })));
  const rising = edgesOf(mirrored).filter(([from, to]) => to.y > from.y);
  // An edge that is a ray has its middle far outside the frame.
  const [left, right] = spanOf(frame.x.map((end) => sign * end));
  const angles = rising.map(([from, to]) => ({
    x: (Math.max(from.x, Math.min(left, to.x)) + Math.min(to.x, Math.max(right, from.x))) / 2,
    y: Math.atan((to.y - from.y) / (to.x - from.x) / unit),
  }));
  const steepest = { x: mirrored[0]?.x ?? left, y: ((angles[0]?.y ?? 0) + Math.PI / 2) / 2 };
  const level = { x: rising.at(-1)?.[1].x ?? right, y: 0 };
  return unit * Math.tan(heightAt([steepest, ...angles, level], sign * x));
}
