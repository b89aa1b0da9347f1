// What the picture shows, and where each part of it goes.

import type { StatedConstraint } from "#wasm";
import type { Point } from "../../base/geometry";
import { heightOfLine, type Support, slopeSign } from "./answers";
import { clipPolygon, cut, type Frame, holds, partOf, type Span, upperHull, widthOf } from "./plane";

/** Corners that are nearer than this share of the frame get one dot. */
const DOT_SPACING = 0.014;

export interface Picture {
  frame: Frame;
  signal: string;
  color: string;
  /** Those on this signal. The line belongs to the first. */
  constraints: StatedConstraint[];
  region: Point[];
  /** In a close-up, the bounds of the whole set, which is then drawn small in a corner. */
  overview?: Frame;
  corners: Point[];
  allowedName: string;
  frontier: Point[];
  frontierName: string;
  /** Of the distance from a policy up to the frontier. */
  liftName: string;
  support?: Support;
  dualName: string;
  isByHand: boolean;
  /** Up to the one on screen. */
  iterates: Point[];
  optimum?: Point;
  chosenCorner?: Point;
}

/** The part of the set that meets these constraints on its signal. */
export function allowedPart(region: Point[], constraints: StatedConstraint[]): Point[] {
  const allowed = ({ sense, threshold }: StatedConstraint): Span =>
    sense === "at_most" ? [Number.NEGATIVE_INFINITY, threshold] : [threshold, Number.POSITIVE_INFINITY];
  return constraints.reduce((part, constraint) => cut(part, "x", allowed(constraint)), region);
}

/** The corners in the frame that can be told apart. */
export function distinct<Corner extends Point>(corners: Corner[], frame: Frame): Corner[] {
  const kept: Corner[] = [];
  const isApart = (a: Point, b: Point) =>
    Math.hypot((a.x - b.x) / widthOf(frame.x), (a.y - b.y) / widthOf(frame.y)) > DOT_SPACING;
  for (const corner of corners)
    if (holds(frame, corner) && kept.every((other) => isApart(corner, other))) kept.push(corner);
  return kept;
}

export function layoutOf(picture: Picture) {
  const { frame, constraints, support } = picture;
  const [own] = constraints;
  // The chart drops a point that rounding puts outside its ranges.
  const inner = partOf(frame, [1e-6, 1 - 1e-6], [1e-6, 1 - 1e-6]);
  const whole = clipPolygon(picture.region, inner);
  const out = own ? slopeSign(own) : 1;
  const onLine = (x: number) => (support ? [{ x, y: heightOfLine(support, x) }] : []);
  const hasFrontier = picture.frontier.length > 0;
  const picked = picture.isByHand ? support?.policy : undefined;
  const isInsetOnRight = !own || out > 0 || own.threshold < (frame.x[0] + frame.x[1]) / 2;
  return {
    inner,
    /** 1 if the constraint forbids the right side, and −1 if the left. */
    out,
    whole,
    allowed: own ? allowedPart(whole, constraints) : [],
    frontier: hasFrontier ? upperHull([...picture.frontier, ...(support ? [support.touch] : [])]) : [],
    line: frame.x.flatMap(onLine),
    dual: own && onLine(own.threshold)[0],
    /** From the line's policy to the frontier. */
    lift: support && hasFrontier ? [support.policy, support.touch] : [],
    picked,
    /** From a fixed penalty's policy to the threshold, and that distance as a share of the frame. */
    miss: own && picked ? [picked, { x: own.threshold, y: picked.y }] : [],
    excess: own && picked ? (out * (picked.x - own.threshold)) / widthOf(frame.x) : 0,
    inset: picture.overview && partOf(frame, isInsetOnRight ? [0.72, 0.985] : [0.015, 0.28], [0.03, 0.29]),
    isInsetOnRight,
  };
}

export type Layout = ReturnType<typeof layoutOf>;
