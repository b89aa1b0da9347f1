// Links, autosaves and lessons store a learner's settings among the view's choices, as text under names
// such as "learn.samples". On the page they are part of the work.

import type { LearnerSettings } from "./work";

const PREFIX = "learn.";
/** These have the same prefix, but are choices of the learning views. */
const VIEW_CHOICES = ["at", "pace", "range", "lowest", "left out", "seeds"].map((name) => PREFIX + name);

/** The setting's name in a stored view, which is also the name of its control. */
export const storedName = (setting: string): `learn.${string}` => `${PREFIX}${setting}`;

/** Text that is not JSON, such as a method's name, stays text. */
export function parseStored(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

export function splitStoredView(stored: Record<string, string>) {
  const entries = Object.entries(stored);
  const isSetting = ([name]: [string, string]) => name.startsWith(PREFIX) && !VIEW_CHOICES.includes(name);
  const learnerSettings: LearnerSettings = Object.fromEntries(
    entries.filter(isSetting).map(([name, text]) => [name.slice(PREFIX.length), parseStored(text)]),
  );
  return { view: Object.fromEntries(entries.filter((entry) => !isSetting(entry))), learnerSettings };
}

export function toStoredView(
  view: Record<string, string>,
  settings: LearnerSettings,
): Record<string, string> {
  const texts = Object.entries(settings)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => [storedName(name), typeof value === "string" ? value : JSON.stringify(value)]);
  return { ...view, ...Object.fromEntries(texts) };
}
