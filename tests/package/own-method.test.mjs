import assert from "node:assert/strict";
import { test } from "node:test";
import { bestResponse, evaluate, solve } from "tightrope-cmdp";
import { answers, readCase } from "../cases.mjs";
import { assertAllNear, assertNear } from "./near.mjs";

const cliff = readCase("cliff");

test("a loop around bestResponse takes the steps of the same typed rule", async () => {
  const typed = await solve(cliff, { rule: "lambda = max(0, lambda - 0.01 * slack)", max_iterations: 5 });
  let lambda = new Float64Array(1);
  for (let t = 1; t <= 5; t++) {
    const { gradient } = await bestResponse(cliff, lambda);
    lambda = lambda.map((multiplier, index) => Math.max(0, multiplier - 0.01 * gradient[index]));
  }
  assertAllNear([...lambda], typed.lambda, 1e-5);
});

test("the best response to the known multipliers is the known optimum", async () => {
  const response = await bestResponse(cliff, answers.cliff.lambda);
  assertNear(response.dual, answers.cliff.value, 1e-6);
  assertNear((await evaluate(cliff, response)).value, response.value, 1e-9);
});

test("bad multipliers are refused by their place", async () => {
  for (const [lambda, field] of [
    [[Number.NaN], "lambda[0]"],
    [["1"], "lambda[0]"],
    [[], "lambda"],
    [undefined, "lambda"],
  ])
    await assert.rejects(bestResponse(cliff, lambda), { field });
});
