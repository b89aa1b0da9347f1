import { computed, signal } from "@preact/signals";
import type { Point } from "../../base/geometry";
import { type Cell, cellAt, nearestCell, rectangle } from "../../base/geometry";
import { shows } from "../../state/embed";
import { draft, editDraft, opening } from "../../state/work";
import type { Stroke, Tools } from "../kind";
import type { Cells, GridWorld } from "./cells";
import { cellsOf, line, region } from "./cells";
import { paint } from "./edits";
import { paletteOf, signalsOf } from "./palette";

export const TOOLS = { brush: "Brush", rectangle: "Rectangle", fill: "Fill", pan: "Look" };
export type Tool = keyof typeof TOOLS;

const chosenTool = signal<Tool>(matchMedia("(pointer: coarse)").matches ? "pan" : "brush");
/** A finger is for looking and scrolling until a brush or a tool has been chosen. */
const hasChosen = signal(false);
const chosenBrush = signal({ symbol: "", opening: 0 });

/** Undefined while another kind of world is on the page. */
export const shownGrid = computed(() => (draft.value.world.kind === "grid" ? draft.value.world : undefined));
export const tool = computed(() => (shows("palette") ? chosenTool.value : "pan"));
export const palette = computed(() => (shownGrid.value ? paletteOf(draft.value, shownGrid.value) : []));
/** A newly opened world starts with its first hazard as the brush. */
export const brush = computed(() => {
  const chosen = chosenBrush.value.opening === opening.value ? chosenBrush.value.symbol : "";
  const all = palette.value;
  const ownPit = all.find(({ kind, symbol }) => kind === "pit" && shownGrid.value?.tiles[symbol]);
  const hazard = all.find(({ kind }) => kind === "signal") ?? ownPit;
  return all.find(({ symbol }) => symbol === chosen) ?? hazard ?? all[1];
});

export function editGrid(change: (grid: GridWorld) => GridWorld): void {
  const old = shownGrid.peek();
  const world = old && change(old);
  if (world && world !== old) editDraft((draft) => ({ ...draft, world }));
}

export function chooseTool(next: Tool): void {
  chosenTool.value = next;
  hasChosen.value = true;
}

export function chooseBrush(symbol: string): void {
  chosenBrush.value = { symbol, opening: opening.peek() };
  chooseTool(chosenTool.peek() === "pan" ? "brush" : chosenTool.peek());
}

function pickUp(point: Point): void {
  if (!shownGrid.value) return;
  const { x, y } = cellAt(point);
  const { symbols, kinds, width } = cellsOf(shownGrid.value);
  chooseBrush(symbols[kinds[y * width + x] ?? 0] ?? "");
}

/** Erasing paints floor. */
function beginStroke(start: Point, erases: boolean): Stroke {
  const chosen = erases ? palette.peek()[0] : brush.peek();
  const paintCells = (select: (cells: Cells) => Iterable<Cell>) =>
    editGrid((old) => (chosen ? paint(old, select(cellsOf(old)), chosen) : old));
  let last = cellAt(start);
  switch (tool.peek()) {
    case "brush":
      paintCells(() => [last]);
      return {
        extend(point) {
          paintCells(() => line(last, cellAt(point)));
          last = cellAt(point);
        },
      };
    case "rectangle":
      return {
        corner: start,
        finish: (point) => paintCells((cells) => rectangle(last, nearestCell(cells, point))),
      };
    case "fill":
      paintCells((cells) => region(cells, last));
      return {};
    case "pan":
      return {};
  }
}

function onKey(key: string, cursor: Point): boolean {
  if (key === "Delete" || key === "Backspace") beginStroke(cursor, true).finish?.(cursor);
  else if (key === "i") pickUp(cursor);
  else if (/^[1-9]$/.test(key)) chooseBrush(palette.value[Number(key) - 1]?.symbol ?? "");
  else return false;
  return true;
}

export const PAINTING: Omit<Tools, "Toolbar"> = {
  shortcuts: {
    B: ["brush", () => chooseTool("brush")],
    R: ["rectangle", () => chooseTool("rectangle")],
    F: ["fill", () => chooseTool("fill")],
    H: ["look and pan", () => chooseTool("pan")],
  },
  keys: [
    ["Space", "paint"],
    ["Delete", "erase, as does a right click"],
    ["1–9", "choose a tile"],
    ["I", "pick up a tile, as does Alt and a click"],
  ],
  editsOnDrag: (isTouch) => tool.value !== "pan" && (!isTouch || hasChosen.value),
  beginStroke: ({ point }, erases) => beginStroke(point, erases),
  pickUp,
  onKey,
  chooseSignal(signal) {
    const found = palette.peek().find(({ tile }) => signalsOf(tile).includes(signal));
    if (found) chooseBrush(found.symbol);
  },
};
