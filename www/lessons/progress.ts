// How far the reader has come, kept in this browser.

import { batch, signal } from "@preact/signals";
import { authoring, closeDialog, lessonId } from "../state/panels";
import { recall, remember } from "../state/storage";

const FINISHED = "tightrope.course.finished";
const PLACE = "tightrope.course.place";

export const FIRST_LESSON = "policy";

/** Where the reader is in a lesson. */
export interface Place {
  part: number;
  /** The option that they predicted. */
  guess?: number;
  /** They have made the move. */
  isSeen?: boolean;
}

export const finished = signal(recall(FINISHED)?.split(" ") ?? []);

export function markFinished(id: string): void {
  // Another tab may have finished others.
  finished.value = [...new Set([...finished.value, ...(recall(FINISHED)?.split(" ") ?? []), id])];
  remember(FINISHED, finished.value.join(" "));
}

export function placeIn(id: string): Partial<Place> {
  try {
    const { lesson, ...place } = JSON.parse(recall(PLACE) ?? "");
    return lesson === id ? place : {};
  } catch {
    return {};
  }
}

export const keepPlace = (lesson: string, place: Place): boolean =>
  remember(PLACE, JSON.stringify({ lesson, ...place }));

/** From its beginning. Null leaves the lesson. */
export function goToLesson(id: string | null): void {
  remember(PLACE, null);
  lessonId.value = id;
}

/** Whatever else was under way is left. */
export function startLesson(id: string): void {
  batch(() => {
    closeDialog();
    authoring.value = null;
    goToLesson(id);
  });
}
