// What the table of transitions does to the work on the page.

import { batch } from "@preact/signals";
import type { Draft } from "#wasm";
import { editDraft, notice } from "../../../state/work";
import {
  addAction,
  addOutcome,
  addSignal,
  freshName,
  nextActionName,
  removeSignal,
  renameSignal,
} from "../edits";
import { inQuotes } from "../flaws";
import { editTable, mark, shownTable } from "../selection";
import { actionsIn, rowsOf, type TableWorld } from "../table";
import { type NamePart, setName } from "./rowEdits";

export function markRow(row: number): void {
  const own = shownTable.peek()?.rows[row];
  if (own) mark({ state: own.state, action: own.action, row });
}

export function typeName(row: number, part: NamePart, name: string): void {
  if (!name) notice.value = `${part === "action" ? "An action" : "A state"} needs a name.`;
  else
    batch(() => {
      editTable((table) => setName(table, row, part, name));
      markRow(row);
    });
}

/** One more outcome of the action, or of the state's last action. Gives the new row's number. */
export function addRow(
  table: TableWorld,
  state: number,
  action = actionsIn(table, state).at(-1)?.action,
): number {
  const row = action === undefined ? table.rows.length : (rowsOf(table, { state, action }).at(-1) ?? 0) + 1;
  batch(() => {
    editTable((old) =>
      action === undefined
        ? addAction(old, state, nextActionName(old, state), state)
        : addOutcome(old, { state, action }, state),
    );
    markRow(row);
  });
  return row;
}

export function newSignal(): void {
  editTable((table) =>
    addSignal(
      table,
      freshName(table.signals, (count) => (count > 1 ? `cost ${count}` : "cost")),
    ),
  );
}

/** Its constraints follow it. */
export function nameSignal(table: TableWorld, signal: string, name: string): void {
  const renamed = ({ constraints }: Draft) =>
    constraints.map((own) => (own.signal === signal ? { ...own, signal: name } : own));
  if (name === signal) return;
  if (!name) notice.value = "A signal needs a name.";
  else if (table.signals.includes(name)) notice.value = `Another signal is already called ${inQuotes(name)}.`;
  else editDraft((old) => ({ ...old, constraints: renamed(old), world: renameSignal(table, signal, name) }));
}

/** Its constraints go too. */
export function deleteSignal(table: TableWorld, signal: string): void {
  editDraft((old) => ({
    ...old,
    constraints: old.constraints.filter((own) => own.signal !== signal),
    world: removeSignal(table, signal),
  }));
}
