// All that a first visit has of this folder: the way to fetch the rest.

import { computed, effect, signal } from "@preact/signals";
import { loadLearners } from "../runs/learning";
import { isLearning, setLearning } from "../state/mode";
import { notice } from "../state/work";

const loaded = signal<typeof import("./parts") | null>(null);

/** The parts of the page that show learning, while it is shown and once they have loaded. */
export const learningParts = computed(() => (isLearning.value ? loaded.value : null));

async function load(): Promise<void> {
  try {
    [loaded.value] = await Promise.all([import("./parts"), loadLearners()]);
  } catch {
    setLearning(false);
    notice.value = "The learners did not load. Check the connection and reload the page.";
  }
}

export function loadLearningWhenWanted(): void {
  effect(() => {
    if (isLearning.value) void load();
  });
}
