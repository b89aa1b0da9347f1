// The timeline of the learner's run, counted in samples.

import { computed } from "@preact/signals";
import type { Report } from "#learn";
import { PAUSED_AT } from "../state/mode";
import { choice, choices, choose, forget } from "../state/view";
import type { BackgroundRun } from "./learningRun";
import { isOutdated, isOver, learningRun, lengthOf, samplesSoFar, walks } from "./learningRun";
import { Timeline, type TimelineSource } from "./timeline";

const PACES = {
  1: "1 step a second",
  10: "10 steps a second",
  1000: "1,000 steps a second",
  faster: "ever faster",
};
/** Steps a second at first, and how many steps are taken at that pace. */
const FIRST_PACE = 2;
const STEADY_UNTIL = 8;
/** After those, the pace is this share of the samples so far. */
const GROWTH = 0.55;

/** A learner that walks can be shown after any step. The slider offers each early one, and then ever fewer. */
function alongSteps(length: number): Pick<TimelineSource, "stops" | "paceAt" | "speed"> {
  const stops = [];
  for (let at = 0; at < length; at += Math.ceil((at + 1) / 30)) stops.push(at);
  const pace = choice<string>("learn.pace", PACES, "faster");
  return {
    stops: [...stops, length],
    paceAt: (at) => Number(pace.value) || FIRST_PACE + GROWTH * Math.max(0, at - STEADY_UNTIL),
    speed: { ...pace, options: Object.entries(PACES) },
  };
}

function alongCheckpoints(samples: number[]): Pick<TimelineSource, "stops" | "paceAt" | "checkpoints"> {
  const checkpoints = [0, ...samples];
  return { checkpoints, stops: checkpoints, paceAt: (at) => GROWTH * Math.max(at, 3 * (samples[0] ?? 1)) };
}

const source = computed((): TimelineSource => {
  const run = learningRun.value;
  const samples = run?.reports.map(({ checkpoint }) => checkpoint.samples) ?? [];
  return {
    unit: "sample",
    reached: run ? samplesSoFar(run) : 0,
    end: run ? lengthOf(run) : 0,
    isFinished: !!run && isOver(run),
    shown: run?.snapshot?.samples ?? 0,
    isOutdated: !run || isOutdated.value,
    ...(run && walks(run) ? alongSteps(lengthOf(run)) : alongCheckpoints(samples)),
  };
});

/** It is one of the view's choices, because links and lessons store it there. */
const pausedAt = {
  get value() {
    const samples = Number(choices.value[PAUSED_AT]);
    return samples >= 0 ? samples : undefined;
  },
  set value(samples: number | undefined) {
    if (samples === undefined) forget(PAUSED_AT);
    else choose(PAUSED_AT, String(samples));
  },
};

export const learningTimeline = new Timeline(source, pausedAt);

/** Learners end a few samples apart, so the end of the timeline stands for the end of every run. */
const shownSamples = computed(() => {
  const { isFinished, reached } = source.value;
  const samples = learningTimeline.playhead.value;
  return isFinished && samples === reached ? Number.POSITIVE_INFINITY : samples;
});

/** The place of a run's last report up to the playhead, or −1. */
export const shownIndex = (run: BackgroundRun | undefined): number =>
  run?.reports.findLastIndex(({ checkpoint }) => checkpoint.samples <= shownSamples.value) ?? -1;

export const shownReport = (run: BackgroundRun): Report | undefined => run.reports[shownIndex(run)];
