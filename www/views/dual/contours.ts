// The dual of two multipliers as filled contours.

import { contours } from "d3-contour";
import type { Contour } from "#wasm";
import { clamp, figure } from "../../base/format";
import { blend } from "../../drawing/colors";
import type { Theme } from "../../state/theme";
import { along, type Span } from "./frame";

const LEVELS = 9;
/** The share of the plot along each edge that is too near it for a label. */
const LABEL_MARGIN = 0.08;

/** Heights on a square lattice, row by row from the bottom. They are NaN where the dual is infinite. */
export interface Plane {
  across: Span;
  up: Span;
  heights: number[];
}

type Place = [x: number, y: number];

/** From the highest down. They rise as squares, so that round a smooth minimum the rings are evenly spaced. */
function roundLevels(least: number, most: number): { height: number; label: string }[] {
  const at = (level: number) => least + (most - least) * (level / (LEVELS + 0.6)) ** 2;
  const order = (size: number) => Math.floor(Math.log10(Math.abs(size)));
  // A dual that is flat but for rounding has no contours.
  if (most - least <= 1e-12 * Math.abs(most)) return [];
  return Array.from({ length: LEVELS }, (_, index) => {
    const level = LEVELS - index;
    const power = order((at(level) - at(level - 1)) / 2);
    const height = Math.round(at(level) / 10 ** power) * 10 ** power;
    return { height, label: figure(height, clamp(order(height) - power + 1, 1, 15)) };
  });
}

/** The ring, begun at its point nearest to the line from `from` to `to` where a label has room. */
function begunAtLine(ring: Place[], [fromX, fromY]: Place, [toX, toY]: Place): Place[] {
  const [dx, dy] = [toX - fromX, toY - fromY];
  const distances = ring.map(([x, y]) => {
    if (Math.min(x, y, 1 - x, 1 - y) < LABEL_MARGIN) return Number.POSITIVE_INFINITY;
    const share = clamp(((x - fromX) * dx + (y - fromY) * dy) / (dx * dx + dy * dy), 0, 1);
    return Math.hypot(x - fromX - share * dx, y - fromY - share * dy);
  });
  const first = Math.max(0, distances.indexOf(Math.min(...distances)));
  return [...ring.slice(first), ...ring.slice(0, first + 1)];
}

/** The colour of the ground at a depth from 0, the highest, to 1. */
const depthColor = ({ paper, visited }: Theme, depth: number): string =>
  blend(paper, visited, 0.08 + 0.92 * depth ** 1.3);

/** The dual is convex, so the region below each level has no holes. The labels line up toward the highest point. */
export function contoursOf({ across, up, heights }: Plane, theme: Theme): Contour[] {
  const finite = heights.filter(Number.isFinite);
  if (finite.length === 0) return [];
  const [least, most] = [Math.min(...finite), Math.max(...finite)];
  const side = Math.sqrt(heights.length);
  const placeOf = (height: number): Place => {
    const at = heights.indexOf(height);
    return [(at % side) / (side - 1), Math.floor(at / side) / (side - 1)];
  };
  // d3 centres a sample in its cell, and closes each ring round the outside of the samples.
  const share = (place = 0) => clamp((place - 0.5) / (side - 1), 0, 1);
  // It outlines what lies above a threshold.
  const depths = heights.map((height) => (Number.isFinite(height) ? -height : -Number.MAX_VALUE));
  const tracer = contours().size([side, side]);
  const levels = [{ height: most, label: "" }, ...roundLevels(least, most)];
  return levels.flatMap(({ height, label }, index) =>
    tracer.contour(depths, -height).coordinates.map(([outer = []], piece): Contour => {
      const shares = outer.map(([x, y]): Place => [share(x), share(y)]);
      const ring = begunAtLine(shares, placeOf(least), placeOf(most));
      return {
        x: Float64Array.from(ring, ([x]) => along(across, x)),
        y: Float64Array.from(ring, ([, y]) => along(up, y)),
        fill: depthColor(theme, index / LEVELS),
        color: blend(theme.accent, theme.ink, 0.45),
        label: piece === 0 ? label : "",
      };
    }),
  );
}
