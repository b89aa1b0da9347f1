import type { World } from "#wasm";
import { type Grid, statesOfCells, type Tile } from "#wasm";
import type { Cell } from "../../base/geometry";

export type GridWorld = Extract<World, { kind: "grid" }>;

/** A grid by cell number, y × width + x. */
export interface Cells {
  width: number;
  height: number;
  /** The symbols that occur, and their tiles. */
  symbols: string[];
  tiles: Tile[];
  /** Each cell's place in those two lists. */
  kinds: Int32Array;
  /** Each cell's state, or −1 for a wall. */
  states: Int32Array;
  /** The states that are cells; the end state comes after them. */
  open: number;
}

/** Only the latest few, since every grid in the undo history would otherwise keep its own. */
let recent: { grid: Grid; cells: Cells }[] = [];

export function cellsOf(grid: Grid): Cells {
  const remembered = recent.find((known) => known.grid.rows === grid.rows && known.grid.tiles === grid.tiles);
  if (remembered) return remembered.cells;
  const width = Array.from(grid.rows[0] ?? "").length;
  const height = grid.rows.length;
  const kinds = new Int32Array(width * height);
  const states = statesOfCells(grid);
  const open = 1 + (states.findLast((state) => state >= 0) ?? -1);
  const cells: Cells = { width, height, symbols: [], tiles: [], kinds, states, open };
  const text = grid.rows.join("");
  const places = new Map<number, number>();
  for (let cell = 0, at = 0; at < text.length; cell++) {
    const code = text.codePointAt(at) ?? 0;
    at += code > 0xffff ? 2 : 1;
    let kind = places.get(code);
    if (kind === undefined) {
      kind = cells.symbols.push(String.fromCodePoint(code)) - 1;
      cells.tiles.push(grid.tiles[String.fromCodePoint(code)] as Tile);
      places.set(code, kind);
    }
    kinds[cell] = kind;
  }
  recent = [{ grid, cells }, ...recent.slice(0, 3)];
  return cells;
}

export function line(from: Cell, to: Cell): Cell[] {
  const steps = Math.max(1, Math.abs(to.x - from.x), Math.abs(to.y - from.y));
  const between = (start: number, end: number, step: number) =>
    Math.round(start + ((end - start) * step) / steps);
  return Array.from({ length: steps + 1 }, (_, step) => ({
    x: between(from.x, to.x, step),
    y: between(from.y, to.y, step),
  }));
}

/** The cells of the same tile that are joined to `from` by their sides. */
export function* region({ width, height, kinds }: Cells, from: Cell): Iterable<Cell> {
  const kind = kinds[from.y * width + from.x];
  const seen = new Uint8Array(kinds.length);
  const frontier = [from];
  for (let cell = frontier.pop(); cell; cell = frontier.pop()) {
    const { x, y } = cell;
    if (x < 0 || y < 0 || x >= width || y >= height || seen[y * width + x] || kinds[y * width + x] !== kind)
      continue;
    seen[y * width + x] = 1;
    yield cell;
    frontier.push({ x: x + 1, y }, { x: x - 1, y }, { x, y: y + 1 }, { x, y: y - 1 });
  }
}
