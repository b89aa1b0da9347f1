// Edits of a table in which states and actions are given by name, and a new name makes a new one.

import type { Entry, Row } from "#wasm";
import { addSignal, removeSignal, removeState, startOnlyIn, withRows } from "../edits";
import { parseEntry } from "../entries";
import { FIRST_SIGNAL, type TableWorld } from "../table";
import type { NamedRows } from "./roles";

export type NamePart = "state" | "action" | "next";

/** As in src/wasm/solver/table/from_file.rs. */
const MOST_ENTRIES = 100_000;

export const isTooLargeToEdit = ({ states, actions, signals, rows }: TableWorld): boolean =>
  Math.max(rows.length, states.length * actions.length) * (FIRST_SIGNAL + signals.length) > MOST_ENTRIES;

const isStart = ({ start }: { start: Entry }) => start !== 0;

/** Adds the states and actions that the table lacks. */
function withNames(table: TableWorld, states: string[], actions: string[]): TableWorld {
  const known = new Set(table.states.map(({ name }) => name));
  const added = [...new Set(states)].filter((name) => !known.has(name));
  if (added.every((name) => /^\d+$/.test(name))) added.sort((one, other) => Number(one) - Number(other));
  return {
    ...table,
    states: added.length > 0 ? [...table.states, ...added.map((name) => ({ name, start: 0 }))] : table.states,
    actions: [...table.actions, ...[...new Set(actions)].filter((name) => !table.actions.includes(name))],
  };
}

const startingSomewhere = (table: TableWorld): TableWorld =>
  table.states.some(isStart) ? table : startOnlyIn(table, table.rows[0]?.state ?? 0);

/** A state goes with the last row that names it, so that a corrected typing error leaves nothing behind. */
function withoutUnnamed(table: TableWorld, state: number): TableWorld {
  const isNamed = table.rows.some((row) => row.state === state || row.next === state);
  const starts = table.states.filter(isStart);
  const isOneOfStarts = starts.length > 1 && starts.some((own) => own === table.states[state]);
  return isNamed || isOneOfStarts ? table : startingSomewhere(removeState(table, state));
}

export function setName(table: TableWorld, row: number, part: NamePart, name: string): TableWorld {
  const old = table.rows[row] as Row;
  const named = part === "action" ? withNames(table, [], [name]) : withNames(table, [name], []);
  const index =
    part === "action" ? named.actions.indexOf(name) : named.states.findIndex((own) => own.name === name);
  if (index === old[part]) return table;
  const changed = withRows(named, table.rows.with(row, { ...old, [part]: index }));
  return part === "action" ? changed : withoutUnnamed(changed, old[part]);
}

/** After the table's own rows. A signal that they do not mention is 0 in them. */
export function addNamedRows(table: TableWorld, { signals, rows }: NamedRows): TableWorld {
  const named = withNames(
    signals.reduce(addSignal, table),
    [...rows.map(({ state }) => state), ...rows.map(({ next }) => next)],
    rows.map(({ action }) => action),
  );
  const states = new Map(named.states.map(({ name }, state) => [name, state]));
  const actions = new Map(named.actions.map((name, action) => [name, action]));
  const added = rows.map(({ state, action, next, cells: [probability, reward, ...amounts] }): Row => {
    const cells = [probability, reward, ...named.signals.map((signal) => amounts[signals.indexOf(signal)])];
    return {
      state: states.get(state) ?? 0,
      action: actions.get(action) ?? 0,
      next: states.get(next) ?? 0,
      entries: cells.map((cell) => parseEntry(cell ?? "")),
    };
  });
  return startingSomewhere(withRows(named, [...named.rows, ...added]));
}

/** The states that remain keep their start weights and positions. The parameters stay, and the `kept` signals. */
export function replaceRows(table: TableWorld, read: NamedRows, kept: string[]): TableWorld {
  const names = new Set(read.rows.flatMap(({ state, next }) => [state, next]));
  const states = table.states.filter(({ name }) => names.has(name));
  const dropped = table.signals.filter((signal) => ![...kept, ...read.signals].includes(signal));
  return addNamedRows(dropped.reduce(removeSignal, { ...table, states, actions: [], rows: [] }), read);
}
