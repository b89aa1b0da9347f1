// What is written on each state: its name and the layer's number, inside its circle where they fit.

import { figure } from "../../../base/format";
import { stateName } from "../table";
import type { Projection } from "./projection";
import { type Run, shortened, widthOf } from "./room";

const LEAST_TYPE = 9;

type Line = Omit<Run, "color">;

export interface StateWords {
  inside: Line[];
  /** The type size of what is inside. */
  size: number;
  outside: Line[];
}

/** A name on one line, and on two if it has a space. */
function wrappings(name: string): Line[][] {
  const space = name.indexOf(" ", name.length / 2 - 2);
  const ways = [[name], ...(space > 0 ? [[name.slice(0, space), name.slice(space + 1)]] : [])];
  return ways.map((texts) => texts.map((text) => ({ text, bold: true })));
}

/** Numbers are compared across states, so they are all inside and of one size, or else all outside. */
export function stateWords(
  { subject: { table, layer }, typeSize }: Projection,
  radii: number[],
): StateWords[] {
  const states = radii.map((radius, state) => {
    const hasNumber = layer && layer.name !== "policy" && Number.isFinite(layer.numbers[state]);
    const number = hasNumber ? [{ text: figure(layer.numbers[state]) }] : [];
    const names = wrappings(shortened(stateName(table, state)));
    const sizeOf = (lines: Line[]) => {
      const width = 1.12 * Math.max(...lines.map(({ text }) => widthOf(text)));
      return Math.min(1.15 * typeSize, (1.8 * radius) / Math.hypot(width, lines.length));
    };
    const fitting = (more: Line[], outside: Line[]) =>
      names
        .map((name) => ({ inside: [...name, ...more], size: sizeOf([...name, ...more]), outside }))
        .find(({ size }) => size >= LEAST_TYPE);
    const neither = { inside: [], size: typeSize, outside: [...(names[0] ?? []), ...number] };
    return { hasNumber, both: fitting(number, []), nameOnly: fitting([], number), neither };
  });
  if (!states.some(({ hasNumber }) => hasNumber) || states.some(({ both, nameOnly }) => nameOnly && !both))
    return states.map(({ nameOnly, neither }) => nameOnly ?? neither);
  const size = Math.min(...states.flatMap(({ both }) => both?.size ?? []));
  return states.map(({ both, neither }) => (both ? { ...both, size } : neither));
}
