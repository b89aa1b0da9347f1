// Keeps the worker solving whatever is being edited, and takes in its replies.

import { batch, effect, signal, untracked } from "@preact/signals";
import type { ImportOptions } from "#files";
import { type Answer, type Draft, type Question, readDraft } from "#wasm";
import type { Engine, RunEvent } from "../engine/engine";
import { bytesOf, loadFileTools } from "../engine/load";
import type { SolverPayloads } from "../engine/protocol";
import { LATEST, type Reading, type Refusal } from "../engine/protocol";
import { type Applied, methodOf } from "../problem/methods";
import { refusalWords } from "../problem/refusals";
import { chosenStep } from "../state/step";
import { prefersStillness } from "../state/view";
import { gestureStart, notice, revertTo, settings, type Work, work } from "../state/work";
import { toProblemJson } from "../worlds/file";
import { kindOf } from "../worlds/kinds";
import { findOptimumEarly } from "./earlyOptimum";
import type { SolverTask } from "./run";
import { pending, preview, refusal, run } from "./run";
import { solverTimeline } from "./solverTimeline";
import { Trace } from "./trace";

/** During a drag, a run gets this long to report before the next one replaces it. */
const DRAG_PATIENCE_MS = 120;
/** Smaller worlds are solved from the start within a frame, and need no preview. */
const LARGE_WORLD_STATES = 400;
/** How long a run may take before the fastest method goes first: on a small world, and on an edited large one. */
const SMALL_WORLD_WAIT_MS = 1500;
const LARGE_EDIT_WAIT_MS = 300;

interface Sent {
  id: number;
  work: Work;
  settings: Applied;
  trace: Trace;
  hasReported: boolean;
  hasCrashed: boolean;
}

let engine: Engine<SolverPayloads>;
let sent: Sent | undefined;
let dragTimer: ReturnType<typeof setTimeout> | undefined;
/** The latest work that has not been taken back. */
export const accepted = signal<Work | undefined>(undefined);
/** The run that the worker is on. When that changes, the worker drops all questions. */
export const currentTask = signal<SolverTask | null>(null);

const wantedMoment = () => ({ position: solverTimeline.wanted.value, step: chosenStep.value });

export function startSolving(loaded: Engine<SolverPayloads>): void {
  engine = loaded;
  effect(() => {
    const current = work.value;
    const isDragging = gestureStart.value !== null;
    if (current.opening > 0) untracked(() => (isDragging ? followDrag(current) : solveNow(current)));
  });
  effect(() => {
    const moment = wantedMoment();
    if (moment.position !== LATEST) preview.value = null;
    engine.show(moment);
  });
}

function solveNow(current: Work): void {
  send(current);
  pending.value = run.peek()?.id !== sent?.id;
  if (!sent?.hasReported) preview.value = null;
}

/** Waits for each answer before asking for the next, so that the picture keeps moving. */
function followDrag(current: Work): void {
  if (!sent || sent.hasReported) send(current);
}

const isSameToSolver = (one: Work, other: Work) =>
  one.draft === other.draft && one.settings === other.settings && one.opening === other.opening;

function send(current: Work): void {
  if (sent?.work === current) return;
  if (sent && !sent.hasCrashed && isSameToSolver(sent.work, current)) {
    // Only a learner's settings have changed, so the run goes on.
    sent.work = current;
    if (sent.hasReported) accepted.value = current;
  } else startRun(current);
}

function startRun(current: Work): void {
  const { draft } = current;
  const isEdit = current.opening === sent?.work.opening;
  if (isEdit || prefersStillness()) solverTimeline.followLatest();
  else solverTimeline.playFrom(0);

  const applied = settings.peek();
  const isLarge = kindOf(draft).stateCount() > LARGE_WORLD_STATES;
  // A planning method's own iterates are the point, and come as soon as a preview would.
  const wantsPreview = isEdit && isLarge && methodOf(applied).temperature === "needed";
  const problem = toProblemJson(draft);
  const start = { problem, settings: JSON.stringify(applied), moment: untracked(wantedMoment), wantsPreview };
  const id = engine.start(start, (event) => sent && receive(event, sent));
  const trace = new Trace(draft.constraints.length);
  sent = { id, work: current, settings: applied, trace, hasReported: false, hasCrashed: false };

  const task = { id, draft, settings: applied };
  const largeWorldWait = isEdit ? LARGE_EDIT_WAIT_MS : 0;
  findOptimumEarly(engine, task, isLarge ? largeWorldWait : SMALL_WORLD_WAIT_MS);
  currentTask.value = task;
  clearTimeout(dragTimer);
  // A preview is worth waiting for: cancelling each in turn would show nothing all through a drag.
  dragTimer = setTimeout(() => solveNow(work.peek()), wantsPreview ? 5 * DRAG_PATIENCE_MS : DRAG_PATIENCE_MS);
}

function receive(event: RunEvent<SolverPayloads>, task: Sent): void {
  const { draft, opening } = task.work;
  switch (event.type) {
    case "crashed":
      recoverFromCrash(task);
      return;
    case "refused":
      refuse(task, event.refusal);
      return;
    case "preview":
      preview.value = { snapshot: event.snapshot, draft };
      pending.value = true;
      accept(task);
      return;
    case "progress": {
      const { records, outcome, snapshot } = event;
      const { id, settings, trace } = task;
      trace.append(records);
      if (!snapshot) return;
      batch(() => {
        run.value = { id, opening, draft, settings, trace, length: trace.length, outcome, snapshot };
        pending.value = false;
        if (outcome || preview.peek()?.draft !== draft) preview.value = null;
      });
      accept(task);
      return;
    }
  }
}

/** Takes the change back, unless it is a step in building a world. What is kept must open again. */
function refuse(task: Sent, cause: Refusal): void {
  const { draft } = task.work;
  const isBuilding =
    kindOf(draft).unfinished && (refusal.peek() || draft.world !== accepted.peek()?.draft.world);
  const fault = isBuilding ? faultOnOpening(draft) : cause;
  if (fault) {
    if (accepted.value) revertTo(accepted.value);
    notice.value = `That change was not made. ${refusalWords(fault, draft.criterion)}`;
    return;
  }
  batch(() => {
    [run.value, preview.value, currentTask.value] = [null, null, null];
    accept(task, refusalWords(cause, draft.criterion));
  });
}

function faultOnOpening(draft: Draft): Refusal | undefined {
  try {
    readDraft(toProblemJson(draft));
    return undefined;
  } catch (error) {
    return error as Refusal;
  }
}

function accept(task: Sent, refusedFor = ""): void {
  task.hasReported = true;
  batch(() => {
    refusal.value = refusedFor;
    accepted.value = task.work;
  });
  // A drag may have moved on while it waited for this answer.
  send(work.peek());
}

/** The same problem would only crash it again, so the solver waits for the next change. */
function recoverFromCrash(task: Sent): void {
  task.hasCrashed = true;
  const good = accepted.peek() === work.peek() ? undefined : accepted.peek();
  if (good) revertTo(good);
  notice.value = `The solver stopped, perhaps for lack of memory. Your problem is ${good ? "back as it was" : "kept"}; any change starts it again.`;
}

export function ask(runId: number, question: Question, onAnswer: (answer: Answer) => void): () => void {
  // The program only lists coefficients, so it need not wait for the run to end.
  const isUrgent = typeof question === "object" && "program" in question;
  return engine.ask(runId, question, onAnswer, isUrgent);
}

export async function readFile(file: Blob, options: ImportOptions): Promise<Reading> {
  return engine.call({ bytes: await bytesOf(file), options, importers: await loadFileTools() });
}
