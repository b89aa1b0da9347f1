// Runs whose figures are charted, but which are never on screen: other seeds, and other learners.

import { useEffect, useMemo, useReducer } from "preact/hooks";
import type { Draft } from "#wasm";
import type { AppliedLearnSettings } from "../runs/learners";
import { learnInBackground } from "../runs/learning";
import type { BackgroundRun } from "../runs/learningRun";
import { backgroundRuns, currentLearningTask } from "../runs/learningRun";
import { useShared } from "../widgets/useShared";

/** A view is drawn again no more often than this while it fills in. */
const REDRAW_MS = 120;
const MOST_KEPT = 500;

/** Finished runs of the latest problem, by their settings. */
let kept = { draft: {}, runs: new Map<string, BackgroundRun>() };

/** Learns the problem with each of `wanted` in turn, and gives the runs that have ended. */
export function useBackgroundRuns(draft: Draft, wanted: AppliedLearnSettings[]): BackgroundRun[] {
  const [redraws, redraw] = useReducer((count: number, _: undefined) => count + 1, 0);
  const keys = wanted.map((settings) => JSON.stringify(settings));
  const allKeys = keys.join();
  if (kept.draft !== draft) kept = { draft, runs: new Map() };
  const { runs } = kept;
  const runId = currentLearningTask.value?.id ?? 0;
  useEffect(() => {
    if (runs.size > MOST_KEPT) for (const key of runs.keys()) keys.includes(key) || runs.delete(key);
    let drawn = 0;
    let cancel: (() => void) | undefined;
    const goOn = () => {
      const settings = wanted[keys.findIndex((key) => !runs.has(key))];
      if (!settings || performance.now() - drawn > REDRAW_MS) {
        drawn = performance.now();
        redraw(undefined);
      }
      if (!settings) return;
      cancel = learnInBackground(runId, { draft, settings }, (run) => {
        runs.set(JSON.stringify(settings), run);
        goOn();
      });
    };
    goOn();
    return () => cancel?.();
  }, [runs, allKeys, runId]);
  const ended = useMemo(() => keys.flatMap((key) => runs.get(key) ?? []), [runs, allKeys, redraws]);
  useShared(backgroundRuns, { ended, wanted: wanted.length }, [ended]);
  return ended;
}
