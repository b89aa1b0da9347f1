// The names in the picture, the most important first.

import type { Note } from "#wasm";
import { clamp } from "../../base/format";
import type { Point } from "../../base/geometry";
import { between } from "../../base/geometry";
import { theme } from "../../state/theme";
import type { Layout, Picture } from "./layout";
import { centroidOf, clipLine, cut, heightAt, spanOf, widthOf } from "./plane";
import { limitOf } from "./words";

/** A part of the set is named if it covers this share of the frame, and this share of its width. */
const NAMED_SHARE = 0.025;
const NAMED_WIDTH = 0.12;

/** For an upper bound, where the set rises to the right. For a lower bound they are mirrored. */
// biome-ignore format: one note to a line
const SIDES = {
  dual: [[-1, 1], [1, 1.3], [1, -1], [-1, -1.2], [1, 2.2]],
  optimum: [[1.1, -1.2], [-1.1, -1.2], [1.1, -2.2], [1.1, 1.2]],
  miss: [[0, -1], [0, 1], [0, -2]],
  threshold: [[1, 0.6], [-1, 0.6], [1, 2.4], [2, 0.6]],
  frontier: [[0, 1.1], [0, -1.2], [1, 0.8], [-1, -0.8], [-1, 0.8], [1, -0.8], [0, 2.2], [0, -2.4]],
  lift: [[1, 0], [-1, 0], [1, 1.5], [1, -1.5]],
  inset: [[0, 0.7]],
  area: [[0, 0], [0, -1.2], [0, 1.2], [0, -2.4]],
} satisfies Record<string, Note["sides"]>;

export function notesOf(picture: Picture, layout: Layout): Note[] {
  const { frame, constraints, color } = picture;
  const { out, whole, frontier, excess, inset } = layout;
  const { ink, muted, accent, bad } = theme.value;
  const note = (kind: keyof typeof SIDES, at: Point | undefined, text: string, color: string): Note[] =>
    at && Number.isFinite(at.x + at.y)
      ? [{ x: at.x, y: at.y, text, color, sides: SIDES[kind].map(([x, y]) => [out * x, y]) }]
      : [];
  /** The middle of a segment's visible part, if that is at least this share of the frame long. */
  const halfway = (ends: Point[], least: number) => {
    const [from, to] = clipLine(ends, layout.inner).slice(-2);
    if (!from || !to) return undefined;
    const length = Math.hypot((to.x - from.x) / widthOf(frame.x), (to.y - from.y) / widthOf(frame.y));
    return length > least ? between(from, to, 0.5) : undefined;
  };
  const within = (part: Point[]) => {
    const beside = inset && (layout.isInsetOnRight ? [frame.x[0], inset.x[0]] : [inset.x[1], frame.x[1]]);
    const centre = centroidOf(beside ? cut(part, "x", spanOf(beside)) : part, frame);
    const isWide = widthOf(spanOf(part.map(({ x }) => x))) > NAMED_WIDTH * widthOf(frame.x);
    return isWide && centre.share > NAMED_SHARE ? centre : undefined;
  };
  const threshold = constraints[0]?.threshold;
  const forbidden =
    threshold === undefined
      ? []
      : cut(whole, "x", spanOf([threshold, threshold + 2 * out * widthOf(frame.x)]));
  const far = frame.x[0] + (0.5 + 0.2 * out) * widthOf(frame.x);
  const along = clamp(far, frontier[0]?.x ?? far, frontier.at(-1)?.x ?? far);
  const floor = frame.y[0] + 0.01 * widthOf(frame.y);
  return [
    note("dual", layout.dual, picture.dualName, ink),
    note("optimum", picture.optimum, "optimum", ink),
    note("miss", halfway(layout.miss, 0.02), excess > 0 ? "violation" : "to spare", excess > 0 ? bad : muted),
    ...constraints.map((one) => note("threshold", { x: one.threshold, y: floor }, limitOf(one), color)),
    note("frontier", { x: along, y: heightAt(frontier, along) }, picture.frontierName, accent),
    note("lift", halfway(layout.lift, 0.15), picture.liftName, accent),
    note("inset", inset && { x: (inset.x[0] + inset.x[1]) / 2, y: inset.y[1] }, "the whole set", muted),
    note("area", within(forbidden), "not feasible", muted),
    note("area", within(layout.allowed), picture.allowedName, accent),
    note("area", threshold === undefined ? within(whole) : undefined, "all policies", muted),
  ].flat();
}
