// Every repair that the page offers, taken as a user would take it, on the presets with bad settings.

import assert from "node:assert/strict";
import { test } from "node:test";
import { GALLERY, LESSONS, preset, withThreshold } from "../teaching.mjs";
import { draftOf, load, wasm } from "./page.mjs";

const { repairsFor, applicable, toProblemJson } = await load(
  "controls/repairs.ts",
  "problem/methods.ts",
  "worlds/file.ts",
);

const SEEDS = Number(process.env.SEEDS ?? 150);
const MOST_CELLS = 200;

const REMEDIES = [
  "loosen_thresholds",
  "start_anywhere",
  "automatic_step",
  "automatic_inner_loop",
  "automatic_step_and_inner_loop",
  "default_settings",
];

function outcomeOf({ draft, settings }) {
  const recording = new wasm.SolverRecording(
    toProblemJson(draft),
    JSON.stringify(applicable(settings, draft)),
  );
  while (recording.step());
  const outcome = recording.outcome();
  recording.free();
  return outcome;
}

const isHole = (signal) => signal === "hole";
const offered = (outcome, work) =>
  repairsFor(outcome, { ...work, isChance: isHole, marksEnding: isHole, canChangeCriterion: true });

/** Takes each remedy until the task is solved, and returns them. None may be needed twice. */
function repair(first) {
  const taken = [];
  for (let work = { draft: draftOf(first.problem), settings: first.settings }; ; ) {
    const outcome = outcomeOf(work);
    const { solution, remedy } = outcome;
    if (solution.status === "solved") return taken;
    const story = `${first.problem.title} with ${JSON.stringify(first.settings)}, after [${taken}]: ${solution.message}`;
    assert.ok(remedy, `no remedy for ${story}`);
    // Other starts make another problem, with its own edge of feasibility.
    const onThisProblem = taken.slice(Math.max(0, taken.indexOf("start_anywhere")));
    assert.ok(!onThisProblem.includes(remedy), `${remedy} again for ${story}`);
    taken.push(remedy);
    work = { ...work, ...offered(outcome, work)[0].changes };
  }
}

/** Out of reach, whichever its sense. */
const impossible = (problem, index) =>
  withThreshold(problem, index, "at_most" in problem.constraints[index] ? -1 : 1e4);

const isSmall = ({ grid }) => !grid || grid.rows.join("").length <= MOST_CELLS;
const PRESETS = GALLERY.map(({ id }) => preset(id));
const CONSTRAINED = PRESETS.filter(({ constraints }) => constraints?.length > 0);

function drawTask(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  const pick = (...options) => {
    state = Math.imul(state, 1664525) + 1013904223;
    return options[Math.floor(((state >>> 0) / 2 ** 32) * options.length)];
  };
  const problem = pick(...CONSTRAINED.filter(isSmall));
  const faults = [
    () => ({ dual_step: pick(1e-6, 0.01, 0.3, 10, 1e4) }),
    () => ({ dual_step: pick(0.1, 1, 100) }),
    () => pick({ inner_steps: pick(1, 2, 5) }, { inner_tolerance: pick(1, 0.1) }),
    () => ({ policy_step: pick(0.1, 0.5) }),
    () => pick({ max_iterations: pick(2, 200) }, { tolerance: 1e-16 }, { paper: true, max_iterations: 5 }),
    () => pick({ seed }, { start: problem.constraints.map(() => 1e4) }),
  ];
  const method = pick("accelerated", "accelerated", "gradient", "bisection", "newton", "frank-wolfe");
  const settings = Object.assign({ method }, ...faults.map((fault) => pick(fault(), {})));
  // Each iteration then takes hundreds of inner steps.
  if (settings.policy_step) settings.max_iterations ??= 300;
  const index = pick(...problem.constraints.keys());
  return { problem: pick(problem, problem, problem, impossible(problem, index)), settings };
}

test("the lesson's starved run is mended by one click", () => {
  const { preset: id, settings, move } = LESSONS.find((lesson) => lesson.id === "inner-loop").parts[1];
  const task = { problem: preset(id), settings: { ...settings, method: move.to } };
  assert.deepEqual(repair(task), ["automatic_step_and_inner_loop"]);
});

test("on every preset, a threshold out of reach is mended by one click", () => {
  for (const problem of CONSTRAINED) {
    for (const index of problem.constraints.keys()) {
      assert.deepEqual(repair({ problem: impossible(problem, index), settings: {} }), ["loosen_thresholds"]);
    }
  }
});

test("on every preset, too large a step is mended by one click", () => {
  for (const problem of CONSTRAINED.filter(({ tau }) => tau > 0)) {
    assert.equal(
      repair({ problem, settings: { dual_step: 1e3, max_iterations: 2000 } }).length,
      1,
      problem.title,
    );
  }
});

test("the theorem's setting leads, through a start anywhere, to a solved run", () => {
  const taken = repair({ problem: preset("cliff"), settings: { paper: true, max_iterations: 5 } });
  assert.deepEqual(taken, ["start_anywhere", "default_settings"]);
});

test("a run with the default settings, or one that is only there to compare, is offered no others", () => {
  const remedy = (problem, settings) => outcomeOf({ draft: draftOf(problem), settings }).remedy;
  assert.equal(remedy(preset("cliff"), { method: "npg-pd", max_iterations: 20 }), null);
  assert.equal(remedy(preset("cliff"), { method: "gradient" }), null);
});

test("whatever the bad settings, the remedies end in a solved run, and each kind has its turn", (context) => {
  const chains = Array.from({ length: SEEDS }, (_, seed) => repair(drawTask(seed)));
  assert.deepEqual(new Set(chains.flat()), new Set(REMEDIES));
  for (const chain of chains) {
    // A fault of the problem is one thing, and takes a click of its own.
    const onSettings = chain.filter((remedy) => !["loosen_thresholds", "start_anywhere"].includes(remedy));
    assert.ok(onSettings.length <= 2, String(chain));
  }
  const counts = [0, 1, 2, 3].map((clicks) => chains.filter(({ length }) => length === clicks).length);
  context.diagnostic(`runs that took 0, 1, 2 and 3 clicks: ${counts.join(", ")}`);
});

test("an episodic problem whose chance cannot be met is also offered a horizon, which solves it", () => {
  // Every way to the goal slips past a hole, but an agent can wait at the start for ever.
  const lake = preset("lake");
  const grid = { ...lake.grid, rows: ["..O.", "S..G", "..O."] };
  const work = { draft: draftOf({ ...lake, grid }), settings: {} };
  const { label, changes } = offered(outcomeOf(work), work)[1];
  assert.deepEqual([label, changes.draft.criterion.kind], ["Set a deadline", "finite_horizon"]);
  assert.equal(outcomeOf({ ...work, ...changes }).solution.status, "solved");
});
