// The playhead, over a run that the test moves by hand.

import assert from "node:assert/strict";
import { test } from "node:test";
import { signal } from "@preact/signals";
import { load } from "./page.mjs";

const { Timeline } = await load("runs/timeline.ts");

/** A finished run of 100 iterations, unless told otherwise. */
function timelineOver(run = {}) {
  const usual = { reached: 100, end: 100, isFinished: true, shown: 0, isOutdated: false, paceAt: () => 10 };
  const source = signal({ ...usual, ...run });
  const change = (changes) => {
    source.value = { ...source.value, ...changes };
  };
  return { timeline: new Timeline(source, signal(undefined)), change };
}

/** Returns a function that lets so many ticks of 16 ms pass. */
function stopClock({ mock }) {
  let now = 0;
  mock.timers.enable({ apis: ["setInterval"] });
  mock.method(performance, "now", () => now);
  return (ticks, afterEach = () => {}) => {
    for (let tick = 0; tick < ticks; tick++) {
      now += 16;
      mock.timers.tick(16);
      afterEach();
    }
  };
}

test("it follows a growing run until it is paused, and again from the run's end", () => {
  const { timeline, change } = timelineOver({ reached: 5, end: undefined, isFinished: false });
  change({ reached: 9 });
  assert.equal(timeline.playhead.value, 9);
  timeline.seek(50);
  change({ reached: 20, end: 20, isFinished: true });
  assert.equal(timeline.playhead.value, 9);
  timeline.seek(20);
  assert.equal(timeline.pausedAt.value, undefined);
});

test("it can wait at a position that has not been computed yet", () => {
  const { timeline, change } = timelineOver({ reached: 5, end: undefined, isFinished: false });
  timeline.waitAt(12);
  assert.equal(timeline.playhead.value, 5);
  change({ reached: 40 });
  assert.equal(timeline.playhead.value, 12);
});

test("a step is one position or one checkpoint, and stops at the ends", () => {
  const path = (run, steps) => {
    const { timeline } = timelineOver(run);
    return steps.map((by) => {
      timeline.stepBy(by);
      return timeline.playhead.value;
    });
  };
  assert.deepEqual(path({}, [1, -1, -1, -200, 1]), [100, 99, 98, 0, 1]);
  assert.deepEqual(path({ checkpoints: [0, 10, 30, 100] }, [1, -1, -1, -1, -1, 1]), [100, 30, 10, 0, 0, 10]);
});

test("between two checkpoints it shows the earlier", () => {
  const { timeline } = timelineOver({ checkpoints: [0, 10, 30, 100] });
  timeline.seek(29);
  assert.equal(timeline.playhead.value, 10);
});

test("play starts over from the end, keeps its pace, and stops at the end", (context) => {
  const pass = stopClock(context);
  const { timeline, change } = timelineOver({ shown: 100 });
  const showAtOnce = () => change({ shown: timeline.playhead.value });
  timeline.togglePlay();
  showAtOnce();
  pass(130, showAtOnce);
  assert.equal(timeline.playhead.value, Math.floor(10 * 130 * 0.016));
  pass(600, showAtOnce);
  assert.deepEqual([timeline.playhead.value, timeline.isPlaying.value], [100, false]);
});

test("play waits for each position to be shown, and pauses at the one on screen", (context) => {
  const pass = stopClock(context);
  const { timeline, change } = timelineOver({ isOutdated: true });
  timeline.playFrom(0);
  pass(100);
  assert.equal(timeline.playhead.value, 0);
  change({ isOutdated: false });
  pass(100);
  assert.equal(timeline.playhead.value, 1);
  timeline.togglePlay();
  assert.deepEqual([timeline.pausedAt.value, timeline.isPlaying.value], [0, false]);
});
