// Keeps the learners' worker on whatever is being edited, for as long as the page shows learning.

import { effect, untracked } from "@preact/signals";
import type { Report } from "#learn";
import type { Engine } from "../engine/engine";
import { loadLearnerEngine } from "../engine/load";
import type { LearnerPayloads, Refusal } from "../engine/protocol";
import { once } from "../package/once";
import { isLearning, PAUSED_AT } from "../state/mode";
import { lessonId } from "../state/panels";
import { chosenStep } from "../state/step";
import { choices, prefersStillness } from "../state/view";
import type { Work } from "../state/work";
import { gestureStart, opening } from "../state/work";
import { toProblemJson } from "../worlds/file";
import type { AppliedLearnSettings } from "./learners";
import { learners, learnSettingsFor } from "./learners";
import type { BackgroundRun } from "./learningRun";
import { currentLearningTask, isOutdated, learningRun } from "./learningRun";
import { learningTimeline } from "./learningTimeline";
import { refusal } from "./run";
import { accepted } from "./solving";

/** After an edit, the old run stays on screen for this long, to give the new one time to finish. */
const EDIT_PATIENCE_MS = 400;
const CRASH = "The learner stopped, perhaps for lack of memory. Any change starts it again.";

let engine: Engine<LearnerPayloads>;

export async function startLearning(loaded: Engine<LearnerPayloads>): Promise<void> {
  engine = loaded;
  learners.value = await engine.call("learners");
  effect(playNewProblems);
  effect(followWork);
  effect(() => engine.show(wantedMoment()));
}

export const loadLearners = once(async () => startLearning(await loadLearnerEngine()));

const wantedMoment = () => ({ position: learningTimeline.wanted.value, step: chosenStep.value });

/** Each problem is first seen being learned, unless a link or a lesson asks for another moment. */
function playNewProblems(): void {
  const isShown = isLearning.value && opening.value > 0;
  untracked(() => {
    const isFree = choices.value.view === "learning" && !(PAUSED_AT in choices.value) && !lessonId.value;
    if (isShown && isFree && !prefersStillness()) learningTimeline.playFrom(0);
    else learningTimeline.stopPlaying();
  });
}

function followWork(): void {
  const current = currentLearningTask.value;
  const work = accepted.value;
  if (!isLearning.value || !work || refusal.value) {
    engine.stop();
    currentLearningTask.value = null;
    learningRun.value = null;
    return;
  }
  const settings = learnSettingsFor(work);
  const isCurrent =
    current?.draft === work.draft &&
    current.opening === work.opening &&
    JSON.stringify(current.settings) === JSON.stringify(settings);
  // During a drag each run is shown before the next begins, so that the picture keeps moving.
  const isAwaited = gestureStart.value && current && isOutdated.value;
  if (!isCurrent && !isAwaited) untracked(() => learn(work, settings));
}

function learn({ draft, opening }: Work, settings: AppliedLearnSettings): void {
  const start = {
    problem: toProblemJson(draft),
    settings: JSON.stringify(settings),
    moment: wantedMoment(),
    quietMs: learningRun.value?.opening === opening ? EDIT_PATIENCE_MS : 0,
  };
  let reports: Report[] = [];
  const refuse = (cause: Refusal) => {
    learningRun.value = { ...task, reports: [], outcome: null, snapshot: null, refusal: cause };
  };
  const id = engine.start(start, (event) => {
    if (event.type === "refused") refuse(event.refusal);
    else if (event.type === "crashed") refuse({ field: "", reason: CRASH, message: CRASH });
    else if (event.type === "progress") {
      const { records, outcome, snapshot } = event;
      reports = [...reports, ...records];
      if (snapshot) learningRun.value = { ...task, reports, outcome, snapshot };
    }
  });
  const task = { id, opening, draft, settings };
  currentLearningTask.value = task;
}

/** It gets its turn once the run `runId` has ended. Returns a function that cancels it. */
export function learnInBackground(
  runId: number,
  { draft, settings }: Pick<BackgroundRun, "draft" | "settings">,
  onEnd: (run: BackgroundRun) => void,
): () => void {
  const task = { problem: toProblemJson(draft), settings: JSON.stringify(settings) };
  return engine.ask(runId, task, (answer) => onEnd({ draft, settings, ...answer }));
}
