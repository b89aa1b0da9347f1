// What a program written against a release may rely on. Add to these tests, but never loosen them.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { setTimeout } from "node:timers/promises";
import { evaluate, importFile, learn, solve, theory } from "tightrope-cmdp";
import { root } from "../../scripts/shell.mjs";
import { departures } from "./pattern.mjs";

const RELEASES = ["812477e", "b9df73b"];
const fixture = (name) => readFileSync(new URL(`../fixtures/${name}`, import.meta.url));
const recordOf = (release) => JSON.parse(fixture(`calls-${release}.json`));
const { files } = recordOf("812477e");
const coin = files["coin.json"];

/** What the package does in place of the command, under the keys of a recorded call. */
async function replay({ arguments: words, file, policy, options, settings }, texts) {
  const imported = await importFile(texts[file] ?? fixture(`imports/${file}`), options);
  const { problem } = imported;
  if (words.startsWith("convert")) return { imported, result: JSON.parse(problem) ?? undefined };
  if (words.startsWith("theory")) return { result: await theory(problem, settings) };
  if (words.startsWith("evaluate")) return { result: await evaluate(problem, texts[policy]) };
  const run = words.startsWith("learn") ? learn : solve;
  if (!words.includes("--stream")) return { result: await run(problem, settings) };
  const iterates = [];
  return { iterates, result: await run(problem, settings, (iterate) => iterates.push(iterate)) };
}

for (const release of RELEASES) {
  test(`each call that ${release} recorded gives what it gave`, async () => {
    const { files: texts, calls } = recordOf(release);
    const faults = [];
    for (const call of calls.filter(({ rows }) => !rows)) {
      const { result, iterates, imported, field } = call;
      const found = await replay(call, texts).catch((error) => ({ field: error.field ?? String(error) }));
      faults.push(...departures(found, { result, iterates, imported, field }, `${call.arguments}: `));
    }
    assert.deepEqual(faults, []);
  });
}

test("a pattern allows additions and nothing else", () => {
  assert.deepEqual(departures({ a: 1.00001, added: 2 }, { a: 1 }), []);
  for (const [found, pattern] of [
    [{}, { a: null }],
    [1.001, 1],
    [1.5, "$count"],
    [Float64Array.of(1), [1]],
    [[], ["$each", "$string"]],
    [
      ["a", 1],
      ["$each", "$string"],
    ],
    [[1], ["$among", 1, 2]],
  ])
    assert.equal(departures(found, pattern).length, 1, JSON.stringify(pattern));
});

test("arguments may come in each of their forms", async () => {
  assert.deepEqual(await solve(JSON.parse(coin)), await solve(coin));
  assert.deepEqual(await theory(JSON.parse(coin)), await theory(coin));
  assert.deepEqual(await solve(coin, { method: undefined, seed: null }), await solve(coin));
  assert.deepEqual(await solve(coin, { start: Float64Array.of(2) }), await solve(coin, { start: [2] }));
  const bytes = new TextEncoder().encode(files["lake.txt"]);
  for (const file of [bytes, bytes.buffer, Buffer.from(bytes)])
    assert.deepEqual(await importFile(file), await importFile(files["lake.txt"]));
  assert.equal(JSON.parse((await importFile(bytes, { title: "Lake" })).problem).title, "Lake");
});

test("a policy may come in each of its forms", async () => {
  const solution = await solve(coin);
  const { policy } = solution;
  const bytes = new TextEncoder().encode(JSON.stringify(policy));
  const scored = await evaluate(JSON.parse(coin), policy);
  assert.deepEqual(departures(scored, { value: solution.value, gap: 0 }), []);
  for (const form of [solution, { policy }, policy.map((row) => Float64Array.from(row)), bytes, bytes.buffer])
    assert.deepEqual(await evaluate(coin, form), scored);
  const stepwise = { ...JSON.parse(coin), horizon: 2 };
  const planned = await solve(stepwise);
  for (const form of [planned, planned.policies])
    assert.deepEqual(departures(await evaluate(stepwise, form), { value: planned.value }), []);
});

test("the same seed learns the same, and a callback stops learning by throwing", async () => {
  const settings = { method: "q-learning", samples: 500, seed: 2 };
  assert.deepEqual(await learn(JSON.parse(coin), settings), await learn(coin, settings));
  const enough = new Error("enough");
  await assert.rejects(
    learn(coin, settings, () => Promise.reject(enough)),
    (error) => error === enough,
  );
});

test("the callback holds the solver back with a promise, and stops it by throwing", async () => {
  const finished = [];
  const { iterations } = await solve(coin, undefined, async ({ iteration }) => {
    await setTimeout(iteration === 0 ? 20 : 0);
    finished.push(iteration);
  });
  assert.deepEqual(finished, [...Array(iterations + 1).keys()]);
  const enough = new Error("enough");
  const stop = () => {
    throw enough;
  };
  await assert.rejects(solve(coin, {}, stop), (error) => error === enough);
});

test("bad input rejects with an Error that begins with its field", async () => {
  for (const [call, field] of [
    [() => solve("{"), "problem"],
    [() => solve({ ...JSON.parse(coin), tau: Number.NaN }), "tau"],
    [() => solve(coin, { max_iterations: -1 }), "max_iterations"],
    [() => theory(files["ragged.json"]), "grid.rows[1]"],
    [() => importFile(7), "file"],
  ])
    await assert.rejects(call, (error) => {
      assert.equal(error.field, field);
      return error instanceof Error && error.message.startsWith(`${field}: `);
    });
});

test("a typed program still compiles", () => {
  const flags = ["--ignoreConfig", "--noEmit", "--strict", "--target", "es2022", "--module", "nodenext"];
  const words = ["node_modules/typescript/bin/tsc", ...flags, "tests/package/release-types.ts"];
  const { status, stdout, stderr } = spawnSync(process.execPath, words, { cwd: root, encoding: "utf8" });
  assert.equal(status, 0, stdout + stderr);
});
