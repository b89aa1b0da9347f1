// A world that is given as a table of transitions. The page shows it, but does not edit it.

import { type Draft, type Table, writeAroundTable } from "#wasm";
import { counted } from "../../base/format";
import { theme } from "../../state/theme";
import type { WorldKind } from "../kind";
import { TableScene } from "./scene";

const USUAL_HORIZON = 100;

export function tableKind(draft: Draft, table: Table): WorldKind {
  const actionNames = () =>
    table.action_names ?? Array.from({ length: table.actions }, (_, action) => `action ${action}`);
  return {
    stateCount: () => table.states,
    actionNames,
    signals: () => table.signals,
    usualHorizon: () => USUAL_HORIZON,
    parameters: [],
    scene: (solved, layer) =>
      new TableScene(table, actionNames(), solved?.snapshot, layer, draft.criterion, theme.value),
    problemJson: () => writeAroundTable(draft).join(table.json),
    stateColumns: () => (table.state_names ? [["name", table.state_names]] : []),
    wording: { picture: "The policy table", keys: "", payer: "The signal’s", invitation: "Drag it" },
    summary: () => `A table of ${counted(table.states, "state")}`,
  };
}
