// The marks inside cells. Each adds to an outline, so that thousands take a few canvas calls.

import type { Outline, Pen } from "./pen";

/** A grid's actions, and the step that each takes. */
export const ACTIONS = ["up", "right", "down", "left"];
export const DIRECTIONS = [
  [0, -1],
  [1, 0],
  [0, 1],
  [-1, 0],
] as const;

const ARROW = [
  [0, 0.075],
  [0.52, 0.075],
  [0.52, 0.28],
  [1, 0],
  [0.52, -0.28],
  [0.52, -0.075],
  [0, -0.075],
] as const;

/** An arrow from (x, y) whose area is in proportion to the square of its length. */
export function addArrow(outline: Outline, x: number, y: number, dx: number, dy: number): void {
  outline.push(
    ARROW.flatMap(([along, across]) => [x + along * dx - across * dy, y + along * dy + across * dx]),
  );
}

/** A triangle with its tip at (x, y). */
export function addPointer(outline: Outline, x: number, y: number, dx: number, dy: number): void {
  outline.push([x, y, x - dx - dy, y - dy + dx, x - dx + dy, y - dy - dx]);
}

/** Diagonal lines that join up from one square to the next. */
export function addHatch(outline: Outline, left: number, top: number, side: number, mirrored: boolean): void {
  const count = Math.max(2, Math.round(side / 11));
  const x = (offset: number) => left + (mirrored ? side - offset : offset);
  for (let line = 0; line < 2 * count; line++) {
    const reach = ((line + 0.5) * side) / count;
    const near = Math.max(0, reach - side);
    const far = Math.min(side, reach);
    outline.push([x(near), top + far, x(far), top + near]);
  }
}

/** Paths by opacity, in a few steps. */
export class FadedPaths {
  private static readonly STEPS = 10;
  private readonly paths = new Map<number, Outline>();

  at(opacity: number): Outline {
    const step = Math.round(opacity * FadedPaths.STEPS);
    const path = this.paths.get(step) ?? [];
    this.paths.set(step, path);
    return path;
  }

  fill(pen: Pen, color: string): void {
    for (const [step, path] of this.paths) pen.fill(path, color, step / FadedPaths.STEPS);
  }
}
