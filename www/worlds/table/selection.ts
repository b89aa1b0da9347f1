// The table on the page, and the part of it that the user is working on.

import { computed, signal } from "@preact/signals";
import type { Point } from "../../base/geometry";
import { draft, editDraft, opening } from "../../state/work";
import { withAllPlaced } from "./diagram/places";
import { type Pair, rowsOf, type TableWorld } from "./table";

/** A state, one of its actions, or one outcome of that. */
export interface Part {
  state: number;
  action?: number;
  row?: number;
}

const chosen = signal<{ part: Part; opening: number; isInspected: boolean } | undefined>(undefined);

/** Undefined while another kind of world is on the page. */
export const shownTable = computed(() =>
  draft.value.world.kind === "table" ? draft.value.world : undefined,
);

/** An undo can take away what was selected. */
export const selection = computed((): Part | undefined => {
  const part = chosen.value?.opening === opening.value ? chosen.value.part : undefined;
  const table = shownTable.value;
  if (!part || !table) return part;
  const { state, action } = part;
  const exists =
    action === undefined ? state < table.states.length : rowsOf(table, { state, action })[0] !== undefined;
  return exists ? part : undefined;
});

/** An arrow that is being dragged from an action's dot. Its end is in the scene's units. */
export const dragged = signal<{ from: Pair; to: Point } | undefined>(undefined);

export function select(part: Part | undefined): void {
  chosen.value = part && { part, opening: opening.peek(), isInspected: true };
}

/** Selects without opening the inspector, which would take the focus. */
export function mark(part: Part): void {
  chosen.value = { part, opening: opening.peek(), isInspected: false };
}

/** The selection, if it was made in the picture. */
export const inspected = computed(() => (chosen.value?.isInspected ? selection.value : undefined));

export function editTable(change: (table: TableWorld) => TableWorld): void {
  const old = shownTable.peek();
  const world = old && change(old);
  if (world && world !== old) editDraft((draft) => ({ ...draft, world: withAllPlaced(world) }));
}
