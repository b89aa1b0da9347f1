// The layout of an exported picture: title, legend, the picture itself, and caption.

import type { Size } from "../base/geometry";
import { escaped } from "../base/markup";
import type { Lettering } from "../drawing/pen";
import { element, FONT, text } from "../drawing/svg";
import { theme } from "../state/theme";

const SLIDE: Size = { width: 1280, height: 720 };
const MARGIN = 40;
export const WORD_SIZE = 20;
const LINE = 32;
const MOST_LEGEND_LINES = 4;

/** An entry of the legend. Its sample is markup, drawn rightward from the origin and centred on it. */
export interface Entry {
  sample: string;
  sampleWidth: number;
  words: string;
}

export interface Slide {
  title: string;
  legend: Entry[];
  caption: string;
  /** Markup that fills this much room, from the origin. */
  draw(room: Size): string;
}

const ruler = document.createElement("canvas").getContext("2d") as CanvasRenderingContext2D;

function widthOf(words: string, { size, bold }: Lettering): number {
  ruler.font = `${bold ? 700 : 400} ${size}px ${FONT}`;
  return ruler.measureText(words).width;
}

function fitted(words: string, lettering: Lettering, room: number): string {
  const letters = Array.from(words).slice(0, 300);
  if (widthOf(words, lettering) <= room) return words;
  while (widthOf(`${letters.join("")}…`, lettering) > room) letters.pop();
  return `${letters.join("")}…`;
}

const placed = (x: number, y: number, content: string) =>
  element("g", { transform: `translate(${x} ${y})` }, content);

export function toSvg({ title, legend, caption, draw }: Slide): Blob {
  const { ink, muted, paper } = theme.peek();
  const heading = { size: 32, color: ink, bold: true };
  const plain = { size: WORD_SIZE, color: ink };
  const width = SLIDE.width - 2 * MARGIN;
  const parts = [
    element("title", {}, escaped(title)),
    element("rect", { ...SLIDE, fill: paper }),
    text(fitted(title, heading, width), MARGIN, MARGIN + 8, heading),
    text(fitted(caption, plain, width), MARGIN, SLIDE.height - MARGIN + 6, { ...plain, color: muted }),
  ];
  let x = 0;
  let line = 0;
  for (const { sample, sampleWidth, words } of legend) {
    const shown = fitted(words, plain, width / 2);
    const length = sampleWidth + widthOf(shown, plain);
    if (x + length > width && line + 1 === MOST_LEGEND_LINES) break;
    if (x + length > width) [x, line] = [0, line + 1];
    parts.push(placed(MARGIN + x, MARGIN + 52 + line * LINE, sample + text(shown, sampleWidth, 0, plain)));
    x += length + 26;
  }
  const top = MARGIN + 44 + (legend.length > 0 ? line + 1 : 0) * LINE;
  parts.push(placed(MARGIN, top, draw({ width, height: SLIDE.height - top - MARGIN - 20 })));
  const root = {
    xmlns: "http://www.w3.org/2000/svg",
    ...SLIDE,
    viewBox: `0 0 ${SLIDE.width} ${SLIDE.height}`,
    "font-family": FONT,
  };
  return new Blob([element("svg", root, parts.join("\n"))], { type: "image/svg+xml" });
}

/** At twice the slide's size. */
export async function toPng(svg: Blob): Promise<Blob> {
  const image = Object.assign(new Image(), { src: URL.createObjectURL(svg) });
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  const canvas = Object.assign(document.createElement("canvas"), {
    width: 2 * SLIDE.width,
    height: 2 * SLIDE.height,
  });
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return new Promise((resolve, reject) =>
    canvas.toBlob((png) => (png ? resolve(png) : reject(new Error("The browser made no image.")))),
  );
}
