import { computed } from "@preact/signals";
import type { Draft } from "#wasm";
import { LAYERS, type LayerName, LEARNER_LAYERS, type Shown } from "../drawing/layers";
import type { Scene } from "../drawing/scene";
import { type Applied, hasLine } from "../problem/methods";
import { shownOptimum } from "../runs/earlyOptimum";
import { learningRun } from "../runs/learningRun";
import { preview, run } from "../runs/run";
import { isLearning } from "../state/mode";
import { choice, policyOverride } from "../state/view";
import { draft, opening, settings } from "../state/work";
import type { Solved } from "../worlds/kind";
import { kindOf } from "../worlds/kinds";

/** It may be of the problem as it was an edit ago. */
type Known = { draft: Draft; snapshot: Shown | null | undefined } | null;

const asSolved = (known: Known): Solved | undefined =>
  known?.snapshot ? { world: known.draft.world, snapshot: known.snapshot } : undefined;

export const sceneOf = (draft: Draft, known: Known, layer: LayerName): Scene =>
  kindOf(draft).scene(asSolved(known), layer);

/** Until a layer is chosen, a method that sweeps over values shows them spreading. */
export const usualLayer = (applied: Applied) => (hasLine(applied, "estimate") ? "value" : "policy");

export const layerChoice = () =>
  isLearning.value
    ? choice("layer", LEARNER_LAYERS as typeof LAYERS)
    : choice("layer", LAYERS, usualLayer(settings.value));

/** The policy that the world shows. */
export const solvedOnScreen = computed(() => {
  if (isLearning.value)
    return asSolved(learningRun.value?.opening === opening.value ? learningRun.value : null);
  const solved =
    shownOptimum.value ?? preview.value ?? (run.value?.opening === opening.value ? run.value : null);
  return asSolved(
    solved && { draft: solved.draft, snapshot: policyOverride.value?.snapshot ?? solved.snapshot },
  );
});

export function currentScene(): Scene {
  const imposed = isLearning.value ? undefined : policyOverride.value?.layer;
  return kindOf(draft.value).scene(solvedOnScreen.value, imposed ?? layerChoice().value);
}
