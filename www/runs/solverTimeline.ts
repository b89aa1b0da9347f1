// The timeline of the solver's run, counted in iterations.

import { computed, signal } from "@preact/signals";
import { ending, lastIteration, pending, run, shownIteration } from "./run";
import { Timeline, type TimelineSource } from "./timeline";

const ITERATIONS_PER_SECOND = 5;
/** Past this iteration play speeds up in proportion, so that a long run still ends in seconds. */
const STEADY_UNTIL = 15;
const SPEEDS = ["0.25", "0.5", "1", "2", "4", "16"];

const speed = signal("1");

const source = computed(
  (): TimelineSource => ({
    unit: "iteration",
    reached: lastIteration.value,
    end: run.value?.outcome ? lastIteration.value : undefined,
    isFinished: !!run.value?.outcome,
    shown: shownIteration.value,
    isOutdated: pending.value,
    paceAt: (iteration) =>
      ITERATIONS_PER_SECOND * Number(speed.value) * Math.max(1, iteration / STEADY_UNTIL),
    speed: {
      options: SPEEDS.map((factor) => [factor, `${factor}× speed`]),
      value: speed.value,
      onChange(factor) {
        speed.value = factor;
      },
    },
  }),
);

export const solverTimeline = new Timeline(source, signal<number | undefined>(undefined));

/** The iteration that the timeline is paused at, unless that is the last. */
export const pausedIteration = computed(() => (ending.value ? undefined : solverTimeline.pausedAt.value));

/** The iteration under the pointer in any chart. */
export const hoveredIteration = signal<number | null>(null);
