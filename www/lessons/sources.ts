// What follows `lesson=` in an address: the name of one in the course, a packed lesson, or a draft's key.

import { packJson, unpack } from "../saving/link";
import { COURSE } from "./course";
import { drafts, keepNewDraft } from "./drafts";
import type { Lesson } from "./format";
import { startLesson } from "./progress";
import { readLesson } from "./task";

/** For a lesson that is too large for a link. */
const DRAFT = "draft.";

export const isLocal = (id: string): boolean => id.startsWith(DRAFT);

export async function findLesson(id: string): Promise<Lesson> {
  if (/^\d+\./.test(id)) return readLesson(await unpack(id));
  if (isLocal(id)) {
    const draft = drafts.peek().find(({ key }) => DRAFT + key === id);
    if (!draft) throw new Error("It is kept only in the browser where it was written. Ask for its file.");
    return readLesson(draft.lesson);
  }
  const entry = COURSE.find((one) => one.id === id);
  if (!entry) throw new Error(`There is no lesson “${id.slice(0, 40)}”. Choose one under Lessons.`);
  return readLesson(entry.lesson);
}

/** `keyOfDraft` is asked only if the lesson does not fit in a link. */
export async function idOf(lesson: Lesson, keyOfDraft: () => string): Promise<string> {
  return (await packJson(JSON.stringify(lesson))) ?? DRAFT + keyOfDraft();
}

function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new Error(`It is a lesson, but not valid JSON: ${(error as Error).message}.`);
  }
}

export async function openLessonFile(text: string): Promise<void> {
  const lesson = await readLesson(parse(text));
  startLesson(await idOf(lesson, () => keepNewDraft(lesson)));
}
