// The figures of a run, checkpoint by checkpoint. NaN stands for one that is not known.

import type { Checkpoint } from "#learn";
import type { BackgroundRun } from "../runs/learningRun";

export type Quantity = (checkpoint: Checkpoint) => number | null | undefined;

export const columnOf = ({ reports }: BackgroundRun, quantity: Quantity): Float64Array =>
  Float64Array.from(reports, ({ checkpoint }) => quantity(checkpoint) ?? Number.NaN);

export const samplesOf = (run: BackgroundRun): Float64Array => columnOf(run, ({ samples }) => samples);

/** For each checkpoint, what `summarize` makes of all the runs, which differ only in their seeds. */
export function acrossSeeds(
  runs: BackgroundRun[],
  quantity: Quantity,
  summarize: (numbers: Float64Array) => number,
): Float64Array {
  const columns = runs.map((run) => columnOf(run, quantity));
  const at = (place: number) => Float64Array.from(columns, (column) => column[place] ?? Number.NaN);
  return (columns[0] ?? new Float64Array()).map((_, place) => summarize(at(place)));
}

/** Of the numbers that are known, with straight lines between them. */
export const quantile = (share: number) => (numbers: Float64Array) => {
  const sorted = numbers.filter(Number.isFinite).sort();
  const place = share * (sorted.length - 1);
  const below = sorted[Math.floor(place)] ?? Number.NaN;
  return below + (place % 1) * ((sorted[Math.ceil(place)] ?? below) - below);
};

export const rms = (numbers: Float64Array): number => Math.hypot(...numbers) / Math.sqrt(numbers.length);
