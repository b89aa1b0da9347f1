// The page either solves with the model or learns from samples, and the view says which.

import { computed } from "@preact/signals";
import { choices, choose } from "./view";

export const LEARNING_VIEWS = { learning: "One run", seeds: "Many seeds", learners: "Race" };

export const isLearning = computed(() => Object.hasOwn(LEARNING_VIEWS, choices.value.view ?? ""));

export const setLearning = (isOn: boolean): void => choose("view", isOn ? "learning" : "convergence");

/** The choice that holds the number of samples at which learning is paused. */
export const PAUSED_AT = "learn.at";
