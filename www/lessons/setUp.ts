// All that a part of a lesson puts on the page.

import { batch, computed } from "@preact/signals";
import { readDraft } from "#wasm";
import { presetJson } from "../presets/presets";
import { pausedIteration, solverTimeline } from "../runs/solverTimeline";
import { splitStoredView, toStoredView } from "../state/storedView";
import { choices } from "../state/view";
import type { Work } from "../state/work";
import { openWork, work } from "../state/work";
import { toProblemJson } from "../worlds/file";
import type { Part } from "./format";

export interface SetUp extends Pick<Work, "draft" | "settings" | "learnerSettings"> {
  view: Record<string, string>;
  /** Undefined for the last. */
  iteration?: number;
}

export function setUpOf({ preset, problem, settings = {}, view = {}, iteration }: Part): SetUp {
  const base = preset === undefined ? {} : JSON.parse(presetJson(preset));
  const draft = readDraft(JSON.stringify({ ...base, ...problem }));
  return { draft, settings, ...splitStoredView(view), iteration };
}

/** With its whole problem, so that it does not depend on a preset. */
export function withSetUp<Rest extends object>(part: Rest, setUp: SetUp) {
  const { draft, settings, iteration } = setUp;
  const view = toStoredView(setUp.view, setUp.learnerSettings);
  return { ...part, preset: undefined, problem: JSON.parse(toProblemJson(draft)), settings, view, iteration };
}

export function isSameWorld(one: SetUp, other: SetUp): boolean {
  const { draft } = one;
  return toProblemJson(draft) === toProblemJson({ ...draft, world: other.draft.world });
}

export const onPage = computed((): SetUp => {
  const { draft, settings, learnerSettings } = work.value;
  return { draft, settings, learnerSettings, view: choices.value, iteration: pausedIteration.value };
});

export function openSetUp({ view, iteration, ...opened }: SetUp): void {
  batch(() => {
    openWork({ ...opened, past: [], undoesOpening: true });
    choices.value = view;
  });
  solverTimeline.waitAt(iteration);
}
