// Undo and redo.

import assert from "node:assert/strict";
import { beforeEach, test } from "node:test";
import { preset } from "../teaching.mjs";
import { draftOf, load } from "./page.mjs";

const page = await load("state/work.ts");
const { work, undo, redo, canUndo, canRedo } = page;
const setTau = (tau) => page.editDraft((old) => ({ ...old, tau }));

/** The same version, whatever can be undone and redone from it. */
function assertVersion({ past, future, ...version }) {
  for (const [name, value] of Object.entries(version)) assert.equal(work.value[name], value, name);
}

let opened;
beforeEach(() => {
  page.openWork({ draft: draftOf(preset("cliff")), learnerSettings: {}, past: [], undoesOpening: false });
  opened = work.value;
});

test("edits of the problem, the method and the learner are undone and redone in order", () => {
  const edits = [
    () => setTau(0.5),
    () => page.editLearnerSettings({ samples: 500 }),
    () => page.editSettings({ method: "newton" }),
    () => page.editLearnerSettings({ seed: 3 }),
  ];
  const states = [opened];
  for (const edit of edits) {
    edit();
    states.push(work.value);
  }
  assert.deepEqual(work.value.learnerSettings, { samples: 500, seed: 3 });
  for (const state of states.toReversed().slice(1)) {
    undo();
    assertVersion(state);
  }
  assert.equal(canUndo.value, false);
  for (const state of states.slice(1)) {
    redo();
    assertVersion(state);
  }
  assert.equal(canRedo.value, false);
});

test("an edit after an undo leaves nothing to redo", () => {
  setTau(0.5);
  undo();
  setTau(0.25);
  redo();
  assert.equal(work.value.draft.tau, 0.25);
});

test("an edit that changes nothing is not one to undo, and does not make a preset the user's own", () => {
  page.editDraft((old) => old);
  assert.deepEqual([canUndo.value, work.value.own], [false, false]);
  setTau(0.5);
  assert.deepEqual([canUndo.value, work.value.own], [true, true]);
});

test("a gesture is one undo, and so is an edit with its amendment", () => {
  page.beginGesture();
  for (const tau of [0.1, 0.2, 0.3]) setTau(tau);
  page.endGesture();
  setTau(0.4);
  page.amendDraft((old) => ({ ...old, title: "amended" }));
  undo();
  assert.deepEqual([work.value.draft.tau, work.value.draft.title], [0.3, opened.draft.title]);
  undo();
  assertVersion(opened);
});

test("reverting leaves no trace of the edits since", () => {
  setTau(0.1);
  const good = work.value;
  setTau(-1);
  setTau(-2);
  page.revertTo(good);
  assert.deepEqual([work.value, canRedo.value], [good, false]);
  undo();
  assertVersion(opened);
});

test("an edit that is taken back leaves what could be redone", () => {
  setTau(0.1);
  undo();
  const good = work.value;
  setTau(-1);
  page.revertTo(good);
  redo();
  assert.equal(work.value.draft.tau, 0.1);
});

test("undo stays in its problem, unless nothing else leads back", () => {
  setTau(0.1);
  page.openWork({ draft: draftOf(preset("lake")) });
  assert.equal(canUndo.value, false);

  page.openWork({ draft: opened.draft, undoesOpening: true });
  page.openWork({ draft: draftOf(preset("lake")) });
  undo();
  assert.equal(work.value.draft, opened.draft);
});

test("the latest 200 edits can be undone", () => {
  for (let tau = 1; tau <= 250; tau++) setTau(tau);
  while (canUndo.value) undo();
  assert.equal(work.value.draft.tau, 50);
});

test("opening another problem resets the method and keeps the learner", () => {
  page.editSettings({ method: "newton" });
  page.editLearnerSettings({ method: "plug-in" });
  page.openWork({ draft: draftOf(preset("lake")) });
  assert.deepEqual([work.value.settings, work.value.learnerSettings], [{}, { method: "plug-in" }]);
  assert.notEqual(work.value.opening, opened.opening);
});

test("work that is set aside comes back with its history", () => {
  setTau(0.1);
  const mine = work.value;
  const restore = page.setWorkAside();
  page.openWork({ draft: draftOf(preset("lake")) });
  restore();
  assert.equal(work.value, mine);
  undo();
  assertVersion(opened);
});

test("a method that cannot solve the problem is replaced until it can", () => {
  page.editSettings({ method: "gradient", dual_step: 0.5 });
  setTau(0);
  assert.deepEqual(page.settings.value, { method: "exact" });
  setTau(0.1);
  assert.deepEqual(page.settings.value, { method: "gradient", dual_step: 0.5 });
});
