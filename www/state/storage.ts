// Local storage may be blocked or full, and an embed or a page with an inlined state uses none.

import { embedded } from "./embed";
import { isInlined } from "./inlined";

/** Of the keys of autosaves, of draft lessons, and of progress in the course. */
export const WORK_PREFIX = "tightrope.work.";
export const LESSON_PREFIX = "tightrope.lesson.";
export const COURSE_PREFIX = "tightrope.course.";

const isGuest = embedded || isInlined;

export function recall(key: string): string | null {
  try {
    return isGuest ? null : localStorage.getItem(key);
  } catch {
    return null;
  }
}

/** Null forgets. Tells whether it worked. */
export function remember(key: string, text: string | null): boolean {
  if (isGuest) return false;
  try {
    if (text === null) localStorage.removeItem(key);
    else localStorage.setItem(key, text);
    return true;
  } catch {
    return false;
  }
}

export function keysFrom(prefix: string): string[] {
  try {
    return isGuest ? [] : Object.keys(localStorage).filter((key) => key.startsWith(prefix));
  } catch {
    return [];
  }
}
