// Moving between cells, as in a spreadsheet.

export function focusCell(box: Element | null | undefined): void {
  if (!(box instanceof HTMLElement)) return;
  box.focus();
  if (box instanceof HTMLInputElement) box.select();
}

/** Leaving a box commits what was typed in it. */
export function moveByKey(event: KeyboardEvent): void {
  const box = event.target as HTMLElement;
  const step = { ArrowUp: -1, ArrowDown: 1, Enter: event.shiftKey ? -1 : 1 }[event.key];
  const cell = box.closest<HTMLTableCellElement>("[data-row] > *");
  if (!step || !cell || event.isComposing || (event.key === "Enter" && !box.matches("input"))) return;
  const rows = [...(cell.closest("tbody")?.querySelectorAll<HTMLTableRowElement>("[data-row]") ?? [])];
  const next = rows[rows.indexOf(cell.parentElement as HTMLTableRowElement) + step];
  // In the last row, Enter still has to commit.
  if (!next) return;
  event.preventDefault();
  focusCell(next.cells[cell.cellIndex]?.querySelector("input, button"));
}
