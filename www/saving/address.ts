// Keeps the address and the autosave in step with the page, and the page with the address.

import { batch, computed, effect, signal, untracked } from "@preact/signals";
import { readDraft } from "#wasm";
import cliff from "../presets/cliff.json?raw";
import { pausedIteration, solverTimeline } from "../runs/solverTimeline";
import { accepted } from "../runs/solving";
import { embedded, embedding, fragment } from "../state/embed";
import { authoring, isInLesson, lessonId } from "../state/panels";
import { LESSON_PREFIX, recall } from "../state/storage";
import { gestureStart, notice, openWork, type Work, work } from "../state/work";
import {
  type Autosave,
  autosave,
  autosaves,
  type Bookmark,
  bookmarked,
  bookmarkOf,
  openAutosave,
  overwrittenTime,
  unsaved,
} from "./autosave";
import { pack, unpack } from "./link";
import { notedBeforeReload, noteForReload } from "./reload";
import { finishTyping, saveOnLeaving } from "./rescue";
import { openState, type State, stateOf } from "./state";

/** Safari allows only 100 changes of address in 30 seconds. */
const PAUSE_MS = 320;

/** The user's work, between gestures and once the solver has accepted it. */
const settled = computed(() =>
  !isInLesson.value && !gestureStart.value && accepted.value === work.value ? work.value : undefined,
);

/** The text is null if the work is too large for a link. */
const packedWork = signal<{ opening: number; text: string | null }>({ opening: 0, text: "" });

/** What follows the # in a link to the page as it is; empty while newly opened work is being packed. */
export const link = computed(() => {
  const names = Object.entries({ lesson: lessonId.value, write: authoring.value });
  if (isInLesson.value)
    return String(new URLSearchParams(names.filter((entry): entry is [string, string] => !!entry[1])));
  const { opening, text } = packedWork.value;
  const at = pausedIteration.value === undefined ? "" : `&at=${pausedIteration.value}`;
  return opening === work.value.opening ? text && `state=${text}${at}` : "";
});

export const linkTo = (): string => `${location.href.split("#")[0]}${link.value ? `#${link.value}` : ""}`;

/** An address that could not be opened stays in the bar for as long as this work is untouched. */
let inPlaceOfAddress: Work | undefined;
/** The address that the page is on its way to. A later one takes its place. */
let following: URLSearchParams | undefined;

/** A state that is already shown is not opened again, or Back and Forward would lose its undo history. */
const isShown = (state: unknown) =>
  work.peek().opening > 0 && JSON.stringify(state) === JSON.stringify(stateOf(work.peek()));

function tryAutosave(kept: Autosave | undefined): boolean {
  try {
    if (kept && !isShown(kept.state)) openAutosave(kept);
    return !!kept;
  } catch (error) {
    // This waits until other work has opened in its place, since that clears the notice.
    queueMicrotask(() => {
      notice.value ||= `Your earlier work is still stored, but did not open. ${(error as Error).message}`;
    });
    return false;
  }
}

function setLesson(lesson: string | null, writing: string | null): void {
  batch(() => {
    lessonId.value = lesson;
    authoring.value = writing;
  });
}

export function pauseAsAsked(asked: URLSearchParams): void {
  if (/^\d{1,9}$/.test(asked.get("at") ?? "")) solverTimeline.waitAt(Number(asked.get("at")));
}

async function follow(bookmark: Bookmark | null): Promise<void> {
  const asked = fragment();
  if (!embedded) noteForReload(null);
  if (asked.get("embed") !== embedding) return location.reload();
  const lesson = asked.get("lesson");
  // The address of a preview may have been passed on to someone who has no such draft.
  const isOthers = embedded || (lesson && recall(LESSON_PREFIX + asked.get("write")) === null);
  const writing = isOthers ? null : asked.get("write");
  const isLessonLink = !!(lesson || writing);
  const packed = asked.get("state");
  following = asked;
  if (!isLessonLink) setLesson(null, null);
  let fault = "";
  try {
    // The autosave is written at once, and the address a moment later.
    const reloaded =
      !embedded && (!isLessonLink || work.peek().opening === 0) && tryAutosave(bookmarked(bookmark));
    if (!reloaded && !isLessonLink && packed !== null) {
      const state = await unpack(packed).catch((error: Error) => error);
      if (following !== asked) return;
      if (state instanceof Error) throw state;
      if (!isShown(state)) openState(state);
    }
    if (work.peek().opening > 0) pauseAsAsked(asked);
  } catch (error) {
    fault = `The link was not opened. ${(error as Error).message}`;
  }
  if (work.peek().opening === 0 && (embedded || !tryAutosave(autosaves()[0])))
    openWork({ draft: readDraft(cliff) });
  setLesson(lesson || null, writing || null);
  inPlaceOfAddress = fault ? work.peek() : undefined;
  if (fault) notice.value = fault;
  following = undefined;
  writeAddress();
}

let pause: ReturnType<typeof setTimeout> | undefined;
/** The address that waits for the pause to end. */
let queuedAddress: string | undefined;

function flushAddress(): void {
  if (queuedAddress !== undefined) history.replaceState(history.state, "", queuedAddress);
  queuedAddress = undefined;
}

function writeAddress(): void {
  if (embedded || following || link.peek() === "" || inPlaceOfAddress === work.peek()) return;
  queuedAddress = linkTo();
  if (pause !== undefined) return;
  flushAddress();
  pause = setTimeout(() => {
    pause = undefined;
    if (queuedAddress !== undefined) writeAddress();
  }, PAUSE_MS);
}

/** Each problem or lesson that is opened gets an entry in the browser's history, so Back returns from it. */
function markVisits(): void {
  const place = computed(() => lessonId.value ?? authoring.value ?? work.value.opening);
  let last = place.peek();
  place.subscribe((now) => {
    if (now !== last && !following && !embedded) {
      flushAddress();
      history.pushState(history.state, "");
      // Only the address says which lesson is open, so a reload must find it there at once.
      clearTimeout(pause);
      pause = undefined;
    }
    last = now;
  });
}

let lastKept: { work: Work; state: State } | undefined;

function keep(current: Work, state: State, time?: number): void {
  lastKept = { work: current, state };
  autosave(current, state, time);
  const bookmark = bookmarkOf(current);
  noteForReload(following ? null : bookmark);
  const same = (name: "key" | "writer") => bookmark?.[name] === history.state?.[name];
  if (!following && !(same("key") && same("writer"))) history.replaceState(bookmark, "");
}

/** Another tab may go on from this tab's autosave. The copy keeps its time, so that the newer work stays first. */
function keepIfOverwritten(): void {
  const time = lastKept && overwrittenTime(lastKept.work);
  if (lastKept && time !== undefined) keep(lastKept.work, lastKept.state, time);
}

export async function startSaving(): Promise<void> {
  await follow(notedBeforeReload() ?? history.state);
  markVisits();
  addEventListener("popstate", () => {
    finishTyping();
    queuedAddress = undefined;
    void follow(history.state);
  });
  // A page that the browser has put to sleep may miss a storage event.
  for (const type of ["storage", "pageshow", "pagehide"]) addEventListener(type, keepIfOverwritten);
  addEventListener(
    "beforeunload",
    (event) => unsaved.peek() && link.peek() === null && event.preventDefault(),
  );
  effect(() => {
    const current = settled.value;
    if (!current) return;
    const state = stateOf(current);
    let outdated = false;
    if (!embedded) untracked(() => keep(current, state));
    void pack(state).then((packed) => {
      if (!outdated) packedWork.value = { opening: current.opening, text: packed ?? null };
    });
    return () => {
      outdated = true;
    };
  });
  if (!embedded) saveOnLeaving(() => settled.value !== undefined);
  // After `markVisits` has had its turn, so that a new address goes into the new entry.
  link.subscribe(() => queueMicrotask(writeAddress));
}
