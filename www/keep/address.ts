// Keeps the address and the autosave in step with the page, and the page with the address.

import { computed, effect, signal, untracked } from "@preact/signals";
import { readDraft } from "#wasm";
import { LATEST } from "../engine/protocol";
import cliff from "../presets/cliff.json?raw";
import { playhead, playing, waitAt } from "../state/playback";
import { lessonId } from "../state/room";
import { ending } from "../state/run";
import { accepted } from "../state/solving";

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
import { embedded, embedding, fragmentOf } from "./embed";
import { pack, unpack } from "./link";
import { openState, type State, stateOf } from "./state";

/** Safari allows only 100 changes of address in 30 seconds. */
const PAUSE_MS = 320;

/** The user's work, between gestures and once the solver has accepted it. */
const settled = computed(() =>
  !lessonId.value && !gestureStart.value && accepted.value === work.value ? work.value : undefined,
);
const pausedAt = computed(() =>
  playing.value || ending.value || playhead.value === LATEST ? "" : `&at=${playhead.value}`,
);

/** Null if the work is too large for a link. */
const packedWork = signal<string | null>("");

/** What follows the # in a link to the page as it is. */
export const link = computed(() => {
  if (lessonId.value) return `lesson=${encodeURIComponent(lessonId.value)}`;
  return packedWork.value && `state=${packedWork.value}${pausedAt.value}`;
});

export const linkTo = (): string => `${location.href.split("#")[0]}${link.value ? `#${link.value}` : ""}`;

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

async function follow(address: string): Promise<void> {
  const asked = fragmentOf(address);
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

let pause: ReturnType<typeof setTimeout> | undefined;
let owed = false;

function writeAddress(): void {
  owed = pause !== undefined;
  if (owed || embedded || link.peek() === "" || inPlaceOfAddress === work.peek()) return;
  history.replaceState(history.state, "", linkTo());
  pause = setTimeout(() => {
    pause = undefined;
    if (owed) writeAddress();
  }, PAUSE_MS);
}

function keep(current: Work, state: State): void {
  autosave(current, state);
  const bookmark = bookmarkOf(current);
  const same = (name: "key" | "writer") => bookmark?.[name] === history.state?.[name];
  if (!same("key") || !same("writer")) history.replaceState(bookmark, "");
}

export async function startKeeping(): Promise<void> {
  await follow(location.href);
  addEventListener("hashchange", ({ newURL }) => {
    // A write that is still owed is of the page before this address.
    owed = false;
    void follow(newURL);
  });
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
      if (!outdated) packedWork.value = packed ?? null;
    });
    return () => {
      outdated = true;
    };
  });
  link.subscribe(writeAddress);
}
