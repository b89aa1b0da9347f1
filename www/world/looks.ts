// How each kind of tile looks, in the world and on its brush.

import type { Draft, Tile } from "#wasm";
import { mix, type Rgb, signalColor, toRgb } from "../charts/colors";
import { type Kind, kindOf, signalsOf } from "../problem/palette";
import type { Theme } from "../state/theme";

/** The colour of letters on a goal, which is yellow in either theme. */
export const ON_GOAL = "#3d2f00";

/** Every other signal is hatched the other way. */
export const isMirrored = (hatch: string, theme: Theme): boolean => theme.signals.indexOf(hatch) % 2 === 1;

export interface Look {
  kind: Kind;
  fill: Rgb;
  /** The colours of the tile's signals, which are hatched so that colour is not the only cue. */
  hatches: string[];
  letter: string;
}

export function lookOf(tile: Tile, floor: Tile, draft: Draft, theme: Theme): Look {
  const kind = kindOf(tile, floor);
  const hatches = tile.wall ? [] : signalsOf(tile).map((signal) => signalColor(draft, signal));
  const tints: Record<Kind, [string, number]> = {
    floor: [theme.floor, 0],
    start: [theme.floor, 0],
    wall: [theme.wall, 1],
    goal: [theme.goal, 1],
    pit: [theme.wall, 0.45],
    reward: tile.reward > floor.reward ? [theme.goal, 0.35] : [theme.wall, 0.18],
    ice: [theme.ice, 1],
    wind: [theme.wall, 0.08],
    signal: [hatches[0] ?? theme.floor, 0.3],
  };
  const letters: Partial<Record<Kind, string>> = {
    goal: "G",
    pit: "×",
    ice: "*",
    wind: "↑→↓←"[tile.wind?.indexOf(Math.max(...tile.wind)) ?? 0],
    reward: tile.reward > floor.reward ? "+" : "−",
  };
  const letter = !tile.wall && !tile.terminal && tile.start > floor.start ? "S" : (letters[kind] ?? "");
  return { kind, fill: mix(toRgb(theme.floor), toRgb(tints[kind][0]), tints[kind][1]), hatches, letter };
}
