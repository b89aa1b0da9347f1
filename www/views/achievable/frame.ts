// Which part of the plane the picture shows.

import type { Achievable, Payoff } from "#wasm";
import { clamp } from "../../base/format";
import type { Point } from "../../base/geometry";
import {
  AXES,
  type Axis,
  convexHull,
  type Frame,
  heightAt,
  type Span,
  spanOf,
  upperHull,
  widthOf,
} from "./plane";

export const ZOOMS = { all: "whole set", near: "close-up" };

/** A ray is drawn this many times as long as the corners are apart, which is far past any frame. */
const FAR = 1e4;
/** The frame follows a ray for this share of its size. */
const RAY_ROOM = 0.6;
/** If the corners give an axis no size, it has room for so many steps of a loop. */
const LOOP_STEPS = 10;

/** A close-up narrows by this factor at a time, so that it stays still while a threshold moves a little. */
const ZOOM_STEP = 4;
/** A threshold that is nearer than this share of the whole set to its edge calls for a close-up. */
const CRAMPED = 0.1;

const toPoint = ({ total, reward }: Payoff): Point => ({ x: total, y: reward });

export interface Shape {
  /** None if the set holds a whole line. */
  corners: Point[];
  /** The whole set, as a polygon. */
  region: Point[];
  /** Its corners and thresholds, and the start of its rays. */
  bounds: Frame;
  /** The totals of the safest policy and of the most rewarding one. */
  safest: number;
  richest: number;
}

/** Never empty. What is only rounding counts as empty. */
function roomy([low, high]: Span, usual = 0): Span {
  const size = Math.max(Math.abs(low), Math.abs(high));
  if (high - low > 1e-7 * size) return [low, high];
  const half = (usual || size || 1) / 2;
  return [low - half, high + half];
}

const padded = ([low, high]: Span, below: number, above: number): Span => [
  low - below * (high - low),
  high + above * (high - low),
];

const areOpposite = (a: Point, b: Point) =>
  Math.abs(a.x * b.y - a.y * b.x) <= 1e-10 * -(a.x * b.x + a.y * b.y);

/** `sign` is 1 if a smaller total is safer, and −1 if a larger one is. */
export function shapeOf(set: Achievable, thresholds: number[], sign: number): Shape {
  const corners = set.corners.map(toPoint);
  const rays = set.rays.map(toPoint);
  const span = (axis: Axis, others: number[]) => {
    const steps = rays.map((ray) => ray[axis]);
    const own = spanOf([...corners.map((corner) => corner[axis]), ...others]);
    const sized = roomy(own, LOOP_STEPS * Math.max(0, ...steps.map(Math.abs)));
    const room = (sign: number) => (steps.some((step) => sign * step > 0) ? RAY_ROOM : 0);
    return padded(sized, room(-1), room(1));
  };
  const bounds = { x: span("x", thresholds), y: span("y", []) };
  const farEnds = rays.flatMap((ray) => {
    const steps = FAR / Math.max(...AXES.map((axis) => Math.abs(ray[axis]) / widthOf(bounds[axis])));
    return corners.map(({ x, y }) => ({ x: x + steps * ray.x, y: y + steps * ray.y }));
  });
  const hasLine = rays.length > 2 || rays.some((ray) => rays.some((other) => areOpposite(ray, other)));
  const top = upperHull(corners.map(({ x, y }) => ({ x: sign * x, y })));
  const most = Math.max(...top.map(({ y }) => y));
  const totalOf = (corner: Point | undefined) => sign * (corner?.x ?? 0);
  return {
    corners: hasLine ? [] : corners,
    region: convexHull([...corners, ...farEnds]),
    bounds,
    safest: totalOf(top[0]),
    richest: totalOf(top.findLast(({ y }) => y >= most - 1e-6 * Math.abs(most))),
  };
}

export interface Subject {
  shape: Shape;
  /** Where it differs from the top of the set. */
  frontier: Point[];
  optimum?: Point;
  threshold?: number;
}

/** From the safest policy toward the most rewarding one, and as far as suits the threshold. */
function totalsInCloseUp({ safest, richest, bounds }: Shape, threshold?: number): Span {
  const way = richest - safest;
  const share = ((threshold ?? richest) - safest) / way;
  if (!(share >= 0 && share <= 1))
    return roomy(spanOf([safest, richest, threshold ?? safest]), widthOf(bounds.x));
  const steps = share > 0 ? Math.floor(Math.log(0.7 / share) / Math.log(ZOOM_STEP)) : 1;
  return roomy(spanOf([safest, safest + way / ZOOM_STEP ** clamp(steps, 0, 8)]), widthOf(bounds.x));
}

export const usualZoom = ({ safest, bounds }: Shape, threshold = Number.NaN): keyof typeof ZOOMS =>
  Math.abs(threshold - safest) < CRAMPED * widthOf(bounds.x) ? "near" : "all";

export function frameOf({ shape, frontier, optimum, threshold }: Subject, zoom: keyof typeof ZOOMS): Frame {
  const isWhole = zoom === "all";
  const x = isWhole ? shape.bounds.x : totalsInCloseUp(shape, threshold);
  // The set often ends in a cliff, whose foot would flatten all the rest.
  const middle = padded(x, -0.04, -0.04);
  const heights = (line: Point[]) => [
    ...middle.map((end) => heightAt(line, end)),
    ...line.filter((point) => point.x >= middle[0] && point.x <= middle[1]).map((point) => point.y),
  ];
  const own = isWhole ? shape.bounds.y : heights(upperHull(shape.region));
  const y = roomy(spanOf([...own, ...heights(frontier), optimum?.y ?? Number.NaN]), widthOf(shape.bounds.y));
  if (isWhole) return { x: padded(x, 0.05, 0.04), y: padded(y, 0.1, 0.14) };
  // There is room below for the body of the set, as far as it goes.
  const body = clamp((y[0] - shape.bounds.y[0]) / widthOf(y), 0, 0.6);
  return { x: padded(x, 0.08, 0.08), y: padded(y, body + 0.15, 0.22) };
}
