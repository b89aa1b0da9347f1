// What the user is working on, and its undo history.

import { batch, computed, signal } from "@preact/signals";
import type { Draft, Settings } from "#wasm";
import { applicable, applies, defaultsFor } from "../problem/methods";
import { isInlined } from "./inlined";

/** A learner's settings by name. They may come from a link, so only the learner knows which are valid. */
export type LearnerSettings = Record<string, unknown>;

interface Version {
  draft: Draft;
  settings: Settings;
  learnerSettings: LearnerSettings;
  /** An update rule as it was typed, while it has a mistake. The settings keep the last one that had none. */
  faultyRule?: string;
  /** Counts the problems opened, so that views can tell a new problem from an edit. */
  opening: number;
  /** The user has changed it or brought it in, so it is worth an autosave. */
  own: boolean;
}

/** It holds its own history, so returning to a work brings back what could be undone and redone there. */
export interface Work extends Version {
  /** In both, the nearest version is the last. */
  past: Version[];
  future: Version[];
  /** Opening another problem can be undone. This is for where the browser's Back cannot return from one. */
  undoesOpening: boolean;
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
  faultyRule: undefined,
  opening: 0,
  own: false,
  past: [],
  future: [],
  undoesOpening: isInlined,
};

export const work = signal(BLANK);
export const draft = computed(() => work.value.draft);
const chosenSettings = computed(() => work.value.settings);
/** As the solver gets them: only those that apply to the method and the problem. */
export const settings = computed(() => applicable(chosenSettings.value, draft.value));
export const hasEffect = (name: keyof Settings): boolean => applies(name, settings.value, draft.value);
export const opening = computed(() => work.value.opening);

export const canUndo = computed(() => work.value.past.length > 0);
export const canRedo = computed(() => work.value.future.length > 0);

/** The work as it was when the present drag or stroke began. All of a gesture is one undo. */
export const gestureStart = signal<Work | null>(null);
/** A message for the user, such as why the last action was refused. */
export const notice = signal("");
let openings = 0;

const versionOf = ({ past, future, undoesOpening, ...version }: Work): Version => version;
const pastAfter = (left: Work): Version[] => [...left.past.slice(1 - MOST_UNDOS), versionOf(left)];

function show(next: Work): void {
  batch(() => {
    notice.value = "";
    work.value = next;
  });
}

/** Makes one edit that can be undone. */
export function editWork(
  changes: Partial<Pick<Work, "draft" | "settings" | "learnerSettings" | "faultyRule">>,
): void {
  const before = work.peek();
  const continues = gestureStart.peek() !== null && gestureStart.peek() !== before;
  show({ ...before, ...changes, own: true, past: continues ? before.past : pastAfter(before), future: [] });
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

/** Unless told otherwise the learner and a typed rule stay, so that they can be tried on one world after another. */
export function openWork(opened: Pick<Work, "draft"> & Partial<Omit<Work, "opening">>): void {
  const before = work.peek();
  const past = before.undoesOpening && before !== BLANK ? pastAfter(before) : [];
  const kept = opened.settings ? { faultyRule: undefined } : { settings: defaultsFor(before.settings) };
  show({ ...before, ...kept, own: false, past, future: [], ...opened, opening: ++openings });
}

export function beginGesture(): void {
  gestureStart.value = work.peek();
}

export function endGesture(): void {
  gestureStart.value = null;
}

/** Goes back to `earlier` as if nothing had happened since. */
export function revertTo(earlier: Work): void {
  work.value = earlier;
}

function travel(from: "past" | "future", to: "past" | "future"): void {
  const present = work.peek();
  const next = present[from].at(-1);
  if (!next) return;
  show({
    ...present,
    ...next,
    [from]: present[from].slice(0, -1),
    [to]: [...present[to], versionOf(present)],
  });
}

export const undo = (): void => travel("past", "future");
export const redo = (): void => travel("future", "past");

/** Returns a function that brings back the work. */
export function setWorkAside(): () => void {
  const kept = work.peek();
  return () => show(kept);
}
