// The dual function over a line or a plane of multipliers, filled in from coarse to fine.

import { useMemo } from "preact/hooks";
import { type Asked, problemOf, useAnswers } from "../../runs/answers";
import { theme } from "../../state/theme";
import { coarseToFine } from "../common";
import { contoursOf, type Plane } from "./contours";
import { along, type Span } from "./frame";

const CURVE_ROUNDS = 7;

/** The multipliers that vary, and where the others are held. */
export interface Slice {
  axes: { index: number; span: Span }[];
  held: number[];
}

export interface Lines {
  x: Float64Array;
  y: Float64Array;
}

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

function toCurve(found: Found): Lines {
  const points = found
    .flatMap(({ tag, answer }) =>
      tag.shares.map(
        ([share = 0], at) => [along(tag.axes[0]?.span ?? [0, 1], share), answer[at] ?? 0] as const,
      ),
    )
    .sort((a, b) => a[0] - b[0]);
  return { x: Float64Array.from(points, ([x]) => x), y: Float64Array.from(points, ([, y]) => y) };
}

/** The finest lattice so far. */
function toPlane(found: Found): Plane | undefined {
  const { tag, answer } = found.at(-1) ?? {};
  const [across, up] = tag?.axes ?? [];
  if (!tag || !answer || !across || !up) return undefined;
  const last = Math.sqrt(answer.length) - 1;
  const heights = Array<number>(answer.length);
  tag.shares.forEach(([x = 0, y = 0], at) => {
    heights[Math.round(y * last) * (last + 1) + Math.round(x * last)] = answer[at] ?? 0;
  });
  return { across: across.span, up: up.span, heights };
}

/** The dual that the method works on, as a curve or as contours. `withCold` adds the curve at τ = 0. */
export function useLandscape(slice: Slice, withCold: boolean, states: number) {
  const fixed = slice.held.filter((_, index) => slice.axes.every((axis) => axis.index !== index));
  const { value, fresh } = useAnswers(
    "dual",
    () => batches(slice, withCold ? [false, true] : [false], states),
    (draft, settings) => [
      ...problemOf(draft, settings),
      ...fixed,
      ...slice.axes.flatMap(({ index, span }) => [index, ...span]),
    ],
  );
  const shapes = useMemo(() => {
    const fitting = (value ?? []).filter(({ tag }) => tag.axes.length === slice.axes.length);
    const curve = (cold: boolean) =>
      toCurve(fitting.filter(({ tag }) => tag.axes.length === 1 && tag.cold === cold));
    const plane = toPlane(fitting);
    return { own: curve(false), cold: curve(true), contours: plane ? contoursOf(plane, theme.value) : [] };
  }, [value, slice.axes.length, theme.value]);
  // The solver gives NaN where the dual is infinite.
  const hasGaps = !!value?.some(({ tag, answer }) => !tag.cold && answer.some(Number.isNaN));
  return { ...shapes, fresh, hasGaps };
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
