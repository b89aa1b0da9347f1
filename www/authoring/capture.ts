// The page beside the form is the part's set-up: whatever is changed there goes into the draft.

import { effect, signal, untracked } from "@preact/signals";
import type { Part } from "../lessons/format";
import { onPage, openSetUp, type SetUp, setUpOf, withSetUp } from "../lessons/setUp";
import { checkSetUp } from "../lessons/task";
import { accepted } from "../runs/solving";
import { autosave } from "../saving/autosave";
import { stateOf } from "../saving/state";
import { authoring, lessonId } from "../state/panels";
import { gestureStart, notice, type Work, work } from "../state/work";
import { isPreviewingMove } from "./preview";

const setUpText = ({ preset, problem, settings, view, iteration }: Partial<Part>) =>
  JSON.stringify([preset, problem, settings, view, iteration]);
const pageText = (setUp: SetUp) => setUpText(withSetUp({}, setUp));

/** Returns what it opened, as text. */
function openPart(part: Part): string | undefined {
  try {
    const setUp = setUpOf(part);
    openSetUp(setUp);
    return pageText(setUp);
  } catch (error) {
    notice.value = `This part’s problem did not open, so it takes the one on the page. ${(error as Error).message}`;
    return undefined;
  }
}

function isSound(setUp: SetUp): boolean {
  try {
    checkSetUp(setUp);
    return true;
  } catch {
    return false;
  }
}

interface Listeners {
  onChange: (setUp: SetUp) => void;
  /** Another tab has changed the part's set-up, so the page must be captured afresh. */
  onOutdated: () => void;
}

/** Puts a part on the page, and reports each change to it until the returned function is called. */
export function capture(
  name: string,
  partOf: () => Part | undefined,
  { onChange, onOutdated }: Listeners,
): () => void {
  const opened = partOf();
  // The set-up of the part and that of the page, when they last agreed.
  let stored = opened && setUpText(opened);
  let shown = opened && openPart(opened);
  const first = work.peek();
  let last = first;
  /** Work that the solver has yet to answer, but will not refuse. */
  const checked = signal<Work | undefined>(undefined);
  const listening = new AbortController();
  // A click may leave the part before a slow solver has answered the last change.
  const checkNow = ({ type, target }: Event) => {
    const mayLeave = type === "pagehide" || (target instanceof Element && target.closest("button, a"));
    if (mayLeave && accepted.peek() !== work.peek() && isSound(onPage.peek())) checked.value = work.peek();
  };
  for (const type of ["click", "pagehide"])
    addEventListener(type, checkNow, { capture: true, signal: listening.signal });

  const stop = effect(() => {
    const part = partOf();
    // Leaving changes the page before this effect is ended.
    if (!part || isPreviewingMove.value || authoring.value !== name || lessonId.value) return;
    if (setUpText(part) !== stored) return onOutdated();
    const setUp = onPage.value;
    const current = work.value;
    if (gestureStart.value || ![accepted.value, checked.value].includes(current)) return;
    untracked(() => {
      // A preset or a file has taken the place of a world that may be kept nowhere else.
      if (current.opening !== last.opening && (last.own || last.opening === first.opening))
        autosave({ ...last, own: true }, stateOf(last));
      last = current;
      const text = pageText(setUp);
      if (text === shown) return;
      shown = text;
      stored = text;
      onChange(setUp);
    });
  });
  return () => {
    listening.abort();
    stop();
  };
}
