// Problems that were once solved wrongly, against the answers in tests/faults/expected.json.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { importFile, solve } from "tightrope-cmdp";
import { assertAllNear } from "./near.mjs";

const read = (name) => readFileSync(new URL(`../faults/${name}`, import.meta.url));

/** The command's flags, as the options of `importFile` and of `solve`. */
function fromFlags(flags) {
  const reading = {};
  const solving = {};
  for (let at = 0; at < flags.length; at += 2) {
    const name = flags[at].slice(2).replaceAll("-", "_");
    const value = flags[at + 1];
    const [signal, threshold] = value.split("=");
    if (threshold) reading[name] = { ...reading[name], [signal]: Number(threshold) };
    else if (["tau", "gamma"].includes(name)) reading[name] = Number(value);
    else solving[name] = name === "method" ? value : Number(value);
  }
  return { reading, solving };
}

const CHECKS = {
  status: ({ status }, wanted) => assert.equal(status, wanted),
  reward({ status, reward, message }, wanted) {
    assert.equal(status, "solved", message);
    assert.ok(Math.abs(reward - wanted) <= 1e-6 * Math.abs(wanted), `${reward} is not ${wanted}`);
  },
  state_values: ({ state_values }, wanted) => assertAllNear(state_values, wanted, 1e-9),
  says: ({ message }, words) => assert.match(message, new RegExp(words)),
  warns: ({ warnings }, words) => assert.match(warnings.join(" "), new RegExp(words)),
  never_warns: ({ warnings }, words) => assert.doesNotMatch(warnings.join(" "), new RegExp(words)),
};

const verdicts = Object.entries(JSON.parse(read("expected.json"))).filter(([, { area }]) =>
  ["verdict", "episodes", "stalls"].includes(area),
);

for (const [name, { fault, flags, right, or_unsolved, or_warned }] of verdicts) {
  test(`${name}, once: ${fault}`, async () => {
    const { reading, solving } = fromFlags(flags);
    const { problem } = await importFile(read(name), reading);
    const result = await solve(problem, solving);
    const isWarned = or_warned && new RegExp(or_warned).test(result.warnings.join(" "));
    if (isWarned || (or_unsolved && result.status !== "solved")) return;
    for (const [check, wanted] of Object.entries(right)) CHECKS[check](result, wanted);
  });
}
