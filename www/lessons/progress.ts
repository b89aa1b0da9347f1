// How far the reader has come, kept in this browser.

import { batch, signal } from "@preact/signals";
import { authoring, closeDialog, lessonId } from "../state/panels";
import { COURSE_PREFIX, recall, remember } from "../state/storage";
import { MOST_PARTS } from "./format";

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
}

export interface Progress extends Place {
  /** The parts whose answers they have reached. */
  done: number[];
  /** They have done every part. */
  isAtEnd?: boolean;
}

export const finished = signal(recall(FINISHED)?.split(" ") ?? []);

export function markFinished(id: string): void {
  // Another tab may have finished others.
  finished.value = [...new Set([...finished.value, ...(recall(FINISHED)?.split(" ") ?? []), id])];
  remember(FINISHED, finished.value.join(" "));
}

export function progressIn(id: string): Progress {
  try {
    const {
      lesson = id,
      part = 0,
      done,
      ...rest
    } = JSON.parse(recall(placeKey(id)) ?? recall(ONLY_PLACE) ?? "");
    // Earlier releases kept no list, so the parts before the reader's place count as done.
    const earlier = Array.from({ length: Math.min(part, MOST_PARTS) }, (_, index) => index);
    if (lesson === id) return { ...rest, part, done: Array.isArray(done) ? done : earlier };
  } catch {
    // Nothing is stored, or it is damaged.
  }
  return { part: 0, done: [] };
}

export const keepProgress = (id: string, progress: Progress): boolean =>
  remember(placeKey(id), JSON.stringify(progress));

/** Forgets the parts that were done. */
export const startAgainAt = (id: string, part: number): boolean => keepProgress(id, { part, done: [] });

/** It goes on where it was left, or starts again if every part was done. Null leaves the lesson. */
export function goToLesson(id: string | null): void {
  if (id !== null && progressIn(id).isAtEnd) startAgainAt(id, 0);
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
