// Edits of a problem, checked by the file that they lead to.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { GALLERY, preset } from "../teaching.mjs";
import { draftOf, load } from "./page.mjs";

const page = await load(
  ...["problem/edits.ts", "problem/criterion.ts", "state/work.ts"],
  ...["worlds/edits.ts", "worlds/file.ts", "worlds/kinds.ts", "worlds/grid/tools.ts"],
);

const GRID = {
  format: "tightrope/1",
  gamma: 0.9,
  tau: 0.1,
  grid: {
    slip: 0,
    rows: ["S.^", "..G"],
    tiles: { ".": {}, S: { start: 1 }, G: { terminal: true, reward: 1 }, "^": { signals: { risk: 1 } } },
  },
  constraints: [{ signal: "risk", at_most: 0.5 }],
};
const TABLE = JSON.parse(readFileSync(new URL("../cases/forest.json", import.meta.url), "utf8"));
const fileOf = (draft) => JSON.parse(page.toProblemJson(draft));
const keysIn = (draft) => [fileOf(draft).gamma, fileOf(draft).horizon];

test("each kind of world writes the file that it was read from", () => {
  for (const problem of [GRID, TABLE]) assert.deepEqual(fileOf(draftOf(problem)), problem);
  for (const draft of GALLERY.map(({ id }) => draftOf(preset(id))))
    assert.deepEqual(draftOf(fileOf(draft)), draft);
});

test("the page and the solver read the same criterion from a file's keys", () => {
  for (const keys of [
    { gamma: 0 },
    { gamma: 0.9 },
    { gamma: 1 },
    { gamma: 1, horizon: 7 },
    { gamma: 0.9, horizon: 7 },
  ]) {
    const draft = draftOf({ ...GRID, ...keys });
    assert.deepEqual(page.criterionOf(keys), draft.criterion);
    assert.deepEqual(keysIn(draft), [keys.gamma, keys.horizon]);
  }
});

test("another criterion starts from the usual numbers, or from those that it had before", () => {
  const draft = draftOf(GRID);
  assert.deepEqual(keysIn(page.setCriterion(draft, "episodic")), [1, undefined]);
  assert.deepEqual(keysIn(page.setCriterion(draft, "finite_horizon")), [1, 20]);
  assert.deepEqual(keysIn(page.setCriterion(draftOf(TABLE), "finite_horizon")), [1, 100]);
  assert.deepEqual(keysIn(page.setCriterion(draft, "discounted")), [0.95, undefined]);
  const earlier = { gamma: 0.5, horizon: 9 };
  assert.deepEqual(keysIn(page.setCriterion(draft, "discounted", earlier)), [0.5, undefined]);
  assert.deepEqual(keysIn(page.setCriterion(draft, "finite_horizon", earlier)), [1, 9]);
});

test("γ and the horizon are set apart, and γ = 1 with no horizon is episodic", () => {
  const both = draftOf({ ...GRID, horizon: 7 });
  assert.deepEqual(keysIn(page.setGamma(both, 1)), [1, 7]);
  assert.deepEqual(keysIn(page.setHorizon(both, 3)), [0.9, 3]);
  assert.deepEqual(page.setGamma(draftOf(GRID), 1).criterion, { kind: "episodic" });
});

test("a new constraint on a grid brings a tile, which goes with it unless it was painted", () => {
  const added = page.addConstraint(draftOf(GRID), "at_least");
  assert.deepEqual(fileOf(added).constraints[1], { signal: "survey", at_least: 0 });
  assert.equal(Object.values(fileOf(added).grid.tiles).filter(({ signals }) => signals?.survey).length, 1);
  assert.deepEqual(fileOf(page.removeConstraint(added, 1)), GRID);
  assert.deepEqual(fileOf(page.removeConstraint(draftOf(GRID), 0)), { ...GRID, constraints: [] });
});

test("a new constraint on a table takes a signal that has none, or else makes one", () => {
  const first = page.addConstraint(draftOf({ ...TABLE, constraints: [] }), "at_most");
  assert.deepEqual([fileOf(first).constraints[0].signal, fileOf(first).table], ["timber", TABLE.table]);
  const second = fileOf(page.addConstraint(first, "at_most"));
  assert.deepEqual(second.table.signals[second.constraints[1].signal].flat(), Array(6).fill(0));
});

test("a new name renames the signal on its tiles, and another signal's name moves the constraint", () => {
  const renamed = fileOf(page.renameConstraint(draftOf(GRID), 0, "fire"));
  assert.deepEqual([renamed.constraints[0].signal, renamed.grid.tiles["^"].signals], ["fire", { fire: 1 }]);
  const moved = fileOf(page.renameConstraint(page.addConstraint(draftOf(GRID), "at_most"), 0, "mud"));
  assert.deepEqual([moved.constraints[0].signal, moved.grid.tiles["^"].signals], ["mud", { risk: 1 }]);
});

test("a parameter that the world lacks changes nothing", () => {
  assert.equal(fileOf(page.setParameter(draftOf(GRID), "slip", 0.2)).grid.slip, 0.2);
  const table = draftOf(TABLE);
  assert.equal(page.setParameter(table, "slip", 0.2), table);
});

test("each tool paints its cells, up to the edge of the grid", () => {
  const rowsAfter = (tool, from, to, erases = false) => {
    page.openWork({ draft: draftOf(GRID) });
    page.chooseTool(tool);
    const stroke = page.kindOf(page.draft.value).tools.beginStroke({ point: from }, erases);
    stroke.extend?.(to);
    stroke.finish?.(to);
    return fileOf(page.draft.value).grid.rows;
  };
  const [left, middle, beyond] = [0.5, 1.5, 9].map((x) => ({ x, y: 1.5 }));
  assert.deepEqual(rowsAfter("brush", left, middle), ["S.^", "^^G"]);
  assert.deepEqual(rowsAfter("brush", middle, beyond, true), ["S.^", "..."]);
  assert.deepEqual(rowsAfter("rectangle", middle, { x: 9, y: -4 }), ["S^^", ".^^"]);
  assert.deepEqual(rowsAfter("fill", left, left), ["S^^", "^^G"]);
  assert.deepEqual(rowsAfter("pan", left, middle), GRID.grid.rows);
});

test("every state's position is found again by the hit test, in each kind of world", () => {
  for (const problem of [GRID, TABLE]) {
    const kind = page.kindOf(draftOf(problem));
    const scene = kind.scene(undefined, "policy");
    const boxes = scene.statePositions().map((position) => JSON.stringify(scene.hitTest(position)));
    assert.equal(new Set(boxes.filter(Boolean)).size, kind.stateCount());
    assert.equal(scene.hitTest({ x: -0.1, y: 0.5 }), undefined);
  }
});
