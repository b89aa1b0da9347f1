import type { Draft } from "#wasm";
import { gridKind } from "./grid/kind";
import type { WorldKind } from "./kind";
import { largeTableKind, tableKind } from "./table/kind";

/** The only place that tells the kinds of world apart. */
export function kindOf(draft: Draft): WorldKind {
  const { world } = draft;
  switch (world.kind) {
    case "grid":
      return gridKind(draft, world);
    case "table":
      return tableKind(draft, world);
    case "large_table":
      return largeTableKind(draft, world);
  }
}
