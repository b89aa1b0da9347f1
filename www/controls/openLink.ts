// Opens one of the page's own links that was pasted or dropped. It may name any host, and nothing is fetched.

import { openDraft } from "../lessons/drafts";
import { startLesson } from "../lessons/progress";
import { findLesson } from "../lessons/sources";
import { pauseAsAsked } from "../saving/address";
import { unpack } from "../saving/link";
import { openState } from "../saving/state";
import { leaveForOtherWork } from "../state/panels";
import { LESSON_PREFIX, recall } from "../state/storage";

/** If it throws, nothing has changed. */
export async function openLink(asked: URLSearchParams): Promise<void> {
  const [lesson, writing, packed] = ["lesson", "write", "state"].map((key) => asked.get(key));
  if (lesson) {
    await findLesson(lesson);
    startLesson(lesson);
  } else if (writing) {
    if (recall(LESSON_PREFIX + writing) === null)
      throw new Error("Its lesson is kept only in the browser where it was written. Ask for the file.");
    openDraft(writing);
  } else if (typeof packed === "string") {
    openState(await unpack(packed), leaveForOtherWork);
    pauseAsAsked(asked);
  } else {
    throw new Error(
      "It holds no problem, and the page fetches nothing. Copy the whole link from Share, or download the file first.",
    );
  }
}
