import type { ComponentType } from "preact";
import { type DialogName, dialog } from "../state/room";
import { later } from "../widgets/later";

const DIALOGS: Record<DialogName, ComponentType> = {
  presets: later(async () => (await import("./Gallery")).Gallery),
  lessons: later(async () => (await import("../lessons/LessonList")).LessonList),
  shortcuts: later(async () => (await import("./Shortcuts")).Shortcuts),
};

export function Dialogs() {
  const Shown = dialog.value && DIALOGS[dialog.value];
  return Shown && <Shown />;
}
