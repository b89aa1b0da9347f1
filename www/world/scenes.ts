import type { Draft, Snapshot } from "#wasm";
import { theme } from "../state/theme";
import { GridScene } from "./gridScene";
import type { LayerName } from "./layers";
import type { Scene } from "./scene";
import { TableScene } from "./tableScene";

/** `solved` may be of the problem as it was an edit ago. */
export function sceneOf(
  draft: Draft,
  solved: { draft: Draft; snapshot: Snapshot } | null | undefined,
  layer: LayerName,
): Scene | undefined {
  if (draft.table) return new TableScene(draft.table, solved?.snapshot, layer, theme.value);
  const known = solved?.draft.grid && { grid: solved.draft.grid, snapshot: solved.snapshot };
  return draft.grid && new GridScene(draft, draft.grid, known, layer, theme.value);
}
