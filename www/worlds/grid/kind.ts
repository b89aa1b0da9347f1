// A world of square cells, which the user paints with tiles.

import type { Tile } from "#wasm";
import { type Draft, writeWithGrid } from "#wasm";
import { cached } from "../../base/cached";
import { counted } from "../../base/format";
import { ACTIONS } from "../../drawing/glyphs";
import { theme } from "../../state/theme";
import type { WorldKind } from "../kind";
import type { GridWorld } from "./cells";
import { cellsOf } from "./cells";
import { mapTiles, removeUnusedSignal, renameSignal, setTile } from "./edits";
import { drawSwatch, lookOf } from "./looks";
import { Palette } from "./Palette";
import type { TileKind } from "./palette";
import { allSignals, floorOf, paletteOf, signalsOf, tileKind, tileName } from "./palette";
import { isGoalCutOff } from "./reach";
import { GridScene } from "./scene";
import { PAINTING } from "./tools";

const SLIP = {
  name: "slip",
  control: "slip",
  part: "slip",
  hint: "The chance that a move goes to one side instead.",
  track: { toValue: (share: number) => Math.round(100 * share) / 100, toShare: (slip: number) => slip },
} as const;

const WORDING = {
  place: "cell",
  stateNames: "The cell r1c2 is in row 1 and column 2.",
  picture: "The world",
  keys: "Space paints, Delete erases, ",
  payer: "The hatched cells’",
  invitation: "Drag it or paint the world",
};

/** The status line asks at every change of the draft, and on a large grid the search is slow. */
const isCutOff = cached(isGoalCutOff);

export function gridKind(draft: Draft, grid: GridWorld): WorldKind {
  const signals = () => allSignals(draft, grid);
  const look = (tile: Tile) => lookOf(tile, floorOf(grid), signals(), theme.value);
  const painted = (kind: TileKind) =>
    cellsOf(grid).tiles.filter((tile) => tileKind(tile, floorOf(grid)) === kind);
  return {
    stateCount: () => cellsOf(grid).open,
    stateNames() {
      const { states, width, tiles } = cellsOf(grid);
      const open = Array.from(states.keys()).filter((cell) => states[cell] !== -1);
      const names = open.map((cell) => `r${Math.floor(cell / width) + 1}c${(cell % width) + 1}`);
      return tiles.some(({ terminal, wall }) => terminal && !wall) ? [...names, "end"] : names;
    },
    actionNames: () => ACTIONS,
    signals,
    usualHorizon() {
      // Time to cross a small grid a few times. A large one gets less, since each step takes memory.
      const across = cellsOf(grid).width + cellsOf(grid).height;
      return 10 * Math.ceil(Math.min(4 * across, 60 + across) / 10);
    },
    parameters: [{ ...SLIP, value: grid.slip, set: (slip) => ({ ...grid, slip }) }],

    scene(solved, layer) {
      const known = solved?.world.kind === "grid" ? { ...solved, grid: solved.world } : undefined;
      return new GridScene(draft, grid, known, layer, theme.value);
    },
    tools: { Toolbar: Palette, ...PAINTING },
    signalEdits: {
      add(signal) {
        const brush = paletteOf(draft, grid).find(({ tile }) => Object.hasOwn(tile.signals, signal));
        return brush ? setTile(grid, brush.symbol, brush.tile) : grid;
      },
      removeIfUnused: (signal) => removeUnusedSignal(grid, signal),
      rename: (signal, name) => renameSignal(grid, signal, name),
    },
    // The goals are included, since the paper's theorems need every state to be visited.
    startAnywhere: () => mapTiles(grid, (tile) => (tile.wall ? tile : { ...tile, start: 1 })),

    problemJson: () => writeWithGrid(draft, grid),
    stateColumns() {
      const { states, tiles, kinds, width } = cellsOf(grid);
      const floor = floorOf(grid);
      const open = Array.from(states.keys()).filter((cell) => states[cell] !== -1);
      return [
        ["row", open.map((cell) => Math.floor(cell / width) + 1)],
        ["column", open.map((cell) => (cell % width) + 1)],
        ["tile", [...open.map((cell) => tileName(tiles[kinds[cell] ?? 0] ?? floor, floor)), "end state"]],
      ];
    },
    swatches: () =>
      paletteOf(draft, grid)
        .filter(({ symbol, kind }) => kind !== "floor" && cellsOf(grid).symbols.includes(symbol))
        .map(({ tile, name }) => ({ name, draw: (pen) => drawSwatch(pen, look(tile), theme.value) })),

    wording: WORDING,
    summary: () => `A grid of ${counted(grid.rows.length, "row")}`,
    aim: () => painted("goal")[0] && painted("start")[0] && "find the best way from S to G",
    remarks() {
      const { tiles } = cellsOf(grid);
      // A world that never had a start or a goal is meant to be so.
      const isErased = (is: (tile: Tile) => boolean) => Object.values(grid.tiles).some(is) && !tiles.some(is);
      const paid = tiles.flatMap(signalsOf);
      const unpaid = draft.constraints.find(({ signal }) => !paid.includes(signal));
      return [
        isErased((tile) => !tile.wall && tile.start > 0) &&
          "No cell is a start, so the agent starts anywhere.",
        isErased((tile) => tileKind(tile, floorOf(grid)) === "goal") && "No cell is a goal.",
        isCutOff(grid) &&
          "No way leads from the start to a goal, so the agent can only make the best of where it is.",
        unpaid && `No cell has “${unpaid.signal}” yet. Paint some with its brush.`,
      ].filter((remark) => typeof remark === "string");
    },
    unconstrainedHazard: () =>
      painted("pit")
        .flatMap(signalsOf)
        .find((name) => draft.constraints.every(({ signal }) => signal !== name)),
    endingLabel(symbol) {
      const tile = grid.tiles[symbol];
      if (!tile) return undefined;
      const { kind, hatches } = look(tile);
      const color = kind === "goal" ? theme.value.goal : (hatches[0] ?? theme.value.wall);
      return { name: tileName(tile, floorOf(grid)), color };
    },
  };
}
