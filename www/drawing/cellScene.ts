// What all scenes of square cells share. A cell is one unit wide.

import type { Box, Cell, Point } from "../base/geometry";
import { contains, nearestCell } from "../base/geometry";
import type { Theme } from "../state/theme";
import type { Camera } from "./camera";
import type { Outline, Pen } from "./pen";
import type { Scene } from "./scene";

/** Smaller cells have no room for a question mark. */
const MARK_SIDE = 24;

const boxOf = (cell: Cell): Box => ({ ...cell, width: 1, height: 1 });

export abstract class CellScene implements Pick<Scene, "hitTest" | "nearest" | "neighbour"> {
  abstract readonly width: number;
  abstract readonly height: number;

  hitTest(point: Point): Box | undefined {
    return contains(this, point) ? this.nearest(point) : undefined;
  }

  nearest(point: Point): Box {
    return boxOf(nearestCell(this, point));
  }

  neighbour(from: Box, direction: Point): Box {
    return this.nearest({ x: from.x + direction.x, y: from.y + direction.y });
  }
}

export function strokeCellEdges(pen: Pen, camera: Camera, color: string): void {
  const [first, last] = camera.visible();
  const { left, top, side } = camera;
  const thickness = side > 40 ? 2 : 1;
  const edges = [] as Outline;
  const sharp = (place: number) => Math.round(place - thickness / 2) + thickness / 2;
  for (let x = first.x + 1; x <= last.x; x++) {
    const across = sharp(left + x * side);
    edges.push([across, top + first.y * side, across, top + (last.y + 1) * side]);
  }
  for (let y = first.y + 1; y <= last.y; y++) {
    const down = sharp(top + y * side);
    edges.push([left + first.x * side, down, left + (last.x + 1) * side, down]);
  }
  pen.stroke(edges, color, 1, thickness);
}

/** Fog over the cells that a learner has not tried. What is under it stays visible. */
export function drawFog(
  pen: Pen,
  camera: Camera,
  theme: Theme,
  isUntried: (x: number, y: number) => boolean,
): void {
  const { left, top, side } = camera;
  const [first, last] = camera.visible();
  const strips: Outline = [];
  const marks: [number, number][] = [];
  for (let y = first.y; y <= last.y; y++) {
    const upper = top + y * side;
    for (let x = first.x; x <= last.x; x++) {
      const from = left + x * side;
      for (; x <= last.x && isUntried(x, y); x++)
        if (side >= MARK_SIDE) marks.push([left + (x + 0.82) * side, upper + 0.8 * side]);
      const to = left + x * side;
      if (to > from) strips.push([from, upper, to, upper, to, upper + side, from, upper + side]);
    }
  }
  pen.fill(strips, theme.fog, 0.62);
  for (const [x, y] of marks) pen.text("?", x, y, { size: Math.min(16, 0.3 * side), color: theme.muted });
}
