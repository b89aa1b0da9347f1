// The brushes: the grid's own tiles, and the usual ones that it lacks.

import type { Draft, Grid, Tile } from "#wasm";
import { orderSignals } from "../../problem/edits";

export type TileKind = "floor" | "wall" | "start" | "goal" | "pit" | "reward" | "ice" | "wind" | "signal";

export interface Brush {
  symbol: string;
  tile: Tile;
  kind: TileKind;
  name: string;
}

const ORDER: TileKind[] = ["floor", "wall", "start", "goal", "pit", "reward", "ice", "wind", "signal"];
const EMPTY: Tile = { wall: false, terminal: false, start: 0, reward: 0, signals: {} };

/** The signals that a tile pays. */
export const signalsOf = (tile: Tile): string[] =>
  Object.keys(tile.signals).filter((name) => tile.signals[name] !== 0);

/** Those of the constraints and of the tiles, in the order of their colours. */
export const allSignals = (draft: Draft, { tiles }: Grid): string[] =>
  orderSignals(
    draft,
    Object.values(tiles).flatMap((tile) => Object.keys(tile.signals)),
  );

/** The tile that others are told apart from: "." if it is plain, or else the first plain one. */
export function floorOf(grid: Grid): Tile {
  const isPlain = (tile?: Tile) => tile && !tile.wall && !tile.terminal && signalsOf(tile).length === 0;
  const plain = Object.values(grid.tiles)
    .filter(isPlain)
    .sort((a, b) => a.start - b.start);
  return (isPlain(grid.tiles["."]) ? grid.tiles["."] : plain[0]) ?? EMPTY;
}

export function tileKind(tile: Tile, floor: Tile): TileKind {
  if (tile.wall) return "wall";
  // Where each step has a cost, a hazard that pays 0 beats the floor, and yet is no goal.
  if (tile.terminal)
    return tile.reward > Math.max(floor.reward, signalsOf(tile).length > 0 ? 0 : -Infinity) ? "goal" : "pit";
  if (signalsOf(tile).length > 0) return "signal";
  if (tile.start > floor.start) return "start";
  if (tile.wind?.some((chance) => chance > 0)) return "wind";
  if (tile.slip !== floor.slip) return "ice";
  return tile.reward === floor.reward ? "floor" : "reward";
}

export function tileName(tile: Tile, floor: Tile): string {
  const kind = tileKind(tile, floor);
  const usual = kind === "reward" && tile.reward < floor.reward ? "penalty" : kind;
  return tile.name || (kind === "signal" ? signalsOf(tile).join(" + ") : usual);
}

export function freeSymbol(taken: (symbol: string) => boolean, preferred = ""): string {
  const nice = [...preferred, ..."^~*o+%&@=abcdefghijklmnpqrstuvwxyz"].find((symbol) => !taken(symbol));
  let code = 0x4e00;
  while (!nice && taken(String.fromCodePoint(code))) code++;
  return nice ?? String.fromCodePoint(code);
}

export function paletteOf(draft: Draft, grid: Grid): Brush[] {
  const floor = floorOf(grid);
  const brush = (symbol: string, tile: Tile) => ({
    symbol,
    tile,
    kind: tileKind(tile, floor),
    name: tileName(tile, floor),
  });
  const brushes = Object.entries(grid.tiles).map(([symbol, tile]) => brush(symbol, tile));
  const plain = { ...EMPTY, reward: floor.reward, start: floor.start };
  const offer = (preferred: string, changes: Partial<Tile>) => {
    const symbol = freeSymbol((wanted) => brushes.some((other) => other.symbol === wanted), preferred);
    brushes.push(brush(symbol, { ...plain, ...changes }));
  };
  const prize = Math.max(1, 2 * Math.abs(floor.reward));
  const usual: [TileKind, string, Partial<Tile>][] = [
    ["floor", ".", {}],
    ["wall", "#", { ...EMPTY, wall: true }],
    ["start", "S", { start: floor.start > 0 ? 10 * floor.start : 1 }],
    ["goal", "G", { terminal: true, reward: prize }],
    ["pit", "O", { name: "hole", terminal: true, reward: 0, signals: { hole: 1 } }],
    ["reward", "+", { reward: Number((floor.reward + 0.07 * prize).toPrecision(2)) }],
  ];
  for (const [kind, symbol, changes] of usual) {
    if (!brushes.some((other) => other.kind === kind)) offer(symbol, changes);
  }
  const names = allSignals(draft, grid);
  for (const name of names) {
    if (!brushes.some(({ tile }) => signalsOf(tile).includes(name))) offer("", { signals: { [name]: 1 } });
  }
  const rank = ({ kind, tile }: Brush) =>
    ORDER.indexOf(kind) + (kind === "signal" ? names.indexOf(signalsOf(tile)[0] ?? "") : 0);
  return brushes.sort((a, b) => rank(a) - rank(b));
}
