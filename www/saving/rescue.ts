// Work is autosaved once the solver has accepted it, which on a large world takes a while. If the
// page or the work is left sooner, it is checked and saved on the spot.

import { effect, signal, untracked } from "@preact/signals";
import { isInLesson } from "../state/panels";
import { type Work, work } from "../state/work";
import { autosave, bookmarkOf } from "./autosave";
import { noteForReload } from "./reload";
import { isSound, stateOf } from "./state";

/** Tells whether the world in a lesson is one that its reader made. That is saved too, when it is left. */
export const isReadersOwn = signal<(() => boolean) | null>(null);

/** A box takes effect when it loses the focus, which does not happen by itself as the page or the work is left. */
export function finishTyping(): void {
  document.querySelector<HTMLElement>("[data-typing=true]:focus")?.blur();
}

/** `isSaved` tells whether the present work has been autosaved in the usual way. */
export function saveOnLeaving(isSaved: () => boolean): void {
  let unsavedWork: Work | undefined;
  let wasInLesson = false;
  const rescue = () => {
    const state = unsavedWork?.own ? stateOf(unsavedWork) : undefined;
    if (unsavedWork && state && isSound(state)) autosave(unsavedWork, state);
  };
  effect(() => {
    const current = work.value;
    const isLeft = current.opening !== unsavedWork?.opening || isInLesson.value !== wasInLesson;
    if (isLeft) untracked(rescue);
    wasInLesson = isInLesson.value;
    const isUnsaved = wasInLesson ? isReadersOwn.value?.() : !isSaved();
    unsavedWork = isUnsaved ? current : undefined;
  });
  const leave = () => {
    finishTyping();
    rescue();
    if (unsavedWork?.own && !wasInLesson) noteForReload(bookmarkOf(unsavedWork));
  };
  addEventListener("pagehide", leave);
  // A phone may close a hidden page with no further event.
  document.addEventListener("visibilitychange", () => document.hidden && leave());
}
