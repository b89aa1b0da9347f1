// The whole state as plain data, version 1: what a link and an autosave both hold.

import { batch } from "@preact/signals";
import { readDraft, type Settings } from "#wasm";
import { isRecord } from "../base/data";
import { applicable, checkWithSolver } from "../problem/methods";
import { splitStoredView, toStoredView } from "../state/storedView";
import { choices, MOST_PINS, pins } from "../state/view";
import { opening, openWork, revertTo, type Work } from "../state/work";
import { toProblemJson } from "../worlds/file";
import { kindOf } from "../worlds/kinds";

export const VERSION = 1;

interface Task {
  /** The text of a problem file. */
  problem: string;
  settings: Settings;
}

export interface State extends Task {
  view: Record<string, string>;
  pins: Task[];
  faulty_rule?: string;
}

export function stateOf(work: Work): State {
  const task = ({ draft, settings }: Pick<Work, "draft" | "settings">) => ({
    problem: toProblemJson(draft),
    settings,
  });
  return {
    ...task(work),
    view: toStoredView(choices.value, work.learnerSettings),
    pins: pins.value.filter((pin) => pin.opening === work.opening).map(task),
    ...(work.faultyRule !== undefined && { faulty_rule: work.faultyRule }),
  };
}

function readTask(data: unknown) {
  if (!isRecord(data) || typeof data.problem !== "string" || !isRecord(data.settings)) {
    throw new Error("It holds no problem and settings.");
  }
  const draft = readDraft(data.problem);
  const settings = data.settings as Settings;
  const applied = applicable(settings, draft);
  // A world that is built in steps opens whatever the solver says of it.
  if (!kindOf(draft).unfinished) checkWithSolver(data.problem, applied);
  return { draft, settings };
}

export function isSound(task: State): boolean {
  try {
    readTask(task);
    return true;
  } catch {
    return false;
  }
}

function readView(stored: unknown) {
  const texts = Object.entries(isRecord(stored) ? stored : {}).filter(
    ([, value]) => typeof value === "string",
  );
  return splitStoredView(Object.fromEntries(texts) as State["view"]);
}

/** Returns to work of this visit, with its undo history. `state` was made from it. */
export function resumeWork(earlier: Work, state: State): void {
  batch(() => {
    revertTo(earlier);
    choices.value = readView(state.view).view;
  });
}

/** Opens a state from outside. If it throws, nothing has changed, and `prepare` has not been called. */
export function openState(data: unknown, prepare?: () => void): void {
  const { draft, settings } = readTask(data);
  const { view: stored, pins: pinned, faulty_rule: typed } = data as Record<string, unknown>;
  const tasks = (Array.isArray(pinned) ? pinned.slice(0, MOST_PINS) : []).map(readTask);
  const { view, learnerSettings } = readView(stored);
  prepare?.();
  batch(() => {
    openWork({ draft, settings, learnerSettings, faultyRule: typeof typed === "string" ? typed : undefined });
    choices.value = view;
    pins.value = [...pins.peek(), ...tasks.map((task) => ({ ...task, opening: opening.peek() }))];
  });
}
