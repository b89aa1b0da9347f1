// The pointer and the keyboard on a diagram or a matrix.

import type { Point } from "../../base/geometry";
import { distance } from "../../base/geometry";
import type { Scene } from "../../drawing/scene";
import { shows } from "../../state/embed";
import { lazy } from "../../widgets/lazy";
import type { Stroke, Tools } from "../kind";
import { showSheet } from "./choices";
import { newAction, newOutcome, newState, remove } from "./commands";
import { holdFrame } from "./diagram/geometry";
import { LEAST_SPACING, pinned, toPosition } from "./diagram/places";
import { DiagramScene } from "./diagram/scene";
import { setState } from "./edits";
import { MatrixScene } from "./matrix";
import { dragged, editTable, inspected, type Part, select, selection } from "./selection";
import { Toolbar } from "./Toolbar";
import type { Pair } from "./table";

/** How far from a node a click still means it, in pixels. */
const REACH = 14;

const Overlay = lazy(async () => (await import("./Overlay")).Overlay);

function moveState(scene: DiagramScene, state: number, start: Point): Stroke {
  const { places } = scene.geometry;
  const home = places[state] as Point;
  holdFrame(scene.frame);
  return {
    extend({ x, y }) {
      const place = { x: home.x + x - start.x, y: home.y + y - start.y };
      const others = places.filter((_, other) => other !== state);
      // Lines up with another state that is nearly in line.
      for (const axis of ["x", "y"] as const)
        place[axis] =
          others.find((other) => Math.abs(other[axis] - place[axis]) < 0.1)?.[axis] ?? place[axis];
      if (others.every((other) => distance(other, place) >= LEAST_SPACING))
        editTable((table) => setState(pinned(table), state, { position: toPosition(place) }));
    },
  };
}

/** From an action's dot to a state, which becomes one more outcome. */
function dragOutcome(scene: DiagramScene, pair: Pair): Stroke {
  return {
    extend(to) {
      dragged.value = { from: pair, to };
    },
    finish(point) {
      const target = dragged.value && scene.partAt(point);
      dragged.value = undefined;
      if (target && target.action === undefined) newOutcome(pair, target.state);
    },
  };
}

function partAt(scene: Scene, point: Point, side?: number): Part | undefined {
  if (scene instanceof DiagramScene) return scene.partAt(point, side && REACH / side);
  const pair = scene instanceof MatrixScene ? scene.pairAt(point) : undefined;
  return pair && { state: pair.state };
}

function choose(scene: Scene, part: Part | undefined): void {
  if (!shows("palette")) return;
  select(part);
  if (part && scene instanceof MatrixScene) showSheet(true);
}

/** It works where editing is not shown too, since a screen reader has no other way to the model. */
function goToSheet(): true {
  showSheet(true);
  document.querySelector<HTMLElement>(".sheet .list")?.focus();
  return true;
}

function onKey(key: string, cursor: Point, scene: Scene): boolean {
  const part = partAt(scene, cursor);
  if (key === "t") return goToSheet();
  if (!shows("palette") || !part) return false;
  if (key === "Enter" || key === " ") choose(scene, part);
  else if (!(scene instanceof DiagramScene)) return false;
  else if (key === "Delete" || key === "Backspace") remove(inspected.value ?? part);
  else if (key === "s") newState();
  else if (key === "a") newAction(part.state);
  else if (key === "o" && part.action !== undefined) newOutcome({ state: part.state, action: part.action });
  else return false;
  return true;
}

export const TABLE_TOOLS: Tools = {
  Toolbar,
  // It loads before anything is selected, so that typing can follow a key or a click at once.
  Overlay,
  shortcuts: {},
  keys: [
    ["Enter", "edit a state or an action"],
    ["T", "open the table of transitions"],
    ["S", "add a state"],
    ["A", "add an action to a state"],
    ["O", "add an outcome to an action"],
    ["Delete", "delete a state or an action"],
  ],
  // A finger scrolls the page until it has tapped something.
  editsOnDrag: (isTouch) => shows("palette") && (!isTouch || !!inspected.value),
  beginStroke({ scene, point, side }) {
    const { state, action, row } = partAt(scene, point, side) ?? {};
    if (!(scene instanceof DiagramScene) || state === undefined || row !== undefined) return undefined;
    return action === undefined ? moveState(scene, state, point) : dragOutcome(scene, { state, action });
  },
  click: ({ scene, point, side }) => choose(scene, partAt(scene, point, side)),
  selected: (scene) =>
    scene instanceof DiagramScene && selection.value ? scene.boxOfPart(selection.value) : undefined,
  onKey,
};
