// Where a layer's colours hide the tiles, each region that pays a signal is outlined in that signal's colour.

import { clamp } from "../../base/format";
import type { Camera } from "../../drawing/camera";
import { DIRECTIONS } from "../../drawing/glyphs";
import type { Outline, Pen } from "../../drawing/pen";
import type { Theme } from "../../state/theme";

/** `colorsAt` gives the colours of a cell's signals, and none outside the world. */
export function outlineSignals(
  pen: Pen,
  camera: Camera,
  theme: Theme,
  colorsAt: (x: number, y: number) => string[],
): void {
  const { left, top, side } = camera;
  const [first, last] = camera.visible();
  const width = clamp(side / 10, 0.6, 4);
  const outlines = new Map<string, Outline>();
  const addEdge = (color: string, x: number, y: number, dx: number, dy: number) => {
    // It lies just inside the region, so that two regions that touch both keep their outlines.
    const out = (side - width) / 2;
    const middleX = left + (x + 0.5) * side + dx * out;
    const middleY = top + (y + 0.5) * side + dy * out;
    // At an inner corner it runs on, to meet the next edge.
    const end = (way: number) => {
      const turnsIn = colorsAt(x + dx + way * dy, y + dy + way * dx).includes(color);
      const reach = way * (side / 2 + (turnsIn ? width : 0));
      return [middleX + dy * reach, middleY + dx * reach];
    };
    const outline = outlines.get(color) ?? [];
    outline.push([...end(-1), ...end(1)]);
    outlines.set(color, outline);
  };
  for (let y = first.y; y <= last.y; y++) {
    for (let x = first.x; x <= last.x; x++) {
      for (const color of colorsAt(x, y)) {
        for (const [dx, dy] of DIRECTIONS)
          if (!colorsAt(x + dx, y + dy).includes(color)) addEdge(color, x, y, dx, dy);
      }
    }
  }
  // A border of the page's colour sets it apart from any colour of the scale.
  if (width >= 1) for (const outline of outlines.values()) pen.stroke(outline, theme.paper, 1, 1.9 * width);
  for (const [color, outline] of outlines) pen.stroke(outline, color, 1, width);
}
