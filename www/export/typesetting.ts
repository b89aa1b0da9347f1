// Fitting words into a width. SVG does not wrap text by itself.

import type { Lettering } from "../drawing/pen";
import { FONT } from "../drawing/svg";

const ruler = document.createElement("canvas").getContext("2d") as CanvasRenderingContext2D;

export function widthOf(words: string, { size, bold }: Omit<Lettering, "color">, font = FONT): number {
  ruler.font = `${bold ? 700 : 400} ${size}px ${font}`;
  return ruler.measureText(words).width;
}

/** Cut short, if it is too long. */
export function fitted(words: string, lettering: Lettering, room: number): string {
  const letters = Array.from(words).slice(0, 300);
  if (widthOf(words, lettering) <= room) return words;
  while (widthOf(`${letters.join("")}…`, lettering) > room) letters.pop();
  return `${letters.join("")}…`;
}

/** At most `most` lines, which break only between pieces. */
export function packed(
  pieces: string[],
  separator: string,
  lettering: Lettering,
  room: number,
  most: number,
): string[] {
  const lines: string[] = [];
  for (const piece of pieces) {
    const longer = `${lines.at(-1)}${separator}${piece}`;
    const joins = lines.length === most || (lines.length > 0 && widthOf(longer, lettering) <= room);
    if (joins) lines[lines.length - 1] = longer;
    else lines.push(piece);
  }
  return lines.map((line) => fitted(line, lettering, room));
}

export const wrapped = (words: string, lettering: Lettering, room: number, most: number): string[] =>
  packed(words.split(" ").filter(Boolean), " ", lettering, room, most);
