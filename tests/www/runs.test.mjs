// From an edit to the run on screen, through the real engines and workers, against the package's answers.

import assert from "node:assert/strict";
import { beforeEach, test } from "node:test";
import { learn } from "tightrope-cmdp";
import { preset, run as solveApart } from "../teaching.mjs";
import { draftOf, learnerEngine, load, solverEngine, until } from "./page.mjs";

const page = await load(
  ...["state/work.ts", "state/mode.ts", "runs/run.ts", "runs/solving.ts", "runs/solverTimeline.ts"],
  ...["runs/learning.ts", "runs/learningRun.ts", "runs/learningTimeline.ts"],
);
page.startSolving(await solverEngine());
await page.startLearning(await learnerEngine());

const CLIFF = preset("cliff");
const solved = () => until(() => page.ending.value && page.run.value);
const learned = (samples) =>
  until(
    () =>
      page.learningRun.value?.outcome &&
      page.learningRun.value.snapshot.samples === samples &&
      page.learningRun.value,
  );

beforeEach(() => {
  page.setLearning(false);
  page.openWork({ draft: draftOf(CLIFF), learnerSettings: {} });
});

test("the run has the package's iterates, and the timeline replays any of them", async () => {
  const { iterates } = await solveApart(CLIFF);
  assert.deepEqual(
    [...(await solved()).trace.column("value")],
    iterates.map(({ value }) => value),
  );
  page.solverTimeline.seek(3);
  await until(() => page.shownIteration.value === 3);
  assert.deepEqual([...page.run.value.snapshot.policy], iterates[3].policy.flat());
  assert.equal(page.pausedIteration.value, 3);
});

test("of several quick edits the last is shown, at its last iteration", async () => {
  await solved();
  page.solverTimeline.seek(2);
  for (const tau of [0.1, 0.2, 0.3]) page.editDraft((old) => ({ ...old, tau }));
  assert.equal((await solved()).outcome.solution.value, (await solveApart({ ...CLIFF, tau: 0.3 })).value);
});

test("an edit that the solver refuses is taken back, with the reason", async () => {
  await solved();
  const good = page.work.value;
  page.editDraft((old) => ({ ...old, tau: -1 }));
  assert.match(await until(() => page.notice.value), /^That change was not made\. Temperature τ: /);
  assert.equal(page.work.value, good);
});

test("a learner's setting starts another run of the learner alone, and undo brings back the first", async () => {
  page.editLearnerSettings({ samples: 3000 });
  page.setLearning(true);
  const first = await learned(3000);
  const { id } = await solved();
  page.editLearnerSettings({ method: "plug-in", samples: 20_000 });
  const { value } = await learn(CLIFF, { method: "plug-in", samples: 20_000 });
  assert.equal((await learned(20_000)).reports.at(-1).checkpoint.value, value);
  page.undo();
  assert.deepEqual((await learned(3000)).reports, first.reports);
  assert.equal(page.currentTask.value.id, id);
});

test("the learner's timeline stops at any step of a walk, and otherwise at checkpoints", async () => {
  page.editLearnerSettings({ samples: 20_000 });
  page.setLearning(true);
  await learned(20_000);
  page.learningTimeline.seek(5001);
  await learned(5001);
  page.editLearnerSettings({ method: "plug-in" });
  const { reports, snapshot } = await until(
    () =>
      page.learningRun.value.settings.method === "plug-in" &&
      page.learningRun.value.outcome &&
      page.learningRun.value,
  );
  const checkpoint = Math.max(
    ...reports.map(({ checkpoint }) => checkpoint.samples).filter((at) => at <= 5001),
  );
  assert.ok(snapshot.samples <= checkpoint);
  await learned(checkpoint);
  assert.equal(page.learningTimeline.playhead.value, checkpoint);
  page.learningTimeline.followLatest();
});

test("a learner's refusal names the setting, and keeps it for the user to correct", async () => {
  page.editLearnerSettings({ method: "plug-in", samples: 5 });
  page.setLearning(true);
  assert.equal((await until(() => page.learningRun.value?.refusal)).field, "samples");
  assert.equal(page.work.value.learnerSettings.samples, 5);
});
