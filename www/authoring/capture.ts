// The page beside the form is the part's set-up: whatever is changed there goes into the draft.

import { effect, signal, untracked } from "@preact/signals";
import { controlsOf } from "../lessons/controls";
import type { Move, Part } from "../lessons/format";
import { setPageAside } from "../lessons/setAside";
import { onPage, openSetUp, type SetUp, setUpOf } from "../lessons/setUp";
import { solverTimeline } from "../runs/solverTimeline";
import { accepted } from "../runs/solving";
import { autosave } from "../saving/autosave";
import { stateOf } from "../saving/state";
import { authoring, lessonId } from "../state/panels";
import { gestureStart, notice, work } from "../state/work";

/** The page shows what the reader sees after the move, which is not the part's set-up. */
export const isPreviewingMove = signal(false);

/** Puts `part` on the page, and reports each change to it until the returned function is called. */
export function capture(name: string, part: Part, onChange: (setUp: SetUp) => void): () => void {
  try {
    openSetUp(setUpOf(part));
  } catch (error) {
    notice.value = `This part’s problem did not open, so it takes the one on the page. ${(error as Error).message}`;
  }
  const first = work.peek();
  let last = first;
  return effect(() => {
    const setUp = onPage.value;
    const current = work.value;
    const isSettled = !gestureStart.value && accepted.value === current && !isPreviewingMove.value;
    // Leaving changes the page before this effect is ended.
    if (!isSettled || authoring.value !== name || lessonId.value) return;
    untracked(() => {
      // A preset or a file has taken the place of a world that may be kept nowhere else.
      if (current.opening !== last.opening && (last.own || last === first))
        autosave({ ...last, own: true }, stateOf(last));
      last = current;
      onChange(setUp);
    });
  });
}

/** Makes the move for as long as the focus stays in `passage`, so that its figures are those that will be read. */
export function previewMove(move: Move, passage: Element): void {
  const before = onPage.peek();
  const control = controlsOf(before).get(move.control);
  if (!control || isPreviewingMove.peek()) return;
  const restore = setPageAside();
  isPreviewingMove.value = true;
  openSetUp(control.write(before, move.to));

  const listening = new AbortController();
  const endUnlessInside = ({ target }: Event) => {
    if (target instanceof Node && passage.contains(target)) return;
    listening.abort();
    restore();
    solverTimeline.waitAt(before.iteration);
    isPreviewingMove.value = false;
  };
  // These listeners run first, or a first stroke would be painted on the preview.
  const options = { capture: true, signal: listening.signal };
  for (const type of ["pointerdown", "focusin", "drop", "popstate"])
    addEventListener(type, endUnlessInside, options);
}
