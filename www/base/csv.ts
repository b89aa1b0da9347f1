export type Column = [name: string, cells: ArrayLike<number | string>];

/** A spreadsheet set to semicolons or tabs would start a new cell after those too. */
const FORMULA_START = /(^|[;\t\r\n])(?=[\s"]*[=+\-@])/g;

function toCell(value: number | string | undefined): string {
  if (typeof value !== "string") return Number.isFinite(value) ? String(value) : "";
  const text = value.replace(FORMULA_START, "$1'");
  return /[",;\s]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export function toCsv(columns: Column[]): Blob {
  const line = (cells: (number | string | undefined)[]) => `${cells.map(toCell).join()}\r\n`;
  const rows = Array.from(columns[0]?.[1] ?? [], (_, row) => line(columns.map(([, cells]) => cells[row])));
  // Excel takes a file for UTF-8 only if it has a byte-order mark.
  return new Blob(["\uFEFF", line(columns.map(([name]) => name)), ...rows], { type: "text/csv" });
}
