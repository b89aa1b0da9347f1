// Delimited text on its way into a table.

import { signal } from "@preact/signals";
import type { Draft } from "#wasm";
import { showDialog } from "../../../state/panels";

export interface IncomingRows {
  /** If it is empty, the user is asked for it. */
  text: string | Uint8Array;
  /** Takes the rows as a new problem. Without it, they go into the table on the page. */
  open?: (draft: Draft) => void;
}

export const incomingRows = signal<IncomingRows>({ text: "" });

export function showRows(incoming: IncomingRows): void {
  incomingRows.value = incoming;
  showDialog("rows");
}
