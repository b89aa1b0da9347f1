import { useEffect } from "preact/hooks";
import { shownTimeline } from "../runs/onScreen";
import { embedded, type Part, shows } from "../state/embed";
import { dialog, showDialog, togglePresenting } from "../state/panels";
import { draft, redo, undo } from "../state/work";
import { openView, shownView, viewsOfMode } from "../views/questions";
import type { Shortcuts } from "../worlds/kind";
import { kindOf } from "../worlds/kinds";

const timeline = () => shownTimeline.peek();

function turnView(by: number): void {
  const names = viewsOfMode();
  openView(names.at((names.indexOf(shownView()) + by) % names.length) ?? shownView());
}

const ON_TIMELINE: Shortcuts = {
  K: ["play or pause", () => timeline().togglePlay()],
  ",": ["step back", () => timeline().stepBy(-1)],
  ".": ["step forward", () => timeline().stepBy(1)],
  Home: ["first iteration", () => timeline().seek(0)],
  End: ["last iteration", () => timeline().followLatest()],
};
const ON_VIEWS: Shortcuts = {
  "[": ["previous view", () => turnView(-1)],
  "]": ["next view", () => turnView(1)],
};
const ON_PAGE: Shortcuts = {
  G: ["presets", () => showDialog("presets")],
  L: ["lessons", () => showDialog("lessons")],
  P: ["presenter mode", togglePresenting],
  "?": ["this list", () => showDialog("shortcuts")],
};

/** In an embed, a key works only if the part that it belongs to is shown. */
export function shortcuts(): Shortcuts {
  const has = (part: Part) => !embedded || shows(part);
  return {
    ...(has("timeline") && ON_TIMELINE),
    ...(has("views") && ON_VIEWS),
    ...(has("palette") && kindOf(draft.value).tools.shortcuts),
    ...(!embedded && ON_PAGE),
  };
}

function actionFor(event: KeyboardEvent): (() => void) | undefined {
  const key = event.key.length === 1 ? event.key.toUpperCase() : event.key;
  const target = event.target as HTMLElement;
  if (
    event.defaultPrevented ||
    dialog.peek() ||
    target.matches("input[type=text]:not([data-typing=false]), textarea")
  )
    return undefined;
  // Below the tool, Space, Home and End are for reading.
  if ((document.querySelector("main")?.getBoundingClientRect().bottom ?? 0) < innerHeight / 2)
    return undefined;
  // Many keyboards type brackets with AltGr, which some systems report as Ctrl and Alt.
  if ((event.ctrlKey || event.metaKey) && !event.altKey)
    return { Z: event.shiftKey ? redo : undo, Y: redo }[key];
  if (event.altKey && !"[]".includes(key)) return undefined;
  // A focused control has its own use for these.
  if (target.matches("select, input[type=text]") || (key.length > 1 && target.matches("input")))
    return undefined;
  return shortcuts()[key === " " && target === document.body ? "K" : key]?.[1];
}

export function useShortcuts(): void {
  useEffect(() => {
    addEventListener("keydown", (event) => {
      // Controls that wait for the pointer to come near have to be there for the keyboard too.
      if (event.key === "Tab") document.documentElement.classList.add("keyboard");
      const action = actionFor(event);
      if (action) event.preventDefault();
      action?.();
    });
  }, []);
}
