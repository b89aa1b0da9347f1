// The learner's run on screen.

import { computed, signal } from "@preact/signals";
import type { LearnerOutcome, LearnerSnapshot, Report } from "#learn";
import type { Draft } from "#wasm";
import type { Refusal } from "../engine/protocol";
import { type AppliedLearnSettings, learnerOf } from "./learners";

export interface LearningRun {
  id: number;
  opening: number;
  draft: Draft;
  settings: AppliedLearnSettings;
  /** One for each checkpoint so far. */
  reports: Report[];
  /** Null while it is learning. */
  outcome: LearnerOutcome | null;
  /** Null only if it was refused. */
  snapshot: LearnerSnapshot | null;
  refusal?: Refusal;
}

/** A run that is never on screen, such as that of another seed. */
export type BackgroundRun = Pick<LearningRun, "draft" | "settings" | "reports" | "refusal">;

/** Null while the page is solving. */
export const learningRun = signal<LearningRun | null>(null);
/** The run that the worker is on. */
export const currentLearningTask = signal<Pick<LearningRun, "id" | "opening" | "draft" | "settings"> | null>(
  null,
);
export const isOutdated = computed(() => learningRun.value?.id !== currentLearningTask.value?.id);

/** The background runs of the view on screen: those that have ended, and how many it wants. */
export const backgroundRuns = signal<{ ended: BackgroundRun[]; wanted: number } | null>(null);

export const isOver = ({ outcome, refusal }: LearningRun): boolean => !!(outcome ?? refusal);
export const walks = ({ settings }: LearningRun): boolean => learnerOf(settings.method).walks;
export const samplesSoFar = ({ reports }: LearningRun): number => reports.at(-1)?.checkpoint.samples ?? 0;

/** The samples that it will use, which may be a few less than it is allowed. */
export const lengthOf = (run: LearningRun): number =>
  isOver(run) ? samplesSoFar(run) : run.settings.samples;
