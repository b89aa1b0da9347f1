import { useEffect } from "preact/hooks";
import { followLatest, seek, stepBy, togglePlay } from "../state/playback";
import { redo, undo } from "../state/work";
import { chooseTool } from "../world/tools";

const PLAIN: Record<string, () => void> = {
  k: togglePlay,
  ",": () => stepBy(-1),
  ".": () => stepBy(1),
  b: () => chooseTool("brush"),
  r: () => chooseTool("rectangle"),
  f: () => chooseTool("fill"),
  h: () => chooseTool("pan"),
};
/** Keys that a focused control may have its own use for. */
const UNCLAIMED: Record<string, () => void> = { home: () => seek(0), end: followLatest };

function actionFor(event: KeyboardEvent): (() => void) | undefined {
  const [key, target] = [event.key.toLowerCase(), event.target as HTMLElement];
  if (event.defaultPrevented || event.altKey || target.matches("input[type=text], textarea"))
    return undefined;
  if (event.ctrlKey || event.metaKey) return { z: event.shiftKey ? redo : undo, y: redo }[key];
  if (target.matches("select")) return undefined;
  if (key === " " && target === document.body) return togglePlay;
  return PLAIN[key] ?? (target.matches("input") ? undefined : UNCLAIMED[key]);
}

export function useShortcuts(): void {
  useEffect(() => {
    addEventListener("keydown", (event) => {
      const action = actionFor(event);
      if (action) event.preventDefault();
      action?.();
    });
  }, []);
}
