// What keeps a table from being solved, in words, and the edits that would mend it.

import type { Flaw } from "#wasm";
import { clipped, counted, rounded } from "../../base/format";
import type { Unfinished } from "../kind";
import { normalize, startOnlyIn } from "./edits";
import { addParameter, missingParameters } from "./parameters";
import type { Pair, TableWorld } from "./table";
import { actionName, columnNames, examined, stateName } from "./table";

const MOST_CHARACTERS = 24;

export const inQuotes = (name: string): string => `“${clipped(name, MOST_CHARACTERS)}”`;

export const pairWords = (table: TableWorld, { state, action }: Pair): string =>
  `${inQuotes(actionName(table, action))} in ${inQuotes(stateName(table, state))}`;

/** The pair that a flaw is in, if it is in one. */
export const pairOfFlaw = (table: TableWorld, flaw: Flaw): Pair | undefined =>
  flaw.kind === "total" ? flaw : flaw.kind === "entry" ? table.rows[flaw.row] : undefined;

function flawWords(table: TableWorld, flaw: Flaw): string {
  switch (flaw.kind) {
    case "total":
      return `The probabilities of ${pairWords(table, flaw)} add up to ${rounded(flaw.total, 6)}, not 1.`;
    case "entry":
      return `The ${columnNames(table)[flaw.column]} of ${pairWords(table, table.rows[flaw.row] as Pair)}: ${flaw.reason}`;
    case "start":
      return `The start weight of ${inQuotes(stateName(table, flaw.state))}: ${flaw.reason}`;
    case "no_start":
      return "No state is a start.";
  }
}

export function entryFault(table: TableWorld, row: number, column: number): string | undefined {
  for (const flaw of examined(table).flaws)
    if (flaw.kind === "entry" && flaw.row === row && flaw.column === column) return flaw.reason;
  return undefined;
}

/** The sum of a pair's probabilities, if that is not 1. */
export function wrongTotal(table: TableWorld, { state, action }: Pair): number | undefined {
  for (const flaw of examined(table).flaws)
    if (flaw.kind === "total" && flaw.state === state && flaw.action === action) return flaw.total;
  return undefined;
}

export function unfinished(table: TableWorld): Unfinished | undefined {
  const { flaws } = examined(table);
  if (!flaws[0]) return undefined;
  const totals = flaws.filter((flaw) => flaw.kind === "total");
  const [missing] = missingParameters(table);
  const repairs: (Unfinished["repairs"][number] | false)[] = [
    missing !== undefined && [`Add the parameter ${inQuotes(missing)}`, () => addParameter(table, missing)],
    totals.length > 0 && [totals.length > 1 ? "Normalize all" : "Normalize", () => normalize(table, totals)],
    flaws.at(-1)?.kind === "no_start" && [
      `Start in ${inQuotes(stateName(table, 0))}`,
      () => startOnlyIn(table, 0),
    ],
  ];
  const others =
    flaws.length > 1
      ? ` There ${flaws.length > 2 ? "are" : "is"} ${counted(flaws.length - 1, "other mistake")}.`
      : "";
  return { reason: flawWords(table, flaws[0]) + others, repairs: repairs.filter((repair) => !!repair) };
}
