import type { GridWorld } from "./cells";
import { cellsOf } from "./cells";
import type { Brush } from "./palette";

export interface Resized {
  grid: GridWorld;
  /** What became of the kinds of tile that the new edges cut off altogether. */
  remark: string;
}

/** Puts a tile on the cell nearest to (x, y) that `isFree`, if there is one. */
function putNear(
  rows: string[][],
  x: number,
  y: number,
  symbol: string,
  isFree: (symbol: string) => boolean,
): boolean {
  const free = rows.flatMap((row, down) =>
    row.flatMap((other, across) =>
      isFree(other) ? { row, across, distance: Math.hypot(across - x, down - y) } : [],
    ),
  );
  const nearest = free.reduce(
    (best, cell) => (best && best.distance <= cell.distance ? best : cell),
    free[0],
  );
  if (nearest) nearest.row[nearest.across] = symbol;
  return !!nearest;
}

/** Keeps the top left corner, and new cells are floor. The last start or goal moves in with the edge. */
export function resize(grid: GridWorld, brushes: Brush[], width: number, height: number): Resized {
  const [floor] = brushes;
  if (!floor || (width === cellsOf(grid).width && height === grid.rows.length)) return { grid, remark: "" };
  const old = grid.rows.map((row) => Array.from(row));
  const rows = Array.from({ length: height }, (_, y) =>
    Array.from({ length: width }, (_, x) => old[y]?.[x] ?? floor.symbol),
  );
  const isOn = (cells: string[][], { symbol }: Brush) => cells.some((row) => row.includes(symbol));
  const needed = brushes.filter(({ kind }) => kind === "start" || kind === "goal");
  const isFree = (symbol: string) => needed.every((brush) => brush.symbol !== symbol);
  const moved = needed.filter((brush) => {
    if (!isOn(old, brush) || isOn(rows, brush)) return false;
    const y = old.findIndex((row) => row.includes(brush.symbol));
    return putNear(rows, old[y]?.indexOf(brush.symbol) ?? 0, y, brush.symbol, isFree);
  });
  const lost = brushes.filter((brush) => brush !== floor && isOn(old, brush) && !isOn(rows, brush));
  const names = (list: Brush[]) => list.map(({ name }) => `“${name}”`).join(" and ");
  const remarks = [
    moved.length > 0 && `The new edge cut off ${names(moved)}, which moved to the nearest cell.`,
    lost.length > 0 && `No cell of ${names(lost)} is left. Undo brings it back.`,
  ];
  const tiles = { ...grid.tiles, [floor.symbol]: floor.tile };
  return {
    grid: { ...grid, rows: rows.map((row) => row.join("")), tiles },
    remark: remarks.filter(Boolean).join(" "),
  };
}
