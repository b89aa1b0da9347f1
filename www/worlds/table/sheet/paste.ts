// Cells that are pasted while the table of transitions is open.

import { asTyped } from "../../../base/csv";
import { counted } from "../../../base/format";
import { dialog } from "../../../state/panels";
import { notice } from "../../../state/work";
import { setEntries } from "../edits";
import { parseEntry } from "../entries";
import { editTable } from "../selection";
import { columnNames, type TableWorld } from "../table";
import { showRows } from "./incomingRows";
import type { Listing } from "./listing";

/** A row that is cut at commas, semicolons or spaces arrives as one long cell. */
const WHOLE_ROW = /([,;]).*\1.*\1|\w +\w+ +\w/;

/** Overwrites the numbers from one cell on, down through `rows` and to the right. */
function fill(block: string[][], rows: number[], first: number): void {
  if (block.length > rows.length) {
    notice.value = `Nothing was pasted. It has ${counted(block.length, "row")}, and from this cell down the table has ${rows.length}.`;
    return;
  }
  const column = (place: number) =>
    new Map(block.map((cells, index) => [rows[index] ?? 0, parseEntry(asTyped(cells[place] ?? ""))]));
  editTable((table) =>
    (block[0] ?? []).reduce((old, _, place) => setEntries(old, first + place, column(place)), table),
  );
}

/** A block that fits among the numbers overwrites them. Anything else is taken for whole rows. */
export function onPaste(event: ClipboardEvent, table: TableWorld, listing: Listing): void {
  const text = (event.clipboardData?.getData("text/plain") ?? "").replace(/\r?\n$/, "");
  const target = event.target as Element;
  const isInside = !!target.closest?.(".sheet");
  const isMeant = isInside ? /[\t\n]/.test(text) : !target.matches?.("input, textarea") && /\S\t/.test(text);
  if (!isMeant || dialog.peek()) return;
  event.preventDefault();
  event.stopPropagation();

  const block = text.split(/\r?\n/).map((line) => line.split("\t"));
  const column = Number(target.closest?.<HTMLElement>("[data-column]")?.dataset.column);
  const row = Number(target.closest?.<HTMLElement>("[data-row]")?.dataset.row);
  const fits = (cells: string[]) =>
    column + cells.length <= columnNames(table).length && !cells.some((cell) => WHOLE_ROW.test(cell));
  const below = listing.rows.map(([number]) => number).filter((number) => number >= row);
  if (block.every(fits)) fill(block, below, column);
  else showRows({ text });
}
