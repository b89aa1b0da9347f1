// Writing SVG. All text goes through `escaped`, so a user's words never become markup.

import { escaped } from "../base/markup";
import type { Camera } from "./camera";
import { type Rgb, toCss } from "./colors";
import type { Lettering, Outline, Pen } from "./pen";

/** A file cannot count on the page's own font, so it names ones that most machines have. */
export const FONT = "Helvetica, Arial, sans-serif";

const short = (length: number) => String(Number(length.toFixed(2)));

/** `content` is markup. */
export function element(
  name: string,
  attributes: Record<string, string | number | undefined>,
  content = "",
): string {
  const written = Object.entries(attributes).map(([key, value]) =>
    value === undefined ? "" : ` ${key}="${typeof value === "number" ? short(value) : escaped(value)}"`,
  );
  return `<${name}${written.join("")}${content ? `>${content}</${name}>` : "/>"}`;
}

/** Centred on `y`, by its baseline, since not every program knows `dominant-baseline`. */
export function text(
  words: string,
  x: number,
  y: number,
  { size, color, bold }: Lettering,
  anchor?: "middle",
): string {
  const look = {
    "font-size": size,
    "font-weight": bold ? 700 : undefined,
    "text-anchor": anchor,
    fill: color,
  };
  return element("text", { x, y: y + 0.35 * size, ...look }, escaped(words));
}

const toPath = (outline: Outline) => outline.map((run) => `M${run.map(short).join(" ")}`).join("");

export class SvgPen implements Pen {
  readonly elements: string[] = [];

  /** One path for each colour, in which like neighbours are one rectangle. */
  cells(camera: Camera, colorAt: (x: number, y: number) => Rgb | undefined): void {
    const [first, last] = camera.visible();
    const { left, top, side } = camera;
    const paths = new Map<string, string>();
    for (let y = first.y; y <= last.y; y++) {
      const row = Array.from({ length: last.x - first.x + 1 }, (_, x) => colorAt(first.x + x, y)).map(
        (color) => color && toCss(color),
      );
      for (let from = 0, to = 1; from < row.length; from = to++) {
        const color = row[from];
        while (to < row.length && row[to] === color) to++;
        if (color)
          paths.set(color, `${paths.get(color) ?? ""}M${first.x + from} ${y}h${to - from}v1h${from - to}z`);
      }
    }
    const transform = `translate(${left} ${top}) scale(${side})`;
    const content = [...paths].map(([fill, d]) => element("path", { fill, d })).join("");
    this.elements.push(element("g", { transform, "shape-rendering": "crispEdges" }, content));
  }

  fill(outline: Outline, fill: string, opacity: number): void {
    this.elements.push(element("path", { fill, opacity, d: toPath(outline) }));
  }

  stroke(outline: Outline, stroke: string, opacity: number, width: number): void {
    this.elements.push(
      element("path", { fill: "none", stroke, opacity, "stroke-width": width, d: toPath(outline) }),
    );
  }

  disc(cx: number, cy: number, r: number, fill: string): void {
    this.elements.push(element("circle", { cx, cy, r, fill }));
  }

  text(words: string, x: number, y: number, lettering: Lettering): void {
    this.elements.push(text(words, x, y, lettering, "middle"));
  }
}
