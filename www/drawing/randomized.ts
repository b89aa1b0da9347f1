// Outlines the states in which a policy at τ = 0 takes more than one action.

import type { Randomized } from "#wasm";
import { counted, whole } from "../base/format";
import { type Box, centreOf } from "../base/geometry";
import type { Theme } from "../state/theme";
import type { Camera } from "./camera";
import type { Shown } from "./layers";
import type { Outline, Pen } from "./pen";

/** In pixels, so that one state of a large world can still be found. */
const LEAST_SIDE = 12;
/** An outline goes round a circle, and just inside a box, where the edge of the picture cannot cut it. */
const ROUND_GAP = 4.5;
const INSET = 1;
const ARC_PIECES = 12;
const MOST_STEPS_LISTED = 3;

export const randomizedOf = (shown: Shown | undefined): Randomized[] | undefined =>
  (shown && "randomized" in shown && shown.randomized) || undefined;

/** For a legend. `place` is what the world calls a state. */
export function aboutRandomized(randomized: Randomized[], place: string): string {
  if (randomized.length === 0) return `randomizes in no ${place}`;
  const where = `randomizes in ${counted(new Set(randomized.map(({ state }) => state)).size, place)}`;
  const steps = [...new Set(randomized.flatMap(({ step }) => step ?? []))];
  if (steps.length === 0) return where;
  if (steps.length > MOST_STEPS_LISTED) return `${where}, at ${whole(steps.length)} different steps`;
  return `${where}, at ${steps.length > 1 ? "steps" : "step"} ${new Intl.ListFormat("en-GB").format(steps.map(whole))}`;
}

/** Points on a circle, through `turn` radians from the angle `from`. */
const arcPoints = (x: number, y: number, radius: number, from: number, turn: number): number[] =>
  Array.from({ length: ARC_PIECES + 1 }, (_, point) => from + (turn * point) / ARC_PIECES).flatMap(
    (angle) => [x + radius * Math.cos(angle), y + radius * Math.sin(angle)],
  );

function border(box: Box, isRound: boolean): Outline {
  const { x, y } = centreOf(box);
  const half = (side: number) => Math.max(LEAST_SIDE, side + (isRound ? 2 * ROUND_GAP : -2 * INSET)) / 2;
  const [across, down] = [half(box.width), half(box.height)];
  // A circle is dashed, since a second whole ring marks an end state.
  if (isRound) {
    const count = Math.round(0.6 * across);
    const period = (2 * Math.PI) / count;
    return Array.from({ length: count }, (_, dash) => arcPoints(x, y, across, dash * period, 0.6 * period));
  }
  const radius = Math.min(10, 0.4 * across);
  const corners = [0, 1, 2, 3].flatMap((corner) => {
    const centreX = x + (corner % 3 === 0 ? 1 : -1) * (across - radius);
    const centreY = y + (corner < 2 ? 1 : -1) * (down - radius);
    return arcPoints(centreX, centreY, radius, (corner * Math.PI) / 2, Math.PI / 2);
  });
  return [[...corners, ...corners.slice(0, 4)]];
}

/** With a horizon, a state that randomizes only at other steps than the one shown is paler. */
export function drawRandomized(
  pen: Pen,
  camera: Camera,
  theme: Theme,
  shown: Shown | undefined,
  boxOf: (state: number) => Box | undefined,
  isRound = false,
): void {
  const shownStep = shown && "step" in shown ? shown.step : null;
  const isNow = new Map<number, boolean>();
  for (const { state, step } of randomizedOf(shown) ?? [])
    isNow.set(state, isNow.get(state) || step === shownStep);
  const now: Outline = [];
  const others: Outline = [];
  for (const [state, is] of isNow) {
    const box = boxOf(state);
    if (box) (is ? now : others).push(...border(camera.boxOnCanvas(box), isRound));
  }
  const width = camera.side > 30 ? 3 : 2;
  if (isNow.size > 0) pen.stroke([...now, ...others], theme.paper, 0.9, width + 2);
  if (others.length > 0) pen.stroke(others, theme.accent, 0.45, width);
  if (now.length > 0) pen.stroke(now, theme.accent, 1, width);
}

/** The outline alone, 24 pixels square with the origin at mid-left. */
export function drawRandomizedSwatch(pen: Pen, theme: Theme, isRound = false): void {
  const side = isRound ? 21 - 2 * ROUND_GAP : 21 + 2 * INSET;
  const box = { x: 12 - side / 2, y: -side / 2, width: side, height: side };
  pen.stroke(border(box, isRound), theme.accent, 1, 2.5);
}
