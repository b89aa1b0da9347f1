// Each preset makes the point that the gallery says it does.

import assert from "node:assert/strict";
import { test } from "node:test";
import { theory } from "tightrope-cmdp";
import { GALLERY, preset, run, visits, withThreshold } from "../teaching.mjs";

const POINTS = {
  cliff(bound, free) {
    const onEdge = ({ symbol }) => symbol === "^";
    assert.ok(visits(free)(onEdge) > 5);
    assert.ok(Math.abs(visits(bound)(onEdge) - 0.3) < 1e-5);
  },
  async "two-hazards"(bound) {
    const [fire, mud] = ["^", "~"].map((wanted) => visits(bound)(({ symbol }) => symbol === wanted));
    assert.ok(fire > 0.5 && mud > 0.5);
    const eased = await run(withThreshold(bound.problem, 0, 0.9));
    assert.ok(eased.lambda[1] < bound.lambda[1], "more fire makes mud cheaper");
  },
  survey(bound, free) {
    const onTopRow = ({ y }) => y === 0;
    assert.ok(visits(free)(onTopRow) < 0.01 && visits(bound)(onTopRow) >= 0.999);
  },
  bridge(bound) {
    assert.equal(bound.problem.tau, 0);
    // The bridge is three steps from the start, so crossing with chance p risks p γ³.
    assert.ok(Math.abs(bound.policy[11][1] - 0.4 / 0.95 ** 3) < 1e-9);
  },
  ice(bound, free) {
    const between = ({ x, y }) => x === 5 && y === 3;
    const round = ({ x, y }) => x === 5 && (y < 2 || y > 4);
    assert.ok(visits(free)(between) > 5 * visits(free)(round));
    assert.ok(visits(bound)(round) > 3 * visits(bound)(between));
  },
  lake(bound, free) {
    // An episode visits a hole once at most, so the visits are the chance.
    const falls = (solution) => visits(solution)(({ symbol }) => symbol === "O");
    assert.equal(bound.problem.gamma, 1);
    assert.ok(Math.abs(falls(bound) - 0.05) < 1e-5 && falls(free) > 0.2);
  },
  "last-ferry"({ policies }) {
    const [up, right] = [0, 1];
    const onTheEdge = 3 * 8 + 3;
    assert.ok(policies[0][onTheEdge][up] > 0.9 && policies[9][onTheEdge][right] > 0.9);
  },
  wind(bound, free) {
    const upwind = ({ x, y }) => x <= 2 && y <= 2;
    assert.ok(visits(bound)(upwind) > 1 && visits(free)(upwind) < 0.3 * visits(bound)(upwind));
  },
  maze(bound, free) {
    const shortcuts = (solution) => visits(solution)(({ symbol }) => symbol === "^");
    assert.ok(shortcuts(bound) > 1 && shortcuts(free) > 2 * shortcuts(bound));
  },
  town(bound, free) {
    assert.ok(bound.policy.length > 2000 && bound.lambda.length === 1);
    assert.ok(free.totals[0] > 3 * bound.totals[0]);
  },
  async textbook({ problem }) {
    assert.deepEqual((await theory(problem)).failures, []);
  },
  robot(bound, free) {
    const [low, search, recharge] = [1, 0, 2];
    assert.ok(Math.abs(bound.policy[low][recharge] - 0.5) < 0.05 && free.policy[low][search] === 1);
  },
  machine(bound, free) {
    const [worn, service] = [1, 1];
    assert.ok(bound.policy[worn][service] > 0.3 && free.policy[worn][service] < 0.01);
  },
  queue({ policy }) {
    const admits = policy.map(([admit]) => admit);
    assert.deepEqual(admits.with(2, "mixed"), [1, 1, "mixed", 0, 0, 0]);
    assert.ok(admits[2] > 0.4 && admits[2] < 0.6);
  },
  river(bound, free) {
    const [first, ...others] = bound.policy.map(([swim]) => swim);
    assert.ok(first < 0.25 && others.every((swim) => swim > 0.99) && free.policy[0][0] > 0.99);
  },
  inventory(bound, free) {
    const order = 1;
    assert.ok(bound.policy[1][order] > 0.4 && free.policy[1][order] === 0);
  },
};

for (const { id, point } of GALLERY) {
  test(`${id}: ${point}`, async () => {
    const bound = await run(preset(id));
    assert.equal(bound.status, "solved");
    assert.ok(
      bound.lambda.every((price) => price > 0),
      "every constraint binds",
    );
    const loose = (problem, limit, index) => withThreshold(problem, index, "at_most" in limit ? 1e3 : -1);
    await POINTS[id](bound, await run(bound.problem.constraints.reduce(loose, bound.problem)));
  });
}
