// How each kind of tile looks, in the world and on its brush.

import type { Tile } from "#wasm";
import { colorAmong, mix, type Rgb, toCss, toRgb } from "../../drawing/colors";
import { addHatch } from "../../drawing/glyphs";
import type { Outline, Pen } from "../../drawing/pen";
import type { Theme } from "../../state/theme";
import { signalsOf, type TileKind, tileKind } from "./palette";

/** The colour of letters on a goal, which is yellow in either theme. */
export const ON_GOAL = "#3d2f00";

/** Every other signal is hatched the other way. */
export const isMirrored = (hatch: string, theme: Theme): boolean => theme.signals.indexOf(hatch) % 2 === 1;

export interface Look {
  kind: TileKind;
  fill: Rgb;
  /** The colours of the tile's signals, which are hatched so that colour is not the only cue. */
  hatches: string[];
  letter: string;
}

/** `signals` has all those of the problem, in the order of their colours. */
export function lookOf(tile: Tile, floor: Tile, signals: string[], theme: Theme): Look {
  const kind = tileKind(tile, floor);
  const hatches = tile.wall ? [] : signalsOf(tile).map((signal) => colorAmong(signals, signal, theme));
  const tints: Record<TileKind, [string, number]> = {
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
  const letters: Partial<Record<TileKind, string>> = {
    goal: "G",
    pit: "×",
    ice: "*",
    wind: "↑→↓←"[tile.wind?.indexOf(Math.max(...tile.wind)) ?? 0],
    reward: tile.reward > floor.reward ? "+" : "−",
  };
  const letter = !tile.wall && !tile.terminal && tile.start > floor.start ? "S" : (letters[kind] ?? "");
  return { kind, fill: mix(toRgb(theme.floor), toRgb(tints[kind][0]), tints[kind][1]), hatches, letter };
}

/** A tile for the legend of an exported picture. */
export function drawSwatch(pen: Pen, { fill, hatches, letter, kind }: Look, theme: Theme): void {
  pen.fill([[0, -12, 24, -12, 24, 12, 0, 12]], toCss(fill), 1);
  for (const color of hatches) {
    const lines: Outline = [];
    addHatch(lines, 0, -12, 24, isMirrored(color, theme));
    pen.stroke(lines, color, 0.8, 1.5);
  }
  pen.text(letter, 12, 0, { size: 16, color: kind === "goal" ? ON_GOAL : theme.ink, bold: true });
}
