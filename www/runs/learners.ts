// The learners, and which of the user's settings apply to each.

import { signal } from "@preact/signals";
import type { LearnerDescriptor, LearnMethod, LearnSettings } from "#learn";
import type { Work } from "../state/work";

/** Settings as a learner gets them. */
export type AppliedLearnSettings = LearnSettings & { method: LearnMethod; samples: number; seed: number };

/** Empty until the learners have loaded. */
export const learners = signal<LearnerDescriptor[]>([]);

/** By default the one that walks, since it is the easiest to follow. */
export const learnerOf = (name: unknown): LearnerDescriptor =>
  (learners.value.find((one) => one.name === name) ??
    learners.value.find((one) => one.walks)) as LearnerDescriptor;

/** The samples and the seed are always filled in, since the page counts with them. */
export function learnSettingsFor(
  { draft, learnerSettings }: Pick<Work, "draft" | "learnerSettings">,
  learner = learnerOf(learnerSettings.method),
): AppliedLearnSettings {
  const entries = learner.settings.flatMap(({ name, otherwise }) => {
    const value = learnerSettings[name] ?? (name === "samples" || name === "seed" ? Number(otherwise) : null);
    const fits = value !== null && (!Array.isArray(value) || value.length === draft.constraints.length);
    return fits ? [[name, value]] : [];
  });
  return { method: learner.name, ...Object.fromEntries(entries) };
}
