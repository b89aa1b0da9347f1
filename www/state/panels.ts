// What is open over or beside the work.

import { computed, signal } from "@preact/signals";
import { PAUSED_AT } from "./mode";
import { refreshTheme } from "./theme";
import { forget, PENALTY, presenting } from "./view";
import { notice } from "./work";

export type DialogName =
  "presets" | "lessons" | "shortcuts" | "glossary" | "open" | "import" | "rows" | "export" | "share";

export const dialog = signal<DialogName | null>(null);
/** The name of the lesson under way, or a teacher's whole lesson, packed as in a link. */
export const lessonId = signal<string | null>(null);

/** The key of the draft lesson that is being written. */
export const authoring = signal<string | null>(null);

/** A lesson is being taken or written. The user's own work is set aside, and the page is not autosaved. */
export const isInLesson = computed(() => lessonId.value !== null || authoring.value !== null);

export function showDialog(name: DialogName | null): void {
  dialog.value = name;
  if (name) notice.value = "";
}

export const closeDialog = (): void => showDialog(null);

/** Call this before opening other work. Leaving a lesson afterwards would bring back the old work instead. */
export function leaveForOtherWork(): void {
  closeDialog();
  // While a lesson is being written, what is opened becomes its world.
  if (lessonId.value) authoring.value = null;
  lessonId.value = null;
  forget("step");
  forget(PENALTY);
  forget(PAUSED_AT);
}

export function togglePresenting(): void {
  presenting.value = document.documentElement.classList.toggle("presenting");
  refreshTheme();
}
