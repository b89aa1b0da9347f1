import type { Grid } from "#wasm";
import { cellsOf } from "./cells";
import { floorOf, tileKind } from "./palette";

/** There is a goal, and walls or holes lie across every way to it. */
export function isGoalCutOff(grid: Grid): boolean {
  const { kinds, tiles, width } = cellsOf(grid);
  const floor = floorOf(grid);
  const isGoal = tiles.map((tile) => tileKind(tile, floor) === "goal");
  if (!kinds.some((kind) => isGoal[kind])) return false;
  const isMet = Uint8Array.from(kinds, (kind) => Number((tiles[kind]?.start ?? 0) > 0));
  const queue = [...isMet.keys()].filter((cell) => isMet[cell]);
  // With no start, the agent starts anywhere.
  if (queue.length === 0) return false;
  for (const cell of queue) {
    const kind = kinds[cell] ?? 0;
    if (isGoal[kind]) return false;
    if (tiles[kind]?.wall || tiles[kind]?.terminal) continue;
    const sideways = [cell % width > 0 && cell - 1, (cell + 1) % width > 0 && cell + 1];
    for (const next of [cell - width, cell + width, ...sideways]) {
      if (next === false || isMet[next] !== 0) continue;
      isMet[next] = 1;
      queue.push(next);
    }
  }
  return true;
}
