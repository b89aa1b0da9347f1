// A teacher's text, cut into paragraphs, mathematics and live figures. The rest stays text.

import { FIGURE } from "./figures";

export interface Piece {
  kind: "text" | "figure" | "inline" | "display" | "break";
  /** Mathematics has no dollar signs here, and a figure keeps its braces. */
  text: string;
}

const BLANK_LINE = String.raw`\n[^\S\n]*\n`;
const TEX = String.raw`(?:(?!${BLANK_LINE})[^$\\]|\\[^])+`;
const PATTERNS = [
  String.raw`(?<dollar>\\\$)`,
  String.raw`\n?\$\$(?<display>${TEX})\$\$(?!\d)(?:(?!${BLANK_LINE})\n)?`,
  // As in Pandoc, there is no space just inside the dollar signs and no digit after, so "$5 or $10" is text.
  String.raw`\$(?=\S)(?<inline>${TEX})(?<=\S)\$(?!\d)`,
  `(?<figure>${FIGURE})`,
  String.raw`(?<break>${BLANK_LINE}\s*)`,
];
const SPECIAL = new RegExp(PATTERNS.join("|"), "g");

export function piecesOf(text: string): Piece[] {
  const pieces: Piece[] = [];
  let done = 0;
  for (const { 0: whole, index, groups = {} } of text.matchAll(SPECIAL)) {
    const [kind, inner] = Object.entries(groups).find(([, inner]) => inner) as [
      Piece["kind"] | "dollar",
      string,
    ];
    pieces.push({ kind: "text", text: text.slice(done, index) });
    pieces.push(kind === "dollar" ? { kind: "text", text: "$" } : { kind, text: inner });
    done = index + whole.length;
  }
  pieces.push({ kind: "text", text: text.slice(done) });
  return pieces.filter((piece) => piece.text);
}

/** In `V^{reward}` and `\text{value}`, the braces are TeX's own and hold a word. */
const FIGURE_IN_TEX = new RegExp(
  String.raw`(?<!(?:[_^]|\\(?:text[a-z]*|math[a-z]+|operatorname\*?|mbox))\s*|\\)${FIGURE}`,
  "g",
);

/** As text, so that TeX leaves no gap after the comma in 1,000. */
export const texWithFigures = (tex: string, quote: (figure: string) => string): string =>
  tex.replace(FIGURE_IN_TEX, (figure) => String.raw`{\text{${quote(figure).replace("%", "\\%")}}}`);

/** The live figures that a text quotes, each in its braces. */
export const figuresIn = (text: string): string[] =>
  piecesOf(text).flatMap(({ kind, text }) => {
    if (kind === "figure") return text;
    return kind === "inline" || kind === "display" ? (text.match(FIGURE_IN_TEX) ?? []) : [];
  });
