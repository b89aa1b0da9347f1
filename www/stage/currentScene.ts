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
import { kindOf } from "../worlds/kinds";

/** `solved` may be of the problem as it was an edit ago. */
export const sceneOf = (
  draft: Draft,
  solved: { draft: Draft; snapshot: Shown | null | undefined } | null,
  layer: LayerName,
): Scene =>
  kindOf(draft).scene(
    solved?.snapshot ? { world: solved.draft.world, snapshot: solved.snapshot } : undefined,
    layer,
  );

/** Until a layer is chosen, a method that sweeps over values shows them spreading. */
export const usualLayer = (applied: Applied) => (hasLine(applied, "estimate") ? "value" : "policy");

export const layerChoice = () =>
  isLearning.value
    ? choice("layer", LEARNER_LAYERS as typeof LAYERS)
    : choice("layer", LAYERS, usualLayer(settings.value));

export function currentScene(): Scene {
  if (isLearning.value) {
    const known = learningRun.value?.opening === opening.value ? learningRun.value : null;
    return sceneOf(draft.value, known, layerChoice().value);
  }
  const solved =
    shownOptimum.value ?? preview.value ?? (run.value?.opening === opening.value ? run.value : null);
  const shown = solved && {
    draft: solved.draft,
    snapshot: policyOverride.value?.snapshot ?? solved.snapshot,
  };
  return sceneOf(draft.value, shown, policyOverride.value?.layer ?? layerChoice().value);
}
