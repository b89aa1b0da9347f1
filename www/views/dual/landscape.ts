// The dual function over a line or a plane of multipliers, filled in from coarse to fine.

import { contours } from "d3-contour";
import { useMemo } from "preact/hooks";
import { type Asked, problemOf, useAnswers } from "../../runs/answers";
import { coarseToFine } from "../common";
import { along, type Span } from "./frame";

const CURVE_ROUNDS = 7;
const LEVELS = 10;
const COLD_LEVELS = 4;

/** The multipliers that vary, and where the others are held. */
export interface Slice {
  axes: { index: number; span: Span }[];
  held: number[];
}

export interface Lines {
  x: Float64Array;
  y: Float64Array;
}

export const NO_LINES: Lines = { x: new Float64Array(), y: new Float64Array() };

interface Batch {
  cold: boolean;
  axes: Slice["axes"];
  /** For each point, its share of the way along each axis. */
  shares: number[][];
}

function* batches({ axes, held }: Slice, temperatures: boolean[], states: number): Iterable<Asked<Batch>> {
  const [ends = [], half = [], quarters = [], ...finer] = coarseToFine(CURVE_ROUNDS);
  const curve = [[...ends, ...half, ...quarters].sort(), ...finer].map((round) =>
    round.map((share) => [share]),
  );
  // Rows go back and forth, so that each solve starts from a neighbour's.
  const plane = (side: number) =>
    Array.from({ length: side * side }, (_, cell) => {
      const row = Math.floor(cell / side);
      const column = cell % side;
      return [(row % 2 === 0 ? column : side - 1 - column) / (side - 1), row / (side - 1)];
    });
  const sides = states > 10_000 ? [5, 11] : states > 1000 ? [5, 11, 21] : [9, 21, 49];
  for (const shares of axes.length === 1 ? curve : sides.map(plane)) {
    const points = shares.flatMap((point) => {
      const multipliers = [...held];
      axes.forEach(({ index, span }, axis) => {
        multipliers[index] = along(span, point[axis] ?? 0);
      });
      return multipliers;
    });
    for (const cold of temperatures) {
      yield { tag: { cold, axes, shares }, question: { dual: { points: Float64Array.from(points), cold } } };
    }
  }
}

type Found = { tag: Batch; answer: Float64Array }[];

function toCurve(found: Found): Lines[] {
  const points = found
    .flatMap(({ tag, answer }) =>
      tag.shares.map(
        ([share = 0], at) => [along(tag.axes[0]?.span ?? [0, 1], share), answer[at] ?? 0] as const,
      ),
    )
    .sort((a, b) => a[0] - b[0]);
  return [{ x: Float64Array.from(points, ([x]) => x), y: Float64Array.from(points, ([, y]) => y) }];
}

/** Levels rise as squares, so that round a smooth minimum the rings are evenly spaced. */
function toContours(found: Found, count: number): Lines[] {
  const { tag, answer } = found.at(-1) ?? {};
  const [across, up] = tag?.axes ?? [];
  if (!tag || !answer || !across || !up) return [];
  const last = Math.sqrt(answer.length) - 1;
  const heights = Array<number>(answer.length);
  tag.shares.forEach(([x = 0, y = 0], at) => {
    heights[Math.round(y * last) * (last + 1) + Math.round(x * last)] = answer[at] ?? 0;
  });
  const finite = heights.filter(Number.isFinite);
  if (finite.length === 0) return [];
  const least = Math.min(...finite);
  const most = Math.max(...finite);
  const levels = Array.from(
    { length: count },
    (_, level) => least + (most - least) * ((level + 0.6) / (count + 0.5)) ** 2,
  );
  // d3 centres a sample in its cell, and closes each ring round the outside of the samples.
  const share = (place: number) => (place >= 0.5 && place <= last + 0.5 ? (place - 0.5) / last : Number.NaN);
  return contours()
    .size([last + 1, last + 1])
    .thresholds(levels)(heights.map((height) => (Number.isNaN(height) ? most : height)))
    .map(({ coordinates }) => {
      const points = coordinates.flat().flatMap((ring) => [...ring, []]);
      return {
        x: Float64Array.from(points, ([x = -1]) => along(across.span, share(x))),
        y: Float64Array.from(points, ([, y = -1]) => along(up.span, share(y))),
      };
    });
}

/** The dual that the method works on, and if that is regularized also the dual at τ = 0. Each is a curve or contours. */
export function useLandscape(slice: Slice, regularized: boolean, states: number) {
  const fixed = slice.held.filter((_, index) => slice.axes.every((axis) => axis.index !== index));
  const { value, fresh } = useAnswers(
    "dual",
    () => batches(slice, regularized ? [false, true] : [false], states),
    (draft, settings) => [
      ...problemOf(draft, settings),
      ...fixed,
      ...slice.axes.flatMap(({ index, span }) => [index, ...span]),
    ],
  );
  const lines = useMemo(() => {
    const fitting = (value ?? []).filter(({ tag }) => tag.axes.length === slice.axes.length);
    const of = (cold: boolean) => {
      const found = fitting.filter(({ tag }) => tag.cold === cold);
      return slice.axes.length === 1 ? toCurve(found) : toContours(found, cold ? COLD_LEVELS : LEVELS);
    };
    return { levels: of(false), coldLevels: of(true) };
  }, [value, slice.axes.length]);
  // The solver gives NaN where the dual is infinite.
  const hasGaps = !!value?.some(({ tag, answer }) => !tag.cold && answer.some(Number.isNaN));
  return { ...lines, fresh, hasGaps };
}

/** Between a curve's samples; NaN beyond them. */
export function heightAt({ x, y }: Lines, multiplier: number): number {
  const after = Math.max(
    1,
    x.findIndex((sample) => sample >= multiplier),
  );
  const left = x[after - 1] ?? 0;
  const right = x[after] ?? 0;
  const from = y[after - 1] ?? 0;
  const to = y[after] ?? 0;
  return multiplier >= left && multiplier <= right
    ? from + ((to - from) * (multiplier - left)) / (right - left)
    : Number.NaN;
}

/** How far the lower curve can rise and stay under the upper. Raised so, their shapes can be compared. */
export function leastGap(upper: Lines, lower: Lines): number {
  const gaps = lower.y
    .map((height, at) => heightAt(upper, lower.x[at] ?? 0) - height)
    .filter(Number.isFinite);
  return gaps.length > 0 ? Math.min(...gaps) : 0;
}
