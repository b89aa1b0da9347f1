// Whole episodes and horizons, against the answers in tests/episodic/answers.json.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { evaluate, importFile, solve } from "tightrope-cmdp";
import { assertAllNear, assertNear } from "./near.mjs";

const read = (name) => JSON.parse(readFileSync(new URL(`../episodic/${name}.json`, import.meta.url), "utf8"));

for (const [name, answer] of Object.entries(read("answers"))) {
  const problem = read(name);
  for (const method of problem.tau > 0 ? [undefined, "accelerated"] : [undefined]) {
    test(`${name} is ${answer.status} by ${method ?? "the default method"}`, async () => {
      const result = await solve(problem, { method });
      assert.equal(result.status, answer.status, result.message);
      if (answer.status !== "solved") return;
      assertNear(result.value, answer.value, 1e-6, "value");
      if (answer.totals) assertAllNear(result.totals, answer.totals, 1e-4);
      if (answer.lambda) assertAllNear(result.lambda, answer.lambda, 1e-4);
      assert.equal(result.policies?.length, problem.horizon);
    });
  }
}

test("a horizon has a policy for each step, and they are worth the value together", async () => {
  const problem = read("lake-100-steps");
  const { policy, policies, value } = await solve(problem);
  assert.deepEqual(policy, policies[0]);
  assert.notDeepEqual(policies[0], policies[95]);
  assertNear((await evaluate(problem, policies)).value, value, 1e-9);
});

test("an end state has null for its visits, and named states keep their names", async () => {
  const table = {
    states: 2,
    actions: 2,
    state_names: ["here", "gone"],
    start: [1, 0],
    transitions: [
      [0, 0, 0, 0.75],
      [0, 0, 1, 0.25],
      [1, 0, 1, 1],
    ],
    reward: [
      [-1, null],
      [0, null],
    ],
  };
  const result = await solve({ format: "tightrope/1", gamma: 1, tau: 0, table });
  assertNear(result.visits[0], 4, 1e-9);
  assert.equal(result.visits[1], null);
  assert.deepEqual(result.state_names, ["here", "gone"]);
  assert.deepEqual(result.policy[0], [1, 0]);
});

test("a paying loop is named by its states", async () => {
  assert.deepEqual((await solve(read("paying-loop"))).looping_states, [2]);
});

test("an import takes a horizon", async () => {
  const options = { gamma: 1, tau: 0, horizon: 40, at_most: { hole: 0.05 } };
  const { problem } = await importFile("SFFF\nFHFH\nFFFH\nHFFG", options);
  const { policies, totals } = await solve(problem);
  assert.equal(policies.length, 40);
  assertNear(totals[0], 0.05, 1e-9);
});

test("at τ = 0 a horizon with one constraint randomizes at one step of one state", async () => {
  const { policies, randomized_states } = await solve({ ...read("ledge-14-steps"), tau: 0 });
  const mixed = policies.flatMap((policy) =>
    [...policy.keys()].filter((state) => !policy[state].includes(1)),
  );
  assert.equal(mixed.length, 1);
  assert.deepEqual(randomized_states, mixed);
});
