// How a table is being looked at. Links hold these choices.

import { computed } from "@preact/signals";
import { choice, choices, choose, forget } from "../../state/view";
import { canBeDrawn } from "./diagram/geometry";
import { isTangled } from "./diagram/hops";
import type { TableWorld } from "./table";

const SHEET = "transitions";

/** The table of transitions takes the place of the charts. */
export const isSheetOpen = computed(() => choices.value[SHEET] === "on");

export const showSheet = (isOn: boolean): void => (isOn ? choose(SHEET, "on") : forget(SHEET));

export const pictureChoice = (table: TableWorld) =>
  choice("picture", { diagram: "Diagram", matrix: "Matrix" }, isTangled(table) ? "matrix" : "diagram");

/** Otherwise it is shown as a matrix. */
export const isDrawn = (table: TableWorld): boolean =>
  canBeDrawn(table) && pictureChoice(table).value === "diagram";
