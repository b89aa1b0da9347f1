// How far the reader has come, kept in this browser.

import { batch, signal } from "@preact/signals";
import { authoring, closeDialog, lessonId } from "../state/panels";
import { COURSE_PREFIX, recall, remember } from "../state/storage";

export const FINISHED = `${COURSE_PREFIX}finished`;
/** Earlier releases kept one place, with its lesson's name. */
const ONLY_PLACE = `${COURSE_PREFIX}place`;

/** A packed lesson ends with its checksum, so its end is enough to tell it from others. */
const placeKey = (id: string) => `${COURSE_PREFIX}place.${id.slice(-32)}`;

export const FIRST_LESSON = "policy";

/** Where the reader is in a lesson. */
export interface Place {
  part: number;
  /** The option that they predicted. */
  guess?: number;
  /** They have made the move. */
  isSeen?: boolean;
  /** That was the lesson's last move. */
  isAtEnd?: boolean;
}

export const finished = signal(recall(FINISHED)?.split(" ") ?? []);

export function markFinished(id: string): void {
  // Another tab may have finished others.
  finished.value = [...new Set([...finished.value, ...(recall(FINISHED)?.split(" ") ?? []), id])];
  remember(FINISHED, finished.value.join(" "));
}

export function placeIn(id: string): Partial<Place> {
  try {
    const { lesson = id, ...place } = JSON.parse(recall(placeKey(id)) ?? recall(ONLY_PLACE) ?? "");
    return lesson === id ? place : {};
  } catch {
    return {};
  }
}

export const keepPlace = (id: string, place: Place): boolean => remember(placeKey(id), JSON.stringify(place));

/** It goes on where it was left, or starts again if that was its end. Null leaves the lesson. */
export function goToLesson(id: string | null): void {
  if (id !== null && placeIn(id).isAtEnd) keepPlace(id, { part: 0 });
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
