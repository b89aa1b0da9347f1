// What the toolbar, the keys and the inspector do to the table on the page.

import { batch } from "@preact/signals";
import { notice } from "../../state/work";
import { canBeDrawn } from "./diagram/geometry";
import { pinned } from "./diagram/places";
import {
  addAction,
  addOutcome,
  addState,
  nextActionName,
  removeRows,
  removeState,
  renameAction,
  setState,
} from "./edits";
import { inQuotes } from "./flaws";
import { editTable, type Part, select, selection, shownTable } from "./selection";
import { actionsIn, actionsOf, type Pair, rowsOf, stateName, type TableWorld } from "./table";

/** An edit that adds or removes an arrow, and selects a part of the result. The states stay where they are. */
function restructure(
  change: (table: TableWorld) => TableWorld,
  selected: (table: TableWorld) => Part | undefined,
): void {
  batch(() => {
    editTable((old) => change(canBeDrawn(old) ? pinned(old) : old));
    const table = shownTable.peek();
    select(table && selected(table));
  });
}

export const newState = (): void => restructure(addState, ({ states }) => ({ state: states.length - 1 }));

export function newAction(state: number): void {
  restructure(
    (table) => addAction(table, state, nextActionName(table, state), state),
    ({ rows }) => ({ state, action: rows.at(-1)?.action }),
  );
}

/** By default it leads to the first state that the action does not lead to yet. */
export function newOutcome(pair: Pair, next?: number): void {
  const unreached = (table: TableWorld) => {
    const reached = rowsOf(table, pair).map((row) => table.rows[row]?.next);
    return Math.max(
      0,
      table.states.findIndex((_, state) => !reached.includes(state)),
    );
  };
  restructure(
    (table) => addOutcome(table, pair, next ?? unreached(table)),
    (table) => ({ state: pair.state, action: pair.action, row: rowsOf(table, pair).at(-1) }),
  );
}

/** An action goes with its last outcome. */
export function remove({ state, action, row }: Part): void {
  const table = shownTable.peek();
  if (!table) return;
  if (action !== undefined) {
    const all = rowsOf(table, { state, action });
    const keepsAction = row !== undefined && all.length > 1;
    restructure(
      (old) => removeRows(old, row === undefined ? all : [row]),
      () => (keepsAction ? { state, action } : { state }),
    );
  } else if (table.states.length < 2) notice.value = "A model needs at least one state.";
  else
    restructure(
      (old) => removeState(old, state),
      () => undefined,
    );
}

export function nameState(state: number, name: string): void {
  const isTaken = shownTable.peek()?.states.some((own, other) => other !== state && own.name === name);
  if (!name) notice.value = "A state needs a name.";
  else if (isTaken) notice.value = `Another state is already called ${inQuotes(name)}.`;
  else editTable((table) => setState(table, state, { name }));
}

export function nameAction({ state, action }: Pair, name: string, isEverywhere: boolean): void {
  const table = shownTable.peek();
  if (!table || name === table.actions[action]) return;
  const isMeant = (own: Pair) => own.action === action && (isEverywhere || own.state === state);
  const hasName = (own: Pair) =>
    actionsIn(table, own.state).some((other) => table.actions[other.action] === name);
  const clash = actionsOf(table.rows).filter(isMeant).find(hasName);
  if (!name) notice.value = "An action needs a name.";
  else if (clash)
    notice.value = `${inQuotes(stateName(table, clash.state))} already has an action called ${inQuotes(name)}.`;
  else {
    const selected = selection.peek();
    const [row = 0] = rowsOf(table, { state, action });
    batch(() => {
      editTable((old) => renameAction(old, action, name, isEverywhere ? undefined : state));
      select({ ...selected, state, action: shownTable.peek()?.rows[row]?.action });
    });
  }
}
