// Each piece of work has a key of its own in local storage, so that opening one never overwrites another.

import { signal } from "@preact/signals";
import { isInLesson } from "../state/panels";
import { keysFrom, WORK_PREFIX as PREFIX } from "../state/storage";
import { notice, work as shown, type Work } from "../state/work";
import { openState, resumeWork, type State, VERSION } from "./state";

/** No browser stores more characters than this, and trying would stall the page at each edit. */
const ROOM = 6e6;

export interface Autosave {
  key: string;
  version: number;
  /** In milliseconds since 1970. */
  time: number;
  /** The visit that wrote it. */
  writer: string;
  state: State;
}

/** What a tab remembers through a reload, to find its own work again. */
export type Bookmark = Pick<Autosave, "key" | "writer">;

const randomName = () => crypto.getRandomValues(new Uint32Array(2)).join("-");
const visit = randomName();
/** For each opened work, its autosave as this tab last saw it. */
const slots = new Map<number, Bookmark & { time: number; work: Work }>();

/** The last attempt to save failed. */
export const unsaved = signal(false);

function read(key: string): Autosave | undefined {
  try {
    const { version, time, writer, state } = JSON.parse(localStorage.getItem(key) ?? "");
    return Number.isFinite(time) && state ? { key, version, time, writer, state } : undefined;
  } catch {
    return undefined;
  }
}

/** The newest first. */
export function autosaves(): Autosave[] {
  return keysFrom(PREFIX)
    .flatMap((key) => read(key) ?? [])
    .sort((a, b) => b.time - a.time);
}

/** Undefined if another tab has written to it since. */
export function bookmarked(bookmark: Bookmark | null): Autosave | undefined {
  const found = bookmark?.key ? read(bookmark.key) : undefined;
  return found?.writer === bookmark?.writer ? found : undefined;
}

export function bookmarkOf(work: Work): Bookmark | null {
  const slot = slots.get(work.opening);
  return slot ? { key: slot.key, writer: slot.writer } : null;
}

export function openAutosave({ key, version, time, writer, state }: Autosave): void {
  if (version !== VERSION) throw new Error("It was kept by a newer Tightrope.");
  // A lesson that is being written takes a copy, so that its edits leave the work alone.
  const known = isInLesson.peek() ? [] : [...slots.values()];
  const earlier = known.findLast((slot) => slot.key === key && slot.time === time)?.work;
  if (!earlier) {
    openState(state);
    slots.set(shown.peek().opening, { key, writer, time, work: shown.peek() });
  } else if (earlier.opening !== shown.peek().opening) resumeWork(earlier, state);
}

export function forget({ key }: Autosave): void {
  localStorage.removeItem(key);
}

/** If another tab has written over this work's autosave, the time that it had before. */
export function overwrittenTime(work: Work): number | undefined {
  const slot = slots.get(work.opening);
  const stored = slot && read(slot.key);
  return stored && (stored.writer !== slot.writer || stored.time !== slot.time) ? slot.time : undefined;
}

export function autosave(work: Work, state: State, time = Date.now()): void {
  const slot = slots.get(work.opening);
  if (!work.own && !slot) return;

  const holdsIt = (kept: Autosave) =>
    kept.state.problem === state.problem && JSON.stringify(kept.state) === JSON.stringify(state);
  // Where another tab has gone on with the same work, both versions are kept.
  const mine =
    slot && overwrittenTime(work) === undefined
      ? read(slot.key)
      : autosaves().find((kept) => kept.version === VERSION && holdsIt(kept));
  const key = mine?.key ?? PREFIX + randomName();
  try {
    if (state.problem.length > ROOM) throw new DOMException("", "QuotaExceededError");
    if (mine && holdsIt(mine)) slots.set(work.opening, { key, writer: mine.writer, time: mine.time, work });
    else {
      localStorage.setItem(key, JSON.stringify({ version: VERSION, time, writer: visit, state }));
      slots.set(work.opening, { key, writer: visit, time, work });
    }
    unsaved.value = false;
  } catch (error) {
    // The stored copy is now out of date, and a reload must not prefer it to the address.
    slots.delete(work.opening);
    const cause = (error as Error).name === "QuotaExceededError" ? "has no room" : "is blocked";
    if (!unsaved.peek())
      notice.value = `This browser’s storage ${cause}, so your work is not being kept there. Use Save to keep it as a file.`;
    unsaved.value = true;
  }
}
