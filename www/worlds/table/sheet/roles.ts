// Which column of some delimited text holds what.

import { asTyped } from "../../../base/csv";
import { parseEntry } from "../entries";

export const ROLES = {
  state: "state",
  action: "action",
  next: "next state",
  probability: "probability",
  reward: "reward",
  signal: "a signal",
  ignore: "ignore",
};
export type Role = keyof typeof ROLES;

export interface Column {
  role: Role;
  /** It is used if the column is a signal. */
  name: string;
}

/** The importers' name for each cell of a header, or an empty text. */
export type Namer = (header: string[]) => string[];

/** Enough rows to guess from. */
const SAMPLE = 600;
const MOST_COLUMNS = 40;

const numberIn = (cell = "") => (cell === "" ? Number.NaN : Number(parseEntry(asTyped(cell))));
const isNumber = (cell?: string) => Number.isFinite(numberIn(cell));
const isComment = ([first = ""]: string[]) => /^(#|\/\/|%)+( |$)/.test(first);
const share = <T>(items: T[], fits: (item: T) => boolean) => items.filter(fits).length / items.length;

/** The rows that could be transitions, which are not comments, titles or settings. */
function fullRows(rows: string[][]): string[][] {
  const uncommented = rows.slice(0, SAMPLE).filter((row) => !isComment(row));
  const full = uncommented.filter((row) => row.length >= 3);
  return full.length > 0 ? full : uncommented;
}

/** Whether the rows could be a list of transitions, and are not JSON or prose. */
export function looksLikeRows(rows: string[][]): boolean {
  const full = fullRows(rows);
  const widths = full.map(({ length }) => length).sort((one, other) => one - other);
  const usual = widths[widths.length >> 1] ?? 0;
  const even = full.filter(({ length }) => Math.abs(length - usual) <= 1).length;
  const isMost = even >= 2 && even > 0.5 * Math.min(rows.length, SAMPLE);
  return isMost && usual >= 3 && usual <= MOST_COLUMNS && !/^[[{]/.test(rows[0]?.[0] ?? "");
}

/** The row that would be the header. */
export const firstRow = (rows: string[][]): string[] => fullRows(rows)[0] ?? [];

export function seemsToHaveHeader(rows: string[][], namer: Namer): boolean {
  const [first = [], ...others] = fullRows(rows);
  if (first.some(isNumber)) return false;
  const isAboveNumbers = (_: string, place: number) => share(others, (row) => isNumber(row[place])) === 1;
  return first.some(isAboveNumbers) || namer(first).filter(Boolean).length >= 4;
}

/** The share of the pairs whose numbers in this column add up to 1. */
function shareAddingUp(rows: string[][], place: number, pair: number[]): number {
  const totals = new Map<string, number>();
  for (const row of rows) {
    const key = JSON.stringify(pair.map((own) => row[own]));
    totals.set(key, (totals.get(key) ?? 0) + numberIn(row[place]));
  }
  return share([...totals.values()], (total) => Math.abs(total - 1) < 0.01);
}

/**
 * Headers decide where they can. The other columns are taken in the usual order, except that the probabilities
 * are those that add up to 1. `signals` are the names for columns that have no header.
 */
export function guessColumns(
  rows: string[][],
  hasHeader: boolean,
  namer: Namer,
  signals: string[],
): Column[] {
  const full = fullRows(rows);
  const [header = [], body] = hasHeader ? [full[0], full.slice(1)] : [[], full];
  const widest = rows.reduce((most, row) => (isComment(row) ? most : Math.max(most, row.length)), 0);
  const places = Array.from({ length: Math.min(widest, MOST_COLUMNS) }, (_, place) => place);
  const standard = namer(header);
  const isNamed = standard.includes("state") && standard.includes("next");
  // Some formats begin each line with the same word, which is no state.
  const word = body[0]?.[0] ?? "";
  const hasKeyword =
    widest > 5 + signals.length && !isNumber(word) && body.every((row) => row.lastIndexOf(word) === 0);

  const roles = places.map((place): Role | undefined => {
    const name = standard[place] ?? "";
    if (Object.hasOwn(ROLES, name)) return name as Role;
    if (signals.includes(header[place] ?? "")) return "signal";
    if (hasHeader) return name || !header[place] ? "ignore" : undefined;
    return (place === 0 && hasKeyword) || rows.every((row) => !row[place]) ? "ignore" : undefined;
  });
  const free = () => places.filter((place) => !roles[place]);
  const give = (role: Role, place = free()[0]) => {
    if (place !== undefined && !roles.includes(role)) roles[place] = role;
  };
  if (!isNamed) {
    give("state");
    give("action");
    const pair = [roles.indexOf("state"), roles.indexOf("action")];
    // Formulas cannot be added up here, so a later column does not take their place.
    const hasFormulas = body.some((row) => !isNumber(row[free()[1] ?? 0]));
    const addingUp = free()
      .slice(0, hasFormulas ? 1 : 3)
      .filter((place) => shareAddingUp(body, place, pair) > 0.5);
    // A next state that is always 1 adds up too.
    const probability = addingUp.find((place) => place !== free()[0]) ?? addingUp[0];
    if (probability !== undefined && free().length > 1) give("probability", probability);
    for (const role of ["next", "probability", "reward"] as const) give(role);
  }

  const unused = [...signals];
  return places.map((place) => {
    const isAmount = rows.some((row) => isNumber(row[place]));
    const role = roles[place] ?? (isAmount ? "signal" : "ignore");
    const name =
      asTyped(header[place] ?? "") || (role === "signal" && unused.shift()) || `column ${place + 1}`;
    return { role, name };
  });
}

/** A role other than these two belongs to one column, so the column that had it takes the old role. */
export function withRole(columns: Column[], place: number, role: Role): Column[] {
  const isSingle = role !== "signal" && role !== "ignore";
  const old = columns[place]?.role ?? "ignore";
  return columns.map((column, other) =>
    other === place
      ? { ...column, role }
      : isSingle && column.role === role
        ? { ...column, role: old }
        : column,
  );
}

/** Why the rows cannot be read with these roles, if they cannot. */
export function rolesFault(columns: Column[]): string | undefined {
  const missing = (["state", "next"] as const).find((role) => columns.every((own) => own.role !== role));
  if (missing) return `Choose the column that holds the ${ROLES[missing]}.`;
  const names = columns.filter(({ role }) => role === "signal").map(({ name }) => name);
  return new Set(names).size < names.length ? "Give each signal a name of its own." : undefined;
}

export interface NamedRow {
  state: string;
  action: string;
  next: string;
  /** The probability, the reward, and then each signal. */
  cells: string[];
}

export interface NamedRows {
  signals: string[];
  rows: NamedRow[];
  /** The rows that are no transitions. */
  leftOut: string[][];
}

/** An empty state or action repeats the one above it, as under a merged cell. */
export function readRows(all: string[][], hasHeader: boolean, columns: Column[]): NamedRows {
  const header = hasHeader ? firstRow(all) : undefined;
  const signals = columns.filter(({ role }) => role === "signal");
  const read: NamedRows = { signals: signals.map(({ name }) => name), rows: [], leftOut: [] };
  for (const row of all.filter((own) => own !== header)) {
    const cellOf = (column: Column) => asTyped(row[columns.indexOf(column)] ?? "");
    const cell = (role: Role, usual = "") => {
      const column = columns.find((own) => own.role === role);
      return column ? cellOf(column) : usual;
    };
    const above = read.rows.at(-1);
    const [state, action, next] = [
      cell("state") || above?.state,
      cell("action", "a1") || above?.action,
      cell("next"),
    ];
    const cells = [cell("probability", "1"), cell("reward"), ...signals.map(cellOf)];
    if (state && action && next && !isComment(row)) read.rows.push({ state, action, next, cells });
    else read.leftOut.push(row);
  }
  return read;
}
