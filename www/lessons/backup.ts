// One file with all that this browser keeps: work, draft lessons and progress in the course.
// Version 1 holds the entries of local storage as they are, since each has a format of its own.

import { signal } from "@preact/signals";
import { isRecord } from "../base/data";
import { download } from "../base/download";
import { counted } from "../base/format";
import { showDialog } from "../state/panels";
import { COURSE_PREFIX, keysFrom, LESSON_PREFIX, recall, remember, WORK_PREFIX } from "../state/storage";
import { drafts, rereadDrafts } from "./drafts";
import { FINISHED, markFinished } from "./progress";

const FORMAT = "tightrope-backup/1";
const PREFIXES = [WORK_PREFIX, LESSON_PREFIX, COURSE_PREFIX];

type Entry = [key: string, text: string];

/** What came of the latest restore, for the Open dialog to show. */
export const restoration = signal<{ report: string; isWhole: boolean } | null>(null);

export function saveBackup(): void {
  const stored = PREFIXES.flatMap(keysFrom).map((key) => [key, recall(key)]);
  const unstored = drafts.value
    .filter(({ isStored }) => !isStored)
    .map(({ key, lesson }) => [LESSON_PREFIX + key, JSON.stringify(lesson)]);
  const text = JSON.stringify(
    { format: FORMAT, entries: Object.fromEntries([...stored, ...unstored]) },
    null,
    2,
  );
  const day = new Date().toISOString().slice(0, 10);
  download(`tightrope ${day}`, "backup.json", new Blob([text, "\n"], { type: "application/json" }));
}

const isEntry = (entry: [string, unknown]): entry is Entry =>
  PREFIXES.some((prefix) => entry[0].startsWith(prefix)) && typeof entry[1] === "string";

function readBackup(text: string): Entry[] {
  const damaged = new Error("It is a backup, but it is damaged.");
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch {
    throw damaged;
  }
  if (!isRecord(data)) throw damaged;
  if (Number(String(data.format).split("/")[1]) > 1)
    throw new Error("It is a backup from a newer Tightrope. Restore it where it was made.");
  const entries = isRecord(data.entries) ? Object.entries(data.entries) : undefined;
  if (data.format !== FORMAT || !entries?.every(isEntry)) throw damaged;
  return entries;
}

/** Where the browser holds another version under the same key, both are kept. */
function addMissing(entries: Entry[], prefix: string): { added: number; failed: number } {
  const held = new Set(keysFrom(prefix).map(recall));
  const missing = entries.filter(([key, text]) => key.startsWith(prefix) && !held.has(text));
  const freeKey = (key: string): string => (recall(key) === null ? key : freeKey(`${key}-0`));
  const added = missing.filter(([key, text]) => remember(freeKey(key), text)).length;
  return { added, failed: missing.length - added };
}

function addProgress(entries: Entry[]): void {
  for (const [key, text] of entries) {
    if (key === FINISHED) for (const id of text.split(" ")) markFinished(id);
    else if (key.startsWith(COURSE_PREFIX) && recall(key) === null) remember(key, text);
  }
}

/** Adds what this browser lacks, and replaces nothing. If it throws, nothing has changed. */
export function restoreBackup(text: string): void {
  const entries = readBackup(text);
  addProgress(entries);
  const lessons = addMissing(entries, LESSON_PREFIX);
  const works = addMissing(entries, WORK_PREFIX);
  rereadDrafts();

  const failed = lessons.failed + works.failed;
  const added = `The backup added ${counted(works.added, "problem")} here and ${counted(lessons.added, "draft")} under Lessons.`;
  const report = failed
    ? `${added} This browser’s storage is full or blocked, so ${failed} more could not be added. Keep the file.`
    : `${added} Nothing was replaced.`;
  restoration.value = { report, isWhole: failed === 0 };
  showDialog("open");
}
