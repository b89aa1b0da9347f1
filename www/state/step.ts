// With a finite horizon each step has its own policy, and the page shows one of them.

import { computed } from "@preact/signals";
import { clamp } from "../base/format";
import { stagesOf } from "../problem/criterion";
import { choices, choose } from "./view";
import { draft } from "./work";

export const chosenStep = computed(() =>
  clamp(Math.floor(Number(choices.value.step)) || 0, 0, stagesOf(draft.value.criterion) - 1),
);

export const chooseStep = (step: number): void => choose("step", String(step));
