// Each edit makes a new grid, and returns the old one if nothing would change.

import type { Tile } from "#wasm";
import type { Cell } from "../../base/geometry";
import type { GridWorld } from "./cells";
import { cellsOf } from "./cells";
import type { Brush } from "./palette";

export function setTile(grid: GridWorld, symbol: string, tile: Tile): GridWorld {
  return { ...grid, tiles: { ...grid.tiles, [symbol]: tile } };
}

export function mapTiles(grid: GridWorld, change: (tile: Tile) => Tile): GridWorld {
  const entries = Object.entries(grid.tiles).map(([symbol, tile]) => [symbol, change(tile)]);
  return { ...grid, tiles: Object.fromEntries(entries) };
}

export function paint(grid: GridWorld, cells: Iterable<Cell>, { symbol, tile }: Brush): GridWorld {
  const touched = new Map<number, string[]>();
  for (const { x, y } of cells) {
    const row = touched.get(y) ?? Array.from(grid.rows[y] ?? "");
    if (x >= 0 && x < row.length) row[x] = symbol;
    touched.set(y, row);
  }
  const rows = grid.rows.map((row, y) => touched.get(y)?.join("") ?? row);
  if (rows.every((row, y) => row === grid.rows[y])) return grid;
  return { ...(grid.tiles[symbol] ? grid : setTile(grid, symbol, tile)), rows };
}

/** Drops the tiles that are on no cell, and have this signal alone. */
export function removeUnusedSignal(grid: GridWorld, signal: string): GridWorld {
  const isUnused = ([symbol, tile]: [string, Tile]) =>
    !cellsOf(grid).symbols.includes(symbol) && Object.keys(tile.signals).join("\n") === signal;
  return {
    ...grid,
    tiles: Object.fromEntries(Object.entries(grid.tiles).filter((entry) => !isUnused(entry))),
  };
}

export function renameSignal(grid: GridWorld, old: string, name: string): GridWorld {
  const renamed = ([signal, paid]: [string, number]) => [signal === old ? name : signal, paid];
  return mapTiles(grid, (tile) => ({
    ...tile,
    signals: Object.fromEntries(Object.entries(tile.signals).map(renamed)),
  }));
}
