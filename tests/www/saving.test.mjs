// What links and autosaves hold.

import assert from "node:assert/strict";
import { beforeEach, test } from "node:test";
import { deflateSync } from "node:zlib";
import { preset } from "../teaching.mjs";
import { draftOf, load } from "./page.mjs";

const page = await load(
  "state/work.ts",
  "state/view.ts",
  "saving/state.ts",
  "saving/link.ts",
  "saving/autosave.ts",
);
const { work, stateOf } = page;
const retitle = (title) => page.editDraft((old) => ({ ...old, title }));
const save = () => page.autosave(work.value, stateOf(work.value));
const storedTitles = () => page.autosaves().map(({ state }) => JSON.parse(state.problem).title);

beforeEach(() => {
  for (const key of Object.keys(localStorage)) localStorage.removeItem(key);
  page.openWork({ draft: draftOf(preset("cliff")), learnerSettings: {} });
  page.choices.value = {};
});

test("a link brings back the problem, both kinds of settings, the view and the pins", async () => {
  page.editSettings({ method: "gradient", dual_step: 0.5 });
  page.editLearnerSettings({ method: "pid", pool: false, start: [2], seed: undefined });
  page.choose("view", "seeds");
  page.pins.value = [
    { draft: work.value.draft, settings: { method: "newton" }, opening: work.value.opening },
  ];
  const [before, state] = [work.value, stateOf(work.value)];
  page.openWork({ draft: draftOf(preset("lake")), learnerSettings: {} });
  page.openState(await page.unpack(await page.pack(state)));
  assert.deepEqual([work.value.draft, work.value.settings], [before.draft, before.settings]);
  assert.deepEqual(work.value.learnerSettings, { method: "pid", pool: false, start: [2] });
  assert.deepEqual(stateOf(work.value), state);
});

test("a learner's settings are stored among the view's choices, and opened as part of the work", () => {
  const choices = { view: "seeds", "learn.seeds": "50", "learn.at": "25", "learn.left out": "crpo" };
  const view = { ...choices, "learn.method": "plug-in", "learn.samples": "20000", "learn.pool": "false" };
  page.openState({ ...stateOf(work.value), view });
  assert.deepEqual(page.choices.value, choices);
  assert.deepEqual(work.value.learnerSettings, { method: "plug-in", samples: 20000, pool: false });
  assert.deepEqual(stateOf(work.value).view, view);
});

test("a state that cannot be opened changes nothing", () => {
  const [before, good] = [work.value, stateOf(work.value)];
  for (const [bad, reason] of [
    [null, /no problem and settings/],
    [{ ...good, problem: "{}" }, /format/],
    [{ ...good, settings: { dual_step: -1 } }, /dual_step/],
    [{ ...good, pins: [{}] }, /no problem and settings/],
  ]) {
    assert.throws(() => page.openState(bad), reason);
    assert.equal(work.value, before);
  }
});

test("a link that is cut short, newer or too large is refused with its reason", async () => {
  const link = await page.pack(stateOf(work.value));
  await assert.rejects(page.unpack(link.slice(0, -20)), /damaged/);
  await assert.rejects(page.unpack(`2${link.slice(1)}`), /newer/);
  await assert.rejects(page.unpack(`1.${deflateSync(" ".repeat(5e6)).toString("base64url")}`), /larger/);
});

test("a preset is autosaved once it is edited, and each opened problem has its own entry", () => {
  save();
  assert.deepEqual(storedTitles(), []);
  for (const title of ["first", "first again"]) {
    retitle(title);
    save();
  }
  page.openWork({ draft: { ...work.value.draft, title: "second" }, own: true });
  save();
  assert.deepEqual(storedTitles().sort(), ["first again", "second"]);
});

test("an autosave that another tab has changed is kept beside this tab's", () => {
  retitle("mine");
  save();
  const [{ key, ...stored }] = page.autosaves();
  const state = { ...stored.state, problem: stored.state.problem.replace("mine", "theirs") };
  localStorage.setItem(key, JSON.stringify({ ...stored, writer: "another tab", state }));
  retitle("mine again");
  save();
  assert.deepEqual(storedTitles().sort(), ["mine again", "theirs"]);
});

test("full storage is reported", (context) => {
  context.mock.method(Object.getPrototypeOf(localStorage), "setItem", () => {
    throw new DOMException("", "QuotaExceededError");
  });
  retitle("too much");
  save();
  assert.equal(page.unsaved.value, true);
  assert.match(page.notice.value, /storage has no room/);
});
