// The one world of every figure.

import { type Draft, readDraft } from "#wasm";
import { type Cell, rectangle } from "../base/geometry";

export const ROWS = [".......", ".#####.", "S..^..G"];
export const COLUMNS = 7;
export const GAMMA = 0.9;
export const BUDGET = 0.3;

export interface Terms {
  gamma?: number;
  tau?: number;
  /** The most risk allowed. */
  budget?: number;
  /** Taken from the reward for each unit of risk. */
  multiplier?: number;
}

export const problemJson = ({ gamma = GAMMA, tau = 0, budget, multiplier = 0 }: Terms): string =>
  JSON.stringify({
    format: "tightrope/1",
    gamma,
    tau,
    grid: {
      rows: ROWS,
      tiles: {
        ".": {},
        "#": { wall: true },
        S: { start: 1 },
        G: { reward: 1, terminal: true },
        "^": { reward: -multiplier, signals: { risk: 1 } },
      },
    },
    constraints: budget === undefined ? [] : [{ signal: "risk", at_most: budget }],
  });

let draft: Draft | undefined;

/** On first use, since the page as one file runs this module before the solver has loaded. */
export function bridgeDraft(): Draft {
  draft ??= readDraft(problemJson({ budget: BUDGET }));
  return draft;
}

const tileAt = ({ x, y }: Cell) => ROWS[y]?.[x];

/** Each state's cell. */
export const CELLS = [...rectangle({ x: 0, y: 0 }, { x: COLUMNS - 1, y: ROWS.length - 1 })].filter(
  (cell) => tileAt(cell) !== "#",
);

const stateOf = (tile: string) => CELLS.findIndex((cell) => tileAt(cell) === tile);
export const START = stateOf("S");
export const BRIDGE = stateOf("^");
export const GOAL = stateOf("G");
