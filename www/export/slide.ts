// The layout of an exported picture: the title and the problem's numbers, the picture beside its legend, and a caption.

import type { Size } from "../base/geometry";
import { escaped } from "../base/markup";
import type { Lettering } from "../drawing/pen";
import { element, FONT, text } from "../drawing/svg";
import { theme } from "../state/theme";
import { fitted, packed, widthOf, wrapped } from "./typesetting";

const SLIDE: Size = { width: 1280, height: 720 };
const MARGIN = 40;
const WIDTH = SLIDE.width - 2 * MARGIN;
/** About 20 points on a widescreen slide. */
export const WORD_SIZE = 26;
const LINE = 33;
const GAP = 14;
const WIDEST_LEGEND = 290;
/** The room for an entry's sample. */
const SAMPLE_WIDTH = 44;
/** Its spaces are wide ones, which SVG does not collapse. */
const FACT_SEPARATOR = "\u2002·\u2002";

/** An entry of the legend. Its sample is markup, drawn rightward from the origin and centred on it. */
export interface Entry {
  sample: string;
  words: string;
}

/** Colours from the lowest to the highest, with what they measure. */
interface ColorScale {
  colors: string[];
  caption: string;
  ends: [string, string];
}

/** What a reader needs to tell which problem and which moment this is. */
export interface Facts {
  setting: string[];
  /** One for each constraint. */
  limits: string[];
}

export interface Slide {
  title: string;
  facts: Facts;
  scale?: ColorScale;
  legend: Entry[];
  caption: string;
  /** Markup that fills this much room, from the origin. */
  draw(room: Size): string;
}

export const placed = (x: number, y: number, content: string): string =>
  element("g", { transform: `translate(${x} ${y})` }, content);

/** `top` is the upper edge of the first line. */
const paragraph = (lines: string[], x: number, top: number, lettering: Lettering) =>
  lines.map((line, index) => text(line, x, top + (index + 0.5) * LINE, lettering)).join("");

/** Unless all fits on one line, the constraints begin their own. */
function linesOf({ setting, limits }: Facts, lettering: Lettering): string[] {
  const pack = (pieces: string[]) => packed(pieces, FACT_SEPARATOR, lettering, WIDTH, 3);
  const together = pack([...setting, ...limits]);
  return together.length === 1 ? together : [...pack(setting), ...pack(limits)];
}

function drawScale({ colors, caption, ends: [low, high] }: ColorScale, lettering: Lettering) {
  const lines = wrapped(caption, lettering, WIDEST_LEGEND, 4);
  const top = lines.length * LINE + 4;
  const step = WIDEST_LEGEND / colors.length;
  const steps = colors.map((fill, level) =>
    element("rect", { x: level * step, y: top, width: step + 1, height: 22, fill }),
  );
  const markup =
    paragraph(lines, 0, 0, lettering) +
    steps.join("") +
    paragraph([low], 0, top + 24, lettering) +
    paragraph([high], WIDEST_LEGEND - widthOf(high, lettering), top + 24, lettering);
  return { markup, height: top + 24 + LINE + GAP };
}

/** One column. It counts the entries that it has no room for. */
function drawLegend({ scale, legend }: Slide, height: number, lettering: Lettering) {
  let { markup, height: top } = scale ? drawScale(scale, lettering) : { markup: "", height: 0 };
  let width = scale ? WIDEST_LEGEND : 0;
  const isCrowded = legend.length > 5;
  for (const [index, { sample, words }] of legend.entries()) {
    const lines = wrapped(words, lettering, WIDEST_LEGEND - SAMPLE_WIDTH, isCrowded ? 2 : 3);
    const left = legend.length - index;
    if (top + (lines.length + (left > 1 ? 1 : 0)) * LINE > height) {
      markup += paragraph([`and ${left} more`], 0, top, lettering);
      break;
    }
    markup += placed(0, top + LINE / 2, sample) + paragraph(lines, SAMPLE_WIDTH, top, lettering);
    width = Math.max(width, ...lines.map((line) => SAMPLE_WIDTH + widthOf(line, lettering)));
    top += lines.length * LINE + (isCrowded ? 2 : 8);
  }
  return { markup, width };
}

export function toSvg(slide: Slide): Blob {
  const { ink, muted, paper } = theme.peek();
  const heading = { size: 40, color: ink, bold: true };
  const plain = { size: WORD_SIZE, color: ink };
  const facts = linesOf(slide.facts, plain);
  const caption = wrapped(slide.caption, plain, WIDTH, 3);
  const factsTop = MARGIN + 36;
  const top = factsTop + facts.length * LINE + GAP;
  const captionTop = SLIDE.height - 24 - caption.length * LINE;
  const height = captionTop - GAP - top;
  const legend = drawLegend(slide, height - GAP, plain);
  const parts = [
    element("title", {}, escaped(slide.title)),
    element("rect", { ...SLIDE, fill: paper }),
    text(fitted(slide.title, heading, WIDTH), MARGIN, MARGIN + 8, heading),
    paragraph(facts, MARGIN, factsTop, { ...plain, color: muted }),
    placed(MARGIN, top, slide.draw({ width: WIDTH - (legend.width && legend.width + 2 * GAP), height })),
    placed(MARGIN + WIDTH - legend.width, top + GAP, legend.markup),
    paragraph(caption, MARGIN, captionTop, plain),
  ];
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
