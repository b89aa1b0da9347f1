// Edits of a table's states, actions, outcomes and signals. Each makes a new table.

import type { Entry, Row, State } from "#wasm";
import { rounded } from "../../base/format";
import type { Pair, TableWorld } from "./table";
import { actionsIn, FIRST_SIGNAL, PROBABILITY, rowsOf, valueAt } from "./table";

/** The first of `name(1)`, `name(2)` and so on that is not `taken`. */
export function freshName(taken: string[], name: (count: number) => string): string {
  let count = 1;
  while (taken.includes(name(count))) count++;
  return name(count);
}

/** Drops the actions that no row uses. A file needs one action, even if all its states are ends. */
export function withRows(table: TableWorld, rows: Row[]): TableWorld {
  const used = new Set(rows.length > 0 ? rows.map(({ action }) => action) : [0]);
  if (used.size === table.actions.length) return { ...table, rows };
  const kept = [...used].sort((one, other) => one - other);
  return {
    ...table,
    actions: table.actions.filter((_, action) => used.has(action)),
    rows: rows.map((row) => ({ ...row, action: kept.indexOf(row.action) })),
  };
}

export function addState(table: TableWorld): TableWorld {
  const names = table.states.map(({ name }) => name);
  const isNumbered = names.every((name) => /^\d+$/.test(name));
  const name = freshName(names, (count) => (isNumbered ? `${names.length + count - 1}` : `s${count}`));
  return { ...table, states: [...table.states, { name, start: 0 }] };
}

export const setState = (table: TableWorld, state: number, changes: Partial<State>): TableWorld => ({
  ...table,
  states: table.states.map((own, index) => (index === state ? { ...own, ...changes } : own)),
});

export const startOnlyIn = (table: TableWorld, state: number): TableWorld => ({
  ...table,
  states: table.states.map((own, index) => ({ ...own, start: index === state ? 1 : 0 })),
});

/** The outcomes that lead to it go too. The last state stays. */
export function removeState(table: TableWorld, state: number): TableWorld {
  if (table.states.length < 2) return table;
  const renumbered = (own: number) => (own > state ? own - 1 : own);
  const rows = table.rows
    .filter((row) => row.state !== state && row.next !== state)
    .map((row) => ({ ...row, state: renumbered(row.state), next: renumbered(row.next) }));
  return withRows({ ...table, states: table.states.filter((_, index) => index !== state) }, rows);
}

/** The name for a state's next action: one that other states have, or else a new one. */
export function nextActionName(table: TableWorld, state: number): string {
  const own = actionsIn(table, state).map(({ action }) => table.actions[action]);
  return (
    table.actions.find((name) => !own.includes(name)) ?? freshName(table.actions, (count) => `a${count}`)
  );
}

const withActionName = (table: TableWorld, name: string): TableWorld =>
  table.actions.includes(name) ? table : { ...table, actions: [...table.actions, name] };

/** It surely leads to `next`, and pays nothing. */
export function addAction(table: TableWorld, state: number, name: string, next: number): TableWorld {
  const named = withActionName(table, name);
  const entries = [1, 0, ...table.signals.map(() => 0)];
  return withRows(named, [...table.rows, { state, action: named.actions.indexOf(name), next, entries }]);
}

/** Renames the action in one state, or with no `state` in all. */
export function renameAction(table: TableWorld, action: number, name: string, state?: number): TableWorld {
  const isMeant = (row: Row) => row.action === action && (state ?? row.state) === row.state;
  const isAll = table.rows.every((row) => row.action !== action || isMeant(row));
  if (isAll && !table.actions.includes(name)) return { ...table, actions: table.actions.with(action, name) };
  const named = withActionName(table, name);
  const renamed = (row: Row) => (isMeant(row) ? { ...row, action: named.actions.indexOf(name) } : row);
  return withRows(named, table.rows.map(renamed));
}

export const removeRows = (table: TableWorld, rows: number[]): TableWorld =>
  withRows(
    table,
    table.rows.filter((_, row) => !rows.includes(row)),
  );

const probabilities = (table: TableWorld, rows: number[]) =>
  rows.map((row) => valueAt(table, row, PROBABILITY));
const sum = (numbers: number[]) => numbers.reduce((total, number) => total + number, 0);

/** In parentheses, unless it is one name or number. */
const asOperand = (entry: Entry) => (/^[\p{L}\p{N}_.]+$/u.test(String(entry)) ? String(entry) : `(${entry})`);

/** It takes the probability that the others leave, and pays what the last of them pays. */
export function addOutcome(table: TableWorld, pair: Pair, next: number): TableWorld {
  const rows = rowsOf(table, pair);
  const last = rows.at(-1) ?? -1;
  const entries = rows.map((row) => table.rows[row]?.entries[PROBABILITY] ?? 0);
  const left = Math.max(0, Number((1 - sum(probabilities(table, rows))).toFixed(12)) || 0);
  const followsFormulas = left > 0 && entries.some((entry) => typeof entry === "string");
  const probability = followsFormulas ? [1, ...entries.map(asOperand)].join(" - ") : left;
  const amounts = table.rows[last]?.entries.slice(1) ?? [];
  const row = { state: pair.state, action: pair.action, next, entries: [probability, ...amounts] };
  return { ...table, rows: table.rows.toSpliced(last + 1, 0, row) };
}

export const setNext = (table: TableWorld, row: number, next: number): TableWorld => ({
  ...table,
  rows: table.rows.map((own, index) => (index === row ? { ...own, next } : own)),
});

export function setEntries(table: TableWorld, column: number, entries: Map<number, Entry>): TableWorld {
  const changed = (own: Row, row: number) => {
    const entry = entries.get(row);
    return entry === undefined ? own : { ...own, entries: own.entries.with(column, entry) };
  };
  return { ...table, rows: table.rows.map(changed) };
}

/** Formulas are divided by their sum, so that they still add up to 1 when a parameter moves. */
function normalized(table: TableWorld, rows: number[]): Entry[] {
  const entries = rows.map((row) => table.rows[row]?.entries[PROBABILITY] ?? 0);
  const values = probabilities(table, rows);
  const total = sum(values);
  if (rows.length === 1) return [1];
  if (total === 0) return rows.map(() => `1/${rows.length}`);
  if (entries.some((entry) => typeof entry === "string"))
    return entries.map((entry) => `${asOperand(entry)} / (${entries.join(" + ")})`);
  // The largest takes up the rounding of the others.
  const shares = values.map((value) => rounded(value / total, 6));
  const largest = shares.indexOf(Math.max(...shares));
  return shares.with(largest, rounded(1 - sum(shares.with(largest, 0)), 15));
}

export function normalize(table: TableWorld, pairs: Pair[]): TableWorld {
  const changes = pairs.flatMap((pair) => {
    const rows = rowsOf(table, pair);
    return normalized(table, rows).map((entry, index) => [rows[index] ?? 0, entry] as const);
  });
  return setEntries(table, PROBABILITY, new Map(changes));
}

export function addSignal(table: TableWorld, signal: string): TableWorld {
  if (table.signals.includes(signal)) return table;
  const rows = table.rows.map((row) => ({ ...row, entries: [...row.entries, 0] }));
  return { ...table, signals: [...table.signals, signal], rows };
}

export function removeSignal(table: TableWorld, signal: string): TableWorld {
  const index = table.signals.indexOf(signal);
  if (index < 0) return table;
  const rows = table.rows.map((row) => ({ ...row, entries: row.entries.toSpliced(FIRST_SIGNAL + index, 1) }));
  return { ...table, signals: table.signals.toSpliced(index, 1), rows };
}

export const renameSignal = (table: TableWorld, signal: string, name: string): TableWorld => ({
  ...table,
  signals: table.signals.map((own) => (own === signal ? name : own)),
});

export function isPaid(table: TableWorld, signal: string): boolean {
  const column = FIRST_SIGNAL + table.signals.indexOf(signal);
  return table.rows.some(({ entries }) => entries[column] !== 0);
}
