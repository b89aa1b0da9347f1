// An entry as text, and the names in a formula. The solver's module reads and evaluates formulas.

import type { Entry } from "#wasm";
import { rounded } from "../../base/format";
import { parseNumber } from "../../widgets/fields";
import type { TableWorld } from "./table";

/** Text that is no number is kept as a formula, right or wrong, so that it can be corrected. */
export function parseEntry(typed: string): Entry {
  const text = typed.trim().replaceAll("−", "-").replace(/[×·]/g, "*");
  if (text === "") return 0;
  const number = text.endsWith("%")
    ? rounded(parseNumber(text.slice(0, -1).trim()) / 100, 15)
    : parseNumber(text);
  return Number.isFinite(number) ? number : text;
}

/** A number with an exponent comes first, so that its `e` is not taken for a name. */
const WORD = /[\d.]+e[-+]?\d+|([\p{L}_][\p{L}\p{N}_]*)(?![\p{L}\p{N}_]|\s*\()/giu;

export const namesIn = (entry: Entry): string[] =>
  typeof entry === "string" ? [...entry.matchAll(WORD)].flatMap(([, name]) => name ?? []) : [];

export const replaceName = (entry: Entry, name: string, text: string): Entry =>
  typeof entry === "string" ? entry.replace(WORD, (word, found) => (found === name ? text : word)) : entry;

export const allEntries = ({ states, rows }: TableWorld): Entry[] => [
  ...states.map(({ start }) => start),
  ...rows.flatMap(({ entries }) => entries),
];

export const mapEntries = (table: TableWorld, change: (entry: Entry) => Entry): TableWorld => ({
  ...table,
  states: table.states.map((state) => ({ ...state, start: change(state.start) })),
  rows: table.rows.map((row) => ({ ...row, entries: row.entries.map(change) })),
});
