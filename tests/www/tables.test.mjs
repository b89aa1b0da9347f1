// A table as the page edits and draws it, checked by the file that it leads to.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { solve } from "tightrope-cmdp";
import { assertNear } from "../package/near.mjs";
import { draftOf, load } from "./page.mjs";

const page = await load(
  "worlds/file.ts",
  ...["edits", "entries", "parameters", "table"].map((name) => `worlds/table/${name}.ts`),
  ...["geometry", "places"].map((name) => `worlds/table/diagram/${name}.ts`),
);
await page.loadLayout();

const model = (name) => JSON.parse(readFileSync(new URL(`../models/${name}.json`, import.meta.url), "utf8"));
const ROBOT = draftOf(model("robot"));
const textOf = (world, draft = ROBOT) => page.toProblemJson({ ...draft, world });
const bestValue = async (world) => (await solve(textOf(world))).value;
const LOW_SEARCH = { state: 1, action: 0 };

/** One action, which leads from each state to those that `nexts` gives. */
function walk(states, nexts, more = {}) {
  const all = [...Array(states).keys()];
  const transitions = all.flatMap((state) =>
    nexts(state).map((next, _, own) => [state, 0, next, 1 / own.length]),
  );
  const table = {
    states,
    actions: 1,
    start: all.map(() => 1),
    transitions,
    reward: all.map(() => [1]),
    ...more,
  };
  return draftOf({ format: "tightrope/1", gamma: 0.9, tau: 0, table }).world;
}

test("a table that is read and written again keeps its answer", async () => {
  for (const [name, { value }] of Object.entries(model("answers")))
    assertNear((await solve(page.toProblemJson(draftOf(model(name))))).value, value, 1e-6, name);
});

test("outcomes that pay differently leave their mean as the pair's amount", () => {
  const world = walk(2, () => [0, 1]);
  const { table } = JSON.parse(textOf(page.setEntries(world, page.REWARD, new Map([[1, 5]]))));
  assert.deepEqual(
    [table.reward, table.on_transition.reward],
    [
      [[3], [1]],
      [1, 5, null, null],
    ],
  );
});

test("a state with no actions is written as an end state, and read as one", () => {
  const world = page.addState(ROBOT.world);
  const { table } = JSON.parse(textOf(world));
  assert.deepEqual(
    table.transitions.slice(-3),
    [0, 1, 2].map((action) => [2, action, 2, 1]),
  );
  assert.deepEqual(table.reward[2], [0, 0, 0]);
  assert.deepEqual(draftOf(JSON.parse(textOf(world))).world, world);
});

test("deleting a state takes its arrows and its own actions, and renumbers the rest", () => {
  const { states, actions, rows } = page.removeState(ROBOT.world, 0);
  assert.deepEqual([states.map(({ name }) => name), actions], [["low"], ["search", "wait"]]);
  assert.deepEqual(
    rows.map(({ state, action, next }) => [state, action, next]),
    [
      [0, 0, 0],
      [0, 1, 0],
    ],
  );
});

test("an action is renamed in one state, or in all", () => {
  const names = ({ actions, rows }) =>
    page
      .actionsOf(rows)
      .map(({ action }) => actions[action])
      .sort()
      .join();
  assert.equal(names(page.renameAction(ROBOT.world, 1, "nap", 0)), "nap,recharge,search,search,wait");
  assert.equal(names(page.renameAction(ROBOT.world, 1, "nap")), "nap,nap,recharge,search,search");
});

test("normalized probabilities add up to 1, and with formulas stay so when a parameter moves", () => {
  const rows = page.rowsOf(ROBOT.world, LOW_SEARCH);
  const cases = [
    [[1, 2], 1 / 3],
    [[0, 0], 0.5],
    [["2 * beta", "1 - beta"], 0.2 / 1.1],
    [[1e-9, 3], 1e-9 / 3],
  ];
  for (const [entries, first] of cases) {
    const typed = page.setEntries(ROBOT.world, 0, new Map(rows.map((row, index) => [row, entries[index]])));
    const world = page.setParameter(page.normalize(typed, [LOW_SEARCH]), "beta", { value: 0.1 });
    const [one, other] = rows.map((row) => page.valueAt(world, row, 0));
    assertNear(one, first, 1e-6);
    assertNear(one + other, 1, 1e-12);
  }
});

test("renaming or deleting a parameter leaves the model as it was", async () => {
  const { value } = model("answers").robot;
  assertNear(await bestValue(page.renameParameter(ROBOT.world, "beta", "e")), value, 1e-9);
  assertNear(await bestValue(page.removeParameter(ROBOT.world, ROBOT.world.parameters[0])), value, 1e-9);
  assert.equal(page.replaceName("1e3 * e + exp(e) - e2 + 2E-1", "e", "x"), "1e3 * x + exp(x) - e2 + 2E-1");
});

test("a chain is a line in its own order, however its states are numbered", () => {
  const order = [3, 7, 0, 5, 1, 8, 2, 6, 4];
  const beside = (state) => [-1, 1].flatMap((step) => order[order.indexOf(state) + step] ?? []);
  const places = page.placesOf(walk(order.length, beside));
  const gaps = order.slice(1).map((state, index) => places[state].x - places[order[index]].x);
  assert.ok(places.every(({ y }) => Math.abs(y - places[0].y) < 0.01));
  assert.ok(gaps.every((gap) => Math.abs(gap - gaps[0]) < 0.01 && Math.abs(gap) > 1));
});

test("positions in any unit, and useless ones, give a picture with its states apart", () => {
  const given = [
    [
      [0, 0],
      [400, 0],
      [0, 300],
    ],
    [
      [0, 0],
      [1e-300, 0],
      [0, 2e-300],
    ],
    [
      [1, 1],
      [1, 1],
      [1, 1],
    ],
    [
      [1e90, 0],
      [0, 0],
      [5, 5],
    ],
  ];
  for (const positions of given) {
    const { places, frame } = page.geometryOf(walk(3, (state) => [(state + 1) % 3], { positions }));
    const gaps = places.map(({ x, y }, state) =>
      Math.hypot(x - places.at(state - 1).x, y - places.at(state - 1).y),
    );
    assert.ok(Math.min(...gaps) > 1 && frame.width < 20 && frame.height < 20, String(positions));
  }
});
