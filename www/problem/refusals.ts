// The solver names a mistake by its place in the problem file. A user of the page knows it by its control.

import type { Criterion } from "#wasm";
import { capitalized } from "../base/format";
import { CRITERIA, isDiscounted } from "./criterion";
import { allSettings } from "./methods";

const NAMES: Record<string, string> = {
  gamma: "discount γ",
  tau: "temperature τ",
  horizon: "deadline",
  rows: "the world",
  grid: "the world",
  at_most: "threshold",
  at_least: "threshold",
  start: "start weight",
  reward: "reward",
  slip: "slip",
  wind: "wind",
  signal: "constraint’s name",
};

function nameOf(field: string): string {
  const path = field.split(/[.[\]"]+/).filter((step) => step && !/^\d+$/.test(step));
  const last = path.at(-1) ?? "";
  if (path.at(-2) === "signals") return last;
  // A setting is at the top, and may share its name with a part of the problem.
  const setting = path.length === 1 ? allSettings().find(({ name }) => name === last) : undefined;
  return setting?.label ?? NAMES[last] ?? (path.at(-2) === "tiles" ? "the tile" : last.replaceAll("_", " "));
}

export function refusalWords(
  { field, reason }: { field: string; reason: string },
  criterion: Criterion,
): string {
  // In a file a whole episode is a γ of 1, but the page shows no γ for it.
  const isOfCriterion = field === "gamma" && !isDiscounted(criterion);
  const name = capitalized(isOfCriterion ? CRITERIA[criterion.kind] : nameOf(field));
  return name ? `${name}: ${reason}` : reason;
}
