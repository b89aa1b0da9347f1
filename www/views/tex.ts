// Numbers as TeX.

import { figure } from "../base/format";

/** The braces keep a leading minus from being spaced as a subtraction. */
export const texOfFigure = (shown: string): string =>
  shown === "–"
    ? String.raw`\text{–}`
    : `{${shown.replace("−", "-").replace(/e\+?(-?\d+)/, String.raw`{\cdot}10^{$1}`)}}`;

export const tex = (value: number): string => texOfFigure(figure(value, 4));
