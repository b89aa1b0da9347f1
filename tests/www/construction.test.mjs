// The steps that a lesson gives for building its target.

import assert from "node:assert/strict";
import { test } from "node:test";
import { preset } from "../teaching.mjs";
import { draftOf, load } from "./page.mjs";

const { BUILDING, writeModel } = await load("lessons/construction.ts");

const ROBOT = draftOf(preset("robot"));
const stepsFrom = (changes, world = {}) =>
  BUILDING.stepsLeft(
    { draft: { ...ROBOT, ...changes, world: { ...ROBOT.world, ...world } } },
    { draft: ROBOT },
  );
/** The first row is “search” in “high”, which stays there with the chance alpha. */
const withFirstRow = (changes) => ({
  rows: ROBOT.world.rows.with(0, { ...ROBOT.world.rows[0], ...changes }),
});

test("order, positions and the ranges of sliders do not count", () => {
  const { states, actions, rows, parameters } = ROBOT.world;
  const mirrored = {
    states: states.toReversed().map(({ name, start }) => ({ name, start })),
    actions: actions.toReversed(),
    rows: rows
      .toReversed()
      .map((row) => ({ ...row, state: 1 - row.state, action: 2 - row.action, next: 1 - row.next })),
    parameters: parameters.toReversed().map((parameter) => ({ ...parameter, max: 5 })),
  };
  assert.deepEqual(stepsFrom({}, mirrored), []);
});

test("a formula may be written in another way, but not as its value", () => {
  assert.deepEqual(stepsFrom({}, withFirstRow({ entries: ["1 - (1 - alpha)", "4/2", 0] })), []);
  for (const probability of [0.6, "alpha +"])
    assert.deepEqual(stepsFrom({}, withFirstRow({ entries: [probability, 2, 0] })), [
      "For the outcome of “search” in “high” that leads to “high”, set the probability to alpha.",
    ]);
});

test("each kind of difference is named first", () => {
  const { states, rows, parameters } = ROBOT.world;
  const [limit] = ROBOT.constraints;
  for (const [changes, world, step] of [
    [{}, withFirstRow({ next: 1 }), "Make “search” in “high” lead to “high” instead of “low”."],
    [{}, { rows: [...rows, rows[0]] }, "Delete the outcome of “search” in “high” that leads to “high”."],
    [{}, { rows: rows.slice(0, -1) }, "Add an action “recharge” in “low”."],
    [{}, { states: [...states, { name: "flat", start: 0 }] }, "Delete the state “flat”."],
    [{}, { states: states.with(1, { name: "low", start: 1 }) }, "Set the start weight of “low” to 0."],
    [
      {},
      { parameters: parameters.with(0, { ...parameters[0], value: 0 }) },
      "Set the parameter “alpha” to 0.6.",
    ],
    [{ constraints: [] }, {}, "Add a constraint: a cost called “rescue”."],
    [{ constraints: [limit, limit] }, {}, "Remove the constraint on “rescue”."],
    [
      { constraints: [{ ...limit, sense: "at_least" }] },
      {},
      "Change the constraint on “rescue” into a cost called “rescue”.",
    ],
    [{ constraints: [{ ...limit, threshold: 1 }] }, {}, "Set the rescue threshold to 0.5."],
  ])
    assert.equal(stepsFrom(changes, world)[0], step);
});

test("a target holds nothing that the reader cannot build", () => {
  for (const to of [5, {}, { table: preset("robot").table, gamma: 0.5 }])
    assert.throws(() => writeModel({ draft: ROBOT }, to), /must hold a “table”/);
});
