// The engine and the scheduler, over a run that only counts.

import assert from "node:assert/strict";
import { test } from "node:test";
import { connection, load, until } from "./page.mjs";

const { Engine, serve, LATEST } = await load("engine/engine.ts", "engine/scheduler.ts", "engine/protocol.ts");

/** It counts from 0 to `last`, at a millisecond a piece, and takes three pieces to replay. */
function counting(last, freed) {
  let [reached, sent, replayed] = [-1, 0, 0];
  return {
    step() {
      for (const began = performance.now(); performance.now() - began < 1; );
      return ++reached < last;
    },
    takeRecords: () => Array.from({ length: reached + 1 - sent }, () => sent++),
    outcome: () => ({ last }),
    nearest: (wanted) => (reached < 0 ? undefined : Math.min(wanted, reached)),
    seek: (position, step) => (++replayed % 3 === 0 ? { position, step } : null),
    free: () => freed.push(last),
  };
}

function setUp() {
  const [freed, workers] = [[], []];
  const backend = {
    boot() {},
    start({ problem }, earlier) {
      earlier?.free();
      if (!(Number(problem) >= 0))
        throw Object.assign(new Error("last: bad"), { field: "last", reason: "bad" });
      return counting(Number(problem), freed);
    },
    ask: (recording, name) => ({ step: () => ({ name, at: recording.nearest(LATEST) }), free() {} }),
    call: (text) => JSON.parse(text),
  };
  const engine = new Engine(() => {
    const ends = connection();
    serve(backend, ends.worker);
    workers.push(ends);
    return ends.page;
  });
  const start = (last, more = {}) => {
    const events = [];
    const task = { problem: String(last), moment: { position: LATEST, step: 0 }, ...more };
    return { events, id: engine.start(task, (event) => events.push(event)) };
  };
  return { engine, start, freed, workers };
}

const shows = (events, position) =>
  until(() => events.at(-1)?.snapshot?.position === position && events.at(-1));

test("each record arrives once, and later progress repeats the outcome", async () => {
  const { engine, start } = setUp();
  const { events } = start(60);
  await shows(events, 60);
  assert.ok(events.length > 1, "it streams");
  assert.deepEqual(
    events.flatMap(({ records }) => records),
    [...Array(61).keys()],
  );
  engine.show({ position: 7, step: 2 });
  const { outcome, snapshot } = await shows(events, 7);
  assert.deepEqual([outcome, snapshot.step], [{ last: 60 }, 2]);
});

test("a quiet run reports only its end", async () => {
  const { events } = setUp().start(60, { quietMs: 1e6 });
  await shows(events, 60);
  assert.equal(events[0].records.length, 61);
});

test("a new run or a stop frees the old run, which is not heard from again", async () => {
  const { engine, start, freed } = setUp();
  const endless = start(1e9);
  await until(() => endless.events.length > 0);
  const heard = endless.events.length;
  await shows(start(3).events, 3);
  engine.stop();
  await until(() => freed.length === 2);
  assert.deepEqual([freed, endless.events.length], [[1e9, 3], heard]);
});

test("an urgent question comes before the run, any other after it, and a withdrawn one never", async () => {
  const { engine, start } = setUp();
  const { id } = start(200);
  const answers = [];
  const ask = (name, isUrgent) => engine.ask(id, name, (answer) => answers.push(answer), isUrgent);
  ask("withdrawn")();
  ask("patient");
  ask("urgent", true);
  await until(() => answers.length === 2);
  assert.deepEqual(
    answers.map(({ name, at }) => [name, at === 200]),
    [
      ["urgent", false],
      ["patient", true],
    ],
  );
});

test("a refusal and a failed call give their reasons", async () => {
  const { engine, start } = setUp();
  const { events } = start(-1);
  const { refusal } = await until(() => events[0]);
  assert.deepEqual(refusal, { field: "last", reason: "bad", message: "last: bad" });
  assert.equal(await engine.call("4"), 4);
  await assert.rejects(engine.call("{"), /JSON/);
});

test("a crash is reported, and the next run gets a new worker", async () => {
  const { engine, start, workers } = setUp();
  const { events } = start(3);
  const call = engine.call("4");
  workers[0].page.onerror({ preventDefault() {} });
  await assert.rejects(call, /stopped/);
  assert.deepEqual(events, [{ type: "crashed" }]);
  await shows(start(5).events, 5);
});

test("a worker that does not begin a new run is replaced, and the run and its questions go on", async () => {
  const { engine, start, workers } = setUp();
  await shows(start(3).events, 3);
  workers[0].worker.onmessage = null;
  const { id, events } = start(5);
  const answer = await new Promise((resolve) => engine.ask(id, "after", resolve));
  await shows(events, 5);
  assert.deepEqual([answer, workers.length], [{ name: "after", at: 5 }, 2]);
});
