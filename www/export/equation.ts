// An equation as SVG text. Programs for slides cannot show MathML, but they can raise and lower letters.

import { escaped } from "../base/markup";
import { element } from "../drawing/svg";
import { widthOf } from "./typesetting";

const MATH_FONT = "'Times New Roman', Times, serif";
const SCRIPT_SCALE = 0.72;
const THIN_SPACE = 0.17;
/** In ems: how far a script moves down, and the space on each side of an operator. */
const SHIFTS: Record<string, number> = { msub: 0.22, msup: -0.4 };
const SPACES: [RegExp, number][] = [
  [/^[=←→∝<>≤≥]$/, 0.28],
  [/^[+−×]$/, 0.22],
];

/** Letters of one size on one baseline. Lengths are in ems of the whole equation. */
interface Span {
  letters: string;
  scale: number;
  drop: number;
  spaceBefore: number;
  isItalic: boolean;
}

/** It knows rows, tokens, spaces and scripts, which is all that the methods' lines use. */
function spansOf(mathml: string): Span[] {
  const spans: Span[] = [];
  let space = 0;
  const visit = (node: Element, scale: number, drop: number): void => {
    const { localName: name, children } = node;
    if (name === "mspace")
      space = Math.max(space, scale * (Number.parseFloat(node.getAttribute("width") ?? "") || 0));
    else if (children.length > 0) {
      // What is there only to take up height has no letters to show.
      if (name === "mphantom") return;
      [...children].forEach((child, index) => {
        const shift = index > 0 ? SHIFTS[name] : undefined;
        if (shift) visit(child, scale * SCRIPT_SCALE, drop + scale * shift);
        else visit(child, scale, drop);
      });
    } else {
      // Temml marks the application of a function with an invisible letter.
      const letters = node.textContent.replace("\u2061", "");
      if (!letters) return;
      const isInfix = name === "mo" && scale === 1 && node.getAttribute("form") !== "prefix";
      const around = (isInfix && SPACES.find(([signs]) => signs.test(letters))?.[1]) || 0;
      const isItalic = name === "mi" && /^\p{L}$/u.test(letters) && !node.hasAttribute("mathvariant");
      const isFunction = name === "mi" && letters.length > 1 && scale === 1;
      const spaceBefore = Math.max(space, around, isFunction && spans.length > 0 ? THIN_SPACE : 0);
      spans.push({ letters, scale, drop, spaceBefore, isItalic });
      space = name === "mo" && letters === "," ? THIN_SPACE : around;
    }
  };
  visit(new DOMParser().parseFromString(mathml, "text/html").body, 1, 0);
  return spans;
}

/** The equation's width, in ems. */
export const emsOf = (mathml: string): number =>
  spansOf(mathml).reduce(
    (sum, { letters, scale, spaceBefore }) =>
      sum + spaceBefore + widthOf(letters, { size: 100 * scale }, MATH_FONT) / 100,
    0,
  );

/** Centred on `y`. */
export function equation(mathml: string, x: number, y: number, size: number, fill: string): string {
  const spans = spansOf(mathml);
  const content = spans.map(({ letters, scale, drop, spaceBefore, isItalic }, index) => {
    const look = {
      dx: size * spaceBefore || undefined,
      dy: size * (drop - (spans[index - 1]?.drop ?? 0)) || undefined,
      "font-size": scale < 1 ? size * scale : undefined,
      "font-style": isItalic ? "italic" : undefined,
    };
    return element("tspan", look, escaped(letters));
  });
  const look = { "font-family": MATH_FONT, "font-size": size, fill };
  return element("text", { x, y: y + 0.3 * size, ...look }, content.join(""));
}
