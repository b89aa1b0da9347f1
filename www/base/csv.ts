export type Column = [name: string, cells: ArrayLike<number | string>];

/** A spreadsheet set to semicolons or tabs would start a new cell after those too. */
const FORMULA_START = /(^|[;\t\r\n])(?=[\s"]*[=+\-@])/g;

/** The text of a cell that was written here, without the apostrophes that kept it from being a formula. */
export const asTyped = (cell: string): string => cell.replace(/(^|[;\t\r\n])'(?=[\s"]*[=+\-@])/g, "$1");

function toCell(value: number | string | undefined, needsQuotes = /[",;\s]/): string {
  if (typeof value !== "string") return Number.isFinite(value) ? String(value) : "";
  const text = value.replace(FORMULA_START, "$1'");
  return needsQuotes.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export function toCsv(columns: Column[]): Blob {
  const line = (cells: (number | string | undefined)[]) => `${cells.map((cell) => toCell(cell)).join()}\r\n`;
  const rows = Array.from(columns[0]?.[1] ?? [], (_, row) => line(columns.map(([, cells]) => cells[row])));
  // Excel takes a file for UTF-8 only if it has a byte-order mark.
  return new Blob(["\uFEFF", line(columns.map(([name]) => name)), ...rows], { type: "text/csv" });
}

/** For the clipboard, from which a spreadsheet takes cells between tabs. */
export const toTabbed = (rows: (number | string)[][]): string =>
  rows.map((cells) => `${cells.map((cell) => toCell(cell, /["\t\r\n]/)).join("\t")}\n`).join("");
