// Keeps the address and the autosave in step with the page, and the page with the address.

import { computed, effect, signal, untracked } from "@preact/signals";
import { readDraft } from "#wasm";
import { LATEST } from "../engine/protocol";
import cliff from "../presets/cliff.json?raw";
import { playhead, playing, waitAt } from "../state/playback";
import { lessonId } from "../state/room";
import { ending } from "../state/run";
import { accepted } from "../state/solving";
import { choices, pins } from "../state/view";
import { complaint, gestureStart, openWork, type Work, work } from "../state/work";
import {
  type Autosave,
  autosave,
  autosaves,
  bookmarked,
  bookmarkOf,
  openAutosave,
  unsaved,
} from "./autosave";
import { embedded, embedding, fragment } from "./embed";
import { pack, unpack } from "./link";
import { openState, stateOf } from "./state";

/** Safari allows only 100 changes of address in 30 seconds. */
const PAUSE_MS = 320;

/** What follows the # of a link to the page as it is; null if it is too large for one. */
export const link = signal<string | null>("");

export const linkTo = (): string => `${location.href.split("#")[0]}${link.value ? `#${link.value}` : ""}`;

/** The user's work, between gestures and once the solver has accepted it. */
const settled = computed(() =>
  !lessonId.value && !gestureStart.value && accepted.value === work.value ? work.value : undefined,
);
const pausedAt = computed(() =>
  playing.value || ending.value || playhead.value === LATEST ? "" : `&at=${playhead.value}`,
);

/** An address that could not be opened stays in the bar for as long as this work is untouched. */
let inPlaceOfAddress: Work | undefined;

function tryAutosave(kept: Autosave | undefined): boolean {
  try {
    if (kept) openAutosave(kept);
    return !!kept;
  } catch (error) {
    // After whatever opens in its place, which clears complaints.
    queueMicrotask(() => {
      complaint.value ||= `Your earlier work is still stored, but did not open. ${(error as Error).message}`;
    });
    return false;
  }
}

async function follow(): Promise<void> {
  const asked = fragment();
  if (asked.get("embed") !== embedding) return location.reload();
  const [lesson, packed, first] = [asked.get("lesson"), asked.get("state"), work.peek().opening === 0];
  if (!lesson) lessonId.value = null;
  let fault = "";
  try {
    // The autosave is written at once, and the address a moment later.
    const reloaded = first && !embedded && tryAutosave(bookmarked(history.state));
    if (!reloaded && !lesson && packed !== null) {
      const state = await unpack(packed);
      if (first || JSON.stringify(state) !== JSON.stringify(stateOf(work.peek()))) openState(state, false);
    }
    if (/^\d{1,9}$/.test(asked.get("at") ?? "") && work.peek().opening > 0) waitAt(Number(asked.get("at")));
  } catch (error) {
    fault = `The link was not opened. ${(error as Error).message}`;
  }
  if (work.peek().opening === 0 && (embedded || !tryAutosave(autosaves()[0]))) openWork(readDraft(cliff));
  lessonId.value = lesson;
  inPlaceOfAddress = fault ? work.peek() : undefined;
  if (fault) complaint.value = fault;
}

async function describe(): Promise<string | null | undefined> {
  if (lessonId.peek()) return `lesson=${encodeURIComponent(lessonId.peek() ?? "")}`;
  const current = settled.peek();
  if (!current) return undefined;
  const packed = await pack(stateOf(current));
  return packed ? `state=${packed}${pausedAt.peek()}` : null;
}

let [stale, writing, arriving] = [false, false, 0];

async function writeAddress(): Promise<void> {
  stale = true;
  if (writing) return;
  writing = true;
  while (stale) {
    stale = false;
    const [before, next] = [location.hash, await describe()];
    if (next === undefined) continue;
    link.value = next;
    if (embedded || arriving > 0 || location.hash !== before || inPlaceOfAddress === work.peek()) continue;
    history.replaceState(history.state, "", linkTo());
    await new Promise((resolve) => setTimeout(resolve, PAUSE_MS));
  }
  writing = false;
}

function keep(current: Work): void {
  autosave(current);
  const bookmark = bookmarkOf(current);
  const same = (name: "key" | "writer") => bookmark?.[name] === history.state?.[name];
  if (!same("key") || !same("writer")) history.replaceState(bookmark, "");
}

export async function startKeeping(): Promise<void> {
  await follow();
  addEventListener("hashchange", async () => {
    arriving++;
    await follow();
    arriving--;
    void writeAddress();
  });
  addEventListener(
    "beforeunload",
    (event) => unsaved.peek() && link.peek() === null && event.preventDefault(),
  );
  effect(() => {
    const [current] = [settled.value, choices.value, pins.value];
    if (current && !embedded) untracked(() => keep(current));
  });
  effect(() => {
    void [settled.value, choices.value, pins.value, lessonId.value, pausedAt.value];
    untracked(writeAddress);
  });
}
