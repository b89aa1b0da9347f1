import { Pick } from "../../widgets/Choice";
import { lazy } from "../../widgets/lazy";
import { Popover } from "../../widgets/Popover";
import { wanted } from "../../widgets/wanted";
import { isSheetOpen, pictureChoice, showSheet } from "./choices";
import { newAction, newState } from "./commands";
import { canBeDrawn } from "./diagram/geometry";
import { isPlacedByHand, unpinned } from "./diagram/places";
import { editTable, selection, shownTable } from "./selection";
import type { TableWorld } from "./table";

const ParameterEditor = lazy(async () => (await import("./ParameterEditor")).ParameterEditor);

function Drawing({ table }: { table: TableWorld }) {
  // With one state, there is no doubt whose action is meant.
  const state = selection.value?.state ?? (table.states.length === 1 ? 0 : undefined);
  return (
    <>
      <button type="button" onClick={newState}>
        Add a state
      </button>
      <button
        type="button"
        disabled={state === undefined}
        title="Adds an action to the selected state"
        onClick={() => newAction(state ?? 0)}
      >
        Add an action
      </button>
      <button
        type="button"
        class="quiet"
        disabled={!isPlacedByHand(table)}
        title="Places the states automatically"
        onClick={() => editTable(unpinned)}
      >
        Arrange
      </button>
    </>
  );
}

export function Toolbar() {
  const table = shownTable.value;
  const drawn = table && canBeDrawn(table) ? table : undefined;
  return (
    <div class="model-tools" {...wanted("model")}>
      {drawn && <Pick label="Picture" {...pictureChoice(drawn)} />}
      {drawn && pictureChoice(drawn).value === "diagram" && <Drawing table={drawn} />}
      {table && <Popover label="Parameters">{() => <ParameterEditor table={table} />}</Popover>}
      <button
        type="button"
        class="quiet toggle"
        aria-pressed={isSheetOpen.value}
        onClick={() => showSheet(!isSheetOpen.value)}
      >
        Transitions
      </button>
    </div>
  );
}
