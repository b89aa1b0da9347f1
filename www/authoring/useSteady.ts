import { signal } from "@preact/signals";
import { useRef } from "preact/hooks";

const isPressed = signal(false);
let release: ReturnType<typeof setTimeout> | undefined;

function press({ button, target }: MouseEvent): void {
  // A menu opens on the press, and may keep the release to itself.
  if (button !== 0 || target instanceof HTMLSelectElement) return;
  clearTimeout(release);
  isPressed.value = true;
}

/** The click comes first. */
function letGo(): void {
  clearTimeout(release);
  release = setTimeout(() => (isPressed.value = false));
}

// A tap sends its mouse events after the finger has lifted.
for (const type of ["pointerdown", "mousedown"] as const) addEventListener(type, press, true);
for (const type of ["pointerup", "pointercancel", "mouseup", "dragend"]) addEventListener(type, letGo, true);

/** The value as it was when the pointer went down, until it is up. A form that moved in between would lose the click. */
export function useSteady<T>(value: T): T {
  const steady = useRef(value);
  if (!isPressed.value) steady.current = value;
  return steady.current;
}
