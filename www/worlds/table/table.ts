// A table has one row for each outcome. An action is the rows of one state that share its name.

import { type Examined, examineTable, type Row, type World } from "#wasm";
import { cached } from "../../base/cached";

export type TableWorld = Extract<World, { kind: "table" }>;

/** The places in a row's entries. The signals follow. */
export const PROBABILITY = 0;
export const REWARD = 1;
export const FIRST_SIGNAL = 2;

export const columnNames = ({ signals }: Pick<TableWorld, "signals">): string[] => [
  "probability",
  "reward",
  ...signals,
];

export interface Pair {
  state: number;
  action: number;
}

export const isOf = (row: Row, { state, action }: Pair): boolean =>
  row.state === state && row.action === action;

/** A pair that is available, with the numbers of its rows. */
export interface Action extends Pair {
  rows: number[];
}

/** By state, and then by action. */
export const actionsOf = cached((rows: Row[]): Action[] => {
  const found = new Map<string, Action>();
  rows.forEach(({ state, action }, row) => {
    const own = found.get(`${state} ${action}`) ?? { state, action, rows: [] };
    own.rows.push(row);
    found.set(`${state} ${action}`, own);
  });
  return [...found.values()].sort((one, other) => one.state - other.state || one.action - other.action);
});

export const actionsIn = ({ rows }: TableWorld, state: number): Action[] =>
  actionsOf(rows).filter((own) => own.state === state);

export const rowsOf = ({ rows }: TableWorld, pair: Pair): number[] =>
  actionsOf(rows).find(({ state, action }) => state === pair.state && action === pair.action)?.rows ?? [];

export const examined = cached((table: TableWorld): Examined => examineTable(table));

/** NaN if the entry has a flaw. */
export const valueAt = (table: TableWorld, row: number, column: number): number =>
  examined(table).values[row]?.[column] ?? Number.NaN;

export const stateName = (table: TableWorld, state: number): string => table.states[state]?.name ?? "";
export const actionName = (table: TableWorld, action: number): string => table.actions[action] ?? "";
