// A world that is given as a table of transitions. It is drawn as a state diagram, or if it is large as a matrix.

import { type Draft, type World, writeAroundTable, writeTable } from "#wasm";
import { cached } from "../../base/cached";
import { counted } from "../../base/format";
import { theme } from "../../state/theme";
import { lazy } from "../../widgets/lazy";
import type { Sheet, WorldKind } from "../kind";
import { isDrawn, isSheetOpen, showSheet } from "./choices";
import { type Outline, policyFor } from "./describe";
import { DiagramScene } from "./diagram/scene";
import { addSignal, isPaid, removeSignal, renameSignal } from "./edits";
import { inQuotes, unfinished } from "./flaws";
import { MatrixScene } from "./matrix";
import { slidersOf } from "./parameters";
import { selection } from "./selection";
import { stepsBetween } from "./steps";
import { actionsOf, type TableWorld } from "./table";
import { TABLE_TOOLS } from "./tools";

type LargeTableWorld = Extract<World, { kind: "large_table" }>;

const USUAL_HORIZON = 100;

const SHEET: Sheet = {
  isOpen: () => isSheetOpen.value,
  close: () => showSheet(false),
  Panel: lazy(async () => (await import("./sheet/Sheet")).Sheet),
};

/** What does not depend on whether the table can be edited. */
function anyTable(draft: Draft, table: TableWorld | LargeTableWorld, outline: Outline, json: () => string) {
  const { states, actions } = outline;
  return {
    stateCount: () => states.length,
    stateNames: () => states,
    actionNames: () => actions,
    signals: () => table.signals,
    usualHorizon: () => USUAL_HORIZON,
    parameters: slidersOf(table),
    tools: TABLE_TOOLS,
    sheet: SHEET,
    problemJson: () => writeAroundTable(draft, table.parameters).join(json()),
    stateColumns: () => (states.every((name, state) => name === String(state)) ? [] : [["name", states]]),
    wording: {
      picture: "The policy table",
      keys: "T opens the model as a table of transitions, Enter shows one state’s rows in it, ",
      place: "state",
      payer: "The signal’s",
      invitation: "Drag it",
    },
    summary: () => `A table of ${counted(states.length, "state")}`,
  } satisfies Partial<WorldKind>;
}

const asSet = cached((unavailable: number[]) => new Set(unavailable));

export function largeTableKind(draft: Draft, table: LargeTableWorld): WorldKind {
  const { states, actions } = table;
  const unavailable = asSet(table.unavailable);
  const outline: Outline = {
    states,
    actions,
    isAvailable: (state, action) => !unavailable.has(state * actions.length + action),
  };
  return {
    ...anyTable(draft, table, outline, () => table.json),
    sheet: { ...SHEET, question: () => ({ rows: selection.value?.state ?? 0 }) },
    scene: (solved, layer) => new MatrixScene(outline, solved?.snapshot, layer, draft.criterion, theme.value),
  };
}

const outlineOf = cached((table: TableWorld): Outline => {
  const pairs = new Set(
    actionsOf(table.rows).map(({ state, action }) => state * table.actions.length + action),
  );
  const acting = new Set(table.rows.map(({ state }) => state));
  return {
    states: table.states.map(({ name }) => name),
    actions: table.actions,
    isAvailable: (state, action) => !acting.has(state) || pairs.has(state * table.actions.length + action),
  };
});

let written: { table: TableWorld; text: string } | undefined;

/** The parameters are not part of the text, so their sliders do not have it written again. */
function textOf(table: TableWorld): string {
  const isSame = (["states", "actions", "signals", "rows"] as const).every(
    (key) => written?.table[key] === table[key],
  );
  if (!written || !isSame) written = { table, text: writeTable(table) };
  return written.text;
}

export function tableKind(draft: Draft, table: TableWorld): WorldKind {
  const outline = outlineOf(table);
  const common = anyTable(draft, table, outline, () => textOf(table));
  return {
    ...common,
    scene(solved, layer) {
      const shown = policyFor(table, solved);
      return isDrawn(table)
        ? new DiagramScene(draft, table, outline, shown, layer, theme.value)
        : new MatrixScene(outline, shown, layer, draft.criterion, theme.value);
    },
    signalEdits: {
      add: (signal) => addSignal(table, signal),
      removeIfUnused: (signal) => (isPaid(table, signal) ? table : removeSignal(table, signal)),
      rename: (signal, name) => renameSignal(table, signal, name),
    },
    startAnywhere: () => ({ ...table, states: table.states.map((state) => ({ ...state, start: 1 })) }),
    unfinished: () => unfinished(table),
    stepsTo: (target) => (target.kind === "table" ? stepsBetween(table, target) : undefined),
    get wording() {
      return isDrawn(table)
        ? {
            ...common.wording,
            picture: "The state diagram",
            keys: "T opens the model as a table of transitions, Enter edits, S adds a state, A adds an action, ",
            invitation: "Drag it or edit the diagram",
          }
        : common.wording;
    },
    remarks() {
      if (table.rows.length === 0)
        return ["No state has an action yet. Add one, and then add the states that it leads to."];
      const unpaid = draft.constraints.find(({ signal }) => !isPaid(table, signal));
      return unpaid
        ? [`No outcome has ${inQuotes(unpaid.signal)} yet. Select an action, and type an amount.`]
        : [];
    },
  };
}
