// Solves on this thread, apart from the tool's own run. The world is so small that it takes about a millisecond.

import { type Settings, type Snapshot, type Solution, SolverRecording } from "#wasm";
import { BRIDGE, problemJson, START, type Terms } from "./bridge";

function solveToEnd(terms: Terms, settings: Settings): SolverRecording {
  const recording = new SolverRecording(problemJson(terms), JSON.stringify(settings));
  while (recording.step());
  return recording;
}

function snapshotAt(recording: SolverRecording, iteration: number): Snapshot {
  for (;;) {
    const snapshot = recording.seek(iteration, 0);
    if (snapshot) return snapshot;
  }
}

export function solve(terms: Terms): { solution: Solution; snapshot: Snapshot } {
  const recording = solveToEnd(terms, {});
  const { solution } = recording.outcome() as { solution: Solution };
  const snapshot = snapshotAt(recording, recording.takeRecords().value.length - 1);
  recording.free();
  return { solution, snapshot };
}

/** A whole run: the multiplier that each iteration tried, and the policy that it found there. */
export function trace(
  terms: Terms,
  settings: Settings,
): { multipliers: Float64Array; snapshots: Snapshot[] } {
  const recording = solveToEnd(terms, settings);
  const { value, extrapolated } = recording.takeRecords();
  const snapshots = Array.from(value, (_, iteration) => snapshotAt(recording, iteration));
  recording.free();
  return { multipliers: extrapolated, snapshots };
}

export const riskOf = ({ visits }: Snapshot): number => visits[BRIDGE] ?? 0;

/** The chances of up, right, down and left. */
export const movesAtStart = ({ policy }: Snapshot): Float64Array => policy.subarray(4 * START, 4 * START + 4);

export const evenlyTo = (most: number, intervals: number): Float64Array =>
  Float64Array.from({ length: intervals + 1 }, (_, index) => (most * index) / intervals);
