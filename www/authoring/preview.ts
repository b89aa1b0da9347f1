// For a while, the page beside the form can show the move made instead of the part's set-up.

import { computed, signal } from "@preact/signals";
import { controlsOf } from "../lessons/controls";
import type { Move } from "../lessons/format";
import { setPageAside } from "../lessons/setAside";
import { onPage, openSetUp, type SetUp } from "../lessons/setUp";
import { solverTimeline } from "../runs/solverTimeline";

/** The part's set-up, while the page shows what the reader sees after the move. */
const beforeMove = signal<SetUp | null>(null);
export const isPreviewingMove = computed(() => beforeMove.value !== null);
export const partSetUp = computed(() => beforeMove.value ?? onPage.value);

/** A move that cannot be made changes nothing here. The check before sharing names its fault. */
export function withMoveMade(before: SetUp, { control, to }: Move): SetUp {
  try {
    return controlsOf(before).get(control)?.write(before, to) ?? before;
  } catch {
    return before;
  }
}

/** Makes the move, until the author turns to something that `isInside` rejects or `preview` is aborted. */
export function showMove(move: Move, isInside: (target: Element) => boolean, preview: AbortController): void {
  const before = onPage.peek();
  const restore = setPageAside();
  beforeMove.value = before;
  openSetUp(withMoveMade(before, move));
  preview.signal.addEventListener("abort", () => {
    restore();
    solverTimeline.waitAt(before.iteration);
    beforeMove.value = null;
  });

  const endUnlessInside = ({ type, target }: Event) => {
    if (type !== "drop" && target instanceof Element && isInside(target)) return;
    // What is being typed belongs to the preview, and leaving its box commits it.
    if (type === "pointerdown") document.querySelector<HTMLElement>("[data-typing]:focus")?.blur();
    preview.abort();
  };
  // These listeners run first, or a first stroke would be painted on the preview.
  for (const type of ["pointerdown", "focusin", "drop", "popstate"])
    addEventListener(type, endUnlessInside, { capture: true, signal: preview.signal });
}

/** Makes the move for as long as the focus stays in `passage`, so that its author sees what the reader will. */
export function previewMove(move: Move, passage: Element): void {
  if (!controlsOf(onPage.peek()).has(move.control) || isPreviewingMove.peek()) return;
  showMove(move, (target) => passage.contains(target), new AbortController());
}
