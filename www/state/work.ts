// What the user is working on, and its undo history.

import { batch, computed, signal } from "@preact/signals";
import type { Draft, Settings } from "#wasm";
import { applicable, applies } from "../problem/methods";

/** A learner's settings by name. They may come from a link, so only the learner knows which are valid. */
export type LearnerSettings = Record<string, unknown>;

export interface Work {
  draft: Draft;
  settings: Settings;
  learnerSettings: LearnerSettings;
  /** Counts the problems opened, so that views can tell a new problem from an edit. */
  opening: number;
  /** The user has changed it or brought it in, so it is worth an autosave. */
  own: boolean;
}

const MOST_UNDOS = 200;
/** Stands in until the first problem is opened. */
const BLANK: Work = {
  draft: {
    title: "",
    criterion: { kind: "episodic" },
    tau: 0,
    constraints: [],
    world: { kind: "grid", slip: 0, rows: [], tiles: {} },
  },
  settings: {},
  learnerSettings: {},
  opening: 0,
  own: false,
};

export const work = signal(BLANK);
export const draft = computed(() => work.value.draft);
const chosenSettings = computed(() => work.value.settings);
/** As the solver gets them: only those that apply to the method and the problem. */
export const settings = computed(() => applicable(chosenSettings.value, draft.value));
export const hasEffect = (name: keyof Settings): boolean => applies(name, settings.value, draft.value);
export const opening = computed(() => work.value.opening);

const past = signal<Work[]>([]);
const future = signal<Work[]>([]);
export const canUndo = computed(() => past.value.length > 0);
export const canRedo = computed(() => future.value.length > 0);

/** The work as it was when the present drag or stroke began. All of a gesture is one undo. */
export const gestureStart = signal<Work | null>(null);
/** A message for the user, such as why the last action was refused. */
export const notice = signal("");
let openings = 0;

function commit(next: Work): void {
  const before = work.peek();
  batch(() => {
    const continues = gestureStart.peek() !== null && gestureStart.peek() !== before;
    if (before !== BLANK && !continues) past.value = [...past.peek().slice(1 - MOST_UNDOS), before];
    future.value = [];
    notice.value = "";
    work.value = next;
  });
}

/** Makes one edit that can be undone. */
export function editWork(changes: Partial<Pick<Work, "draft" | "settings" | "learnerSettings">>): void {
  commit({ ...work.peek(), ...changes, own: true });
}

export function editDraft(change: (draft: Draft) => Draft): void {
  const next = change(draft.peek());
  if (next !== draft.peek()) editWork({ draft: next });
}

/** Completes the last edit, and is undone with it. */
export function amendDraft(change: (draft: Draft) => Draft): void {
  work.value = { ...work.peek(), draft: change(draft.peek()) };
}

/** In these two, undefined returns a setting to its default. */
export function editSettings(changes: Settings): void {
  editWork({ settings: { ...work.peek().settings, ...changes } });
}

export function editLearnerSettings(changes: LearnerSettings): void {
  editWork({ learnerSettings: { ...work.peek().learnerSettings, ...changes } });
}

/** Unless told otherwise the learner stays as it is, so that it can be tried on one world after another. */
export function openWork(opened: Pick<Work, "draft"> & Partial<Omit<Work, "opening">>): void {
  const { learnerSettings } = work.peek();
  commit({ settings: {}, learnerSettings, own: false, ...opened, opening: ++openings });
}

export function beginGesture(): void {
  gestureStart.value = work.peek();
}

export function endGesture(): void {
  gestureStart.value = null;
}

/** Goes back to `earlier` as if nothing had happened since. */
export function revertTo(earlier: Work): void {
  batch(() => {
    const place = past.peek().lastIndexOf(earlier);
    if (place >= 0) past.value = past.peek().slice(0, place);
    work.value = earlier;
  });
}

function travel(from: typeof past, to: typeof past): void {
  const next = from.peek().at(-1);
  if (!next) return;
  batch(() => {
    to.value = [...to.peek(), work.peek()];
    from.value = from.peek().slice(0, -1);
    notice.value = "";
    work.value = next;
  });
}

export const undo = (): void => travel(past, future);
export const redo = (): void => travel(future, past);

/** Returns a function that brings back the work and its undo history. */
export function setWorkAside(): () => void {
  const kept = { work: work.peek(), past: past.peek(), future: future.peek() };
  return () =>
    batch(() => {
      work.value = kept.work;
      past.value = kept.past;
      future.value = kept.future;
      notice.value = "";
    });
}

export function forgetHistory(): void {
  past.value = [];
  future.value = [];
}
