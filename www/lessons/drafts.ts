// The lessons written in this browser. Each has a key of its own, and is stored as a lesson file is.

import { batch, signal } from "@preact/signals";
import { authoring, closeDialog, lessonId } from "../state/panels";
import { keysFrom, LESSON_PREFIX as PREFIX, recall, remember } from "../state/storage";
import { asLesson, type Lesson } from "./format";

export interface LessonDraft {
  key: string;
  lesson: Lesson;
  /** False if the browser refused to store its latest version. */
  isStored: boolean;
}

/** One that cannot be read is left in storage, for the newer Tightrope that may have written it. */
function stored(): LessonDraft[] {
  return keysFrom(PREFIX).flatMap((name) => {
    try {
      return {
        key: name.slice(PREFIX.length),
        lesson: asLesson(JSON.parse(recall(name) ?? "")),
        isStored: true,
      };
    } catch {
      return [];
    }
  });
}

export const drafts = signal(stored());

const without = (list: LessonDraft[], key: string) => list.filter((draft) => draft.key !== key);

export function rereadDrafts(): void {
  const unstored = drafts.value.filter(({ isStored }) => !isStored);
  drafts.value = [...unstored.reduce((list, { key }) => without(list, key), stored()), ...unstored];
}

// So that two tabs on one draft do not undo each other's changes. A page that Back returns to has missed its events.
for (const type of ["storage", "pageshow"]) addEventListener(type, rereadDrafts);

export function keepDraft(key: string, lesson: Lesson): void {
  const isStored = remember(PREFIX + key, JSON.stringify(lesson));
  drafts.value = [...without(drafts.peek(), key), { key, lesson, isStored }];
}

/** Keys begin with the time, so they sort by age. */
export function keepNewDraft(lesson: Lesson): string {
  const key = `${Date.now().toString(36)}-${crypto.getRandomValues(new Uint16Array(1))[0]}`;
  keepDraft(key, lesson);
  return key;
}

export function deleteDraft(key: string): void {
  remember(PREFIX + key, null);
  batch(() => {
    if (authoring.value === key) authoring.value = null;
    drafts.value = without(drafts.value, key);
  });
}

export function openDraft(key: string): void {
  batch(() => {
    closeDialog();
    lessonId.value = null;
    authoring.value = key;
  });
}
