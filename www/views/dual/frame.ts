// The stretch of each multiplier that the landscape shows.

import type { Run } from "../../runs/run";

export type Span = [low: number, high: number];
export const ZOOMS = { run: "run", rest: "from here", box: "box" };

/** Rounded outward, so that small changes leave the landscape as it is. */
function roundOut(low: number, high: number): Span {
  const unit = 2 ** Math.floor(Math.log2((high - low) / 4));
  return [Math.floor(low / unit) * unit, Math.ceil(high / unit) * unit];
}

/** It holds the iterates, the `best` multiplier and one that was `typed`, or else the paper's `box`. */
export function spanOf(
  { trace, snapshot }: Run,
  index: number,
  zoom: keyof typeof ZOOMS,
  best: number | undefined,
  box: number | undefined,
  typed: number | undefined,
): Span {
  if (zoom === "box" && box) return [0, 1.1 * Math.max(box, typed ?? 0)];
  const from = zoom === "rest" ? snapshot.iteration : 0;
  const columns = [trace.column("lambda", index), trace.column("extrapolated", index)].map((all) =>
    all.subarray(from),
  );
  const landmarks =
    zoom === "rest"
      ? [best, trace.column("bracket_low")[from], trace.column("bracket_high")[from]]
      : [0, 1.7 * (best ?? 0)];
  let low = Number.POSITIVE_INFINITY;
  let high = 0;
  for (const column of [...columns, landmarks, [typed]]) {
    for (const multiplier of column) {
      if (multiplier !== undefined && Number.isFinite(multiplier)) {
        low = Math.min(low, multiplier);
        high = Math.max(high, multiplier);
      }
    }
  }
  if (!(high > 0)) return [0, 1];
  // Any closer, and the dual's rise is lost in rounding.
  const margin = Math.max(0.08 * (high - low), 1e-4 * high);
  return roundOut(low < 0 ? low : Math.max(0, low - margin), high + margin);
}

export const along = ([low, high]: Span, share: number): number => low + share * (high - low);
