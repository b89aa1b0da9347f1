import assert from "node:assert/strict";
import { test } from "node:test";
import { achievable } from "tightrope-cmdp";
import { preset } from "../teaching.mjs";
import { assertAllNear } from "./near.mjs";

test("the achievable set of an episode has the two routes for corners, and its loops for rays", async () => {
  const { corners, rays, error } = await achievable({ ...preset("bridge"), gamma: 1 }, "risk");
  const flat = (list) =>
    list.toSorted((a, b) => a.total - b.total).flatMap(({ total, reward }) => [total, reward]);
  assertAllNear(flat(corners), [0, 1 - 12 * 0.02, 1, 1 - 6 * 0.02], 1e-9);
  assertAllNear(flat(rays), [0, -0.02, 1, -0.02], 1e-9);
  assert.equal(error, 0);
});

test("a signal that the world lacks is refused by name", async () => {
  await assert.rejects(achievable(preset("bridge"), "fire"), { field: "signal", message: /only "risk"/ });
});
