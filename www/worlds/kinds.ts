import type { Draft } from "#wasm";
import { lazy } from "../widgets/lazy";
import { gridKind } from "./grid/kind";
import type { Sheet, WorldKind } from "./kind";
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

export function openSheetOf(draft: Draft): Sheet | undefined {
  const { sheet } = kindOf(draft);
  return sheet?.isOpen() ? sheet : undefined;
}

/** Any delimited text can become a world, once the user has said which column is which. */
export const loadRowsOffer = async () => (await import("./table/sheet/offer")).offerAsRows;
export const RowsDialog = lazy(async () => (await import("./table/sheet/RowsDialog")).RowsDialog);
