// Writes the problem file. Reading is done in Rust.

import type { Draft, Grid, Tile } from "#wasm";

/** Laid out with one row or tile a line, so that a saved file is pleasant to edit. */
export function toProblemJson({ title, gamma, tau, grid, table, constraints }: Draft): string {
  const limits = constraints.map(({ signal, sense, threshold }) =>
    JSON.stringify({ signal, [sense]: threshold }),
  );
  const fields = [
    `"format": "tightrope/1"`,
    ...(title ? [`"title": ${JSON.stringify(title)}`] : []),
    `"gamma": ${gamma}`,
    `"tau": ${tau}`,
    grid ? `"grid": ${gridJson(grid)}` : `"table": ${table?.json}`,
    `"constraints": ${block("[]", limits, 1)}`,
  ];
  return `${block("{}", fields, 0)}\n`;
}

function gridJson({ slip, rows, tiles }: Grid): string {
  const tileLines = Object.entries(tiles).map(
    ([symbol, tile]) => `${JSON.stringify(symbol)}: ${tileJson(tile)}`,
  );
  const rowLines = rows.map((row) => JSON.stringify(row));
  return block(
    "{}",
    [`"slip": ${slip}`, `"rows": ${block("[]", rowLines, 2)}`, `"tiles": ${block("{}", tileLines, 2)}`],
    1,
  );
}

function tileJson(tile: Tile): string {
  const isSet = (value: unknown) => (typeof value === "object" ? Object.keys(value ?? {}).length > 0 : value);
  return JSON.stringify(
    Object.fromEntries(Object.entries(tile).filter(([key, value]) => key === "slip" || isSet(value))),
  );
}

function block([open, close]: string, lines: string[], depth: number): string {
  const indent = "  ".repeat(depth);
  return lines.length === 0
    ? `${open}${close}`
    : `${open}\n${indent}  ${lines.join(`,\n${indent}  `)}\n${indent}${close}`;
}

export function saveProblem(draft: Draft): void {
  download(draft.title, "json", new Blob([toProblemJson(draft)], { type: "application/json" }));
}

export function download(name: string, extension: string, content: Blob): void {
  const stem = name
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, "-")
    .replace(/^-|-$/g, "")
    .slice(0, 60);
  const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(content) });
  link.download = `${stem || "problem"}.${extension}`;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
