// Tables with parameters or payments by outcome, against the answers in tests/models/answers.json.

import { readFileSync } from "node:fs";
import { test } from "node:test";
import { importFile, solve } from "tightrope-cmdp";
import { assertNear } from "./near.mjs";

const text = (name) => readFileSync(new URL(`../models/${name}.json`, import.meta.url), "utf8");

for (const [name, { value }] of Object.entries(JSON.parse(text("answers"))))
  test(`${name} gets its answer`, async () => assertNear((await solve(text(name))).value, value, 1e-6));

test("an option sets a parameter", async () => {
  const { problem } = await importFile(text("robot"), { parameters: { alpha: 1 } });
  // A battery that never runs down earns 2 at each step, discounted by 0.9.
  assertNear((await solve(problem)).value, 20, 1e-9);
});
