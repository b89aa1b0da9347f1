import { batch, effect, untracked } from "@preact/signals";
import { isInLesson } from "../state/panels";
import { choices } from "../state/view";
import { setWorkAside } from "../state/work";

/** Returns a function that brings back the work, its undo history and the view. */
export function setPageAside(): () => void {
  const restoreWork = setWorkAside();
  const view = choices.peek();
  return () =>
    batch(() => {
      restoreWork();
      choices.value = view;
    });
}

/** For as long as any lesson is being taken or written. */
export function setWorkAsideInLessons(): void {
  effect(() => (isInLesson.value ? untracked(setPageAside) : undefined));
}
