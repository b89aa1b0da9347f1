import type { ComponentType } from "preact";
import { type DialogName, dialog } from "../state/panels";
import { lazy } from "../widgets/lazy";
import { RowsDialog } from "../worlds/kinds";

const DIALOGS: Record<DialogName, ComponentType> = {
  presets: lazy(async () => (await import("./Gallery")).Gallery),
  lessons: lazy(async () => (await import("./LessonList")).LessonList),
  open: lazy(async () => (await import("./Open")).Open),
  import: lazy(async () => (await import("./Import")).Import),
  rows: RowsDialog,
  export: lazy(async () => (await import("./Export")).Export),
  share: lazy(async () => (await import("./Share")).Share),
  glossary: lazy(async () => (await import("./Glossary")).Glossary),
  shortcuts: lazy(async () => (await import("./Shortcuts")).Shortcuts),
};

export function Dialogs() {
  const Shown = dialog.value && DIALOGS[dialog.value];
  return Shown && <Shown />;
}
