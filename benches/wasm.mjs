// usage: wasm.mjs FILE MODE REPEATS
// Prints a line of JSON for each timed solve. The first includes loading the module.

import { readFileSync } from "node:fs";
import { solve } from "tightrope-cmdp";
import init, { SolverRecording } from "#wasm";

const [file = "", mode = "", repeats = "1"] = process.argv.slice(2);
const problem = JSON.parse(readFileSync(file, "utf8"));

function solveOnce() {
  const method = mode === "accelerated" ? mode : undefined;
  const changes = { exact: { tau: 0 }, unconstrained: { tau: 0, constraints: [] } }[mode];
  return solve({ ...problem, ...changes }, { tolerance: 1e-9, method });
}

/** What the page does when the first threshold moves by 1%: read the problem anew and preview it. */
async function prepareDrag() {
  await solveOnce();
  let recording = new SolverRecording(JSON.stringify(problem), "{}");
  while (recording.step());
  const limit = problem.constraints[0];
  const key = "at_most" in limit ? "at_most" : "at_least";
  return () => {
    limit[key] *= 1.01;
    const earlier = recording;
    recording = new SolverRecording(JSON.stringify(problem), "{}");
    recording.warmStartFrom(earlier);
    earlier.free();
    const previewing = recording.preview();
    /** @type {import("#wasm").Snapshot | null | undefined} */
    let preview = previewing ? undefined : null;
    while (preview === undefined) preview = previewing?.step(recording, 0);
    previewing?.free();
    const [total = Number.NaN] = preview?.totals ?? [];
    const met = preview?.lambda[0] === 0 || Math.abs(total - limit[key]) <= 1e-4 * Math.max(1, limit[key]);
    return { status: met ? "solved" : "failed" };
  };
}

const timed = mode === "drag" ? await prepareDrag() : solveOnce;
for (let count = 0; count < Number(repeats); count++) {
  const began = performance.now();
  const result = await timed();
  const seconds = (performance.now() - began) / 1000;
  const memory = {
    megabytes: process.resourceUsage().maxRSS / 1024,
    heap: (await init()).memory.buffer.byteLength / 2 ** 20,
  };
  const withoutLists = {
    ...result,
    policy: undefined,
    policies: undefined,
    state_values: undefined,
    visits: undefined,
  };
  console.log(JSON.stringify({ ...withoutLists, seconds, ...memory }));
}
