// The solver names a mistake by its place in the problem file. A user of the page knows it by its control.

import { capitalized } from "../base/format";
import { allSettings } from "./methods";

const NAMES: Record<string, string> = {
  gamma: "discount γ",
  tau: "temperature τ",
  horizon: "deadline",
  rows: "the world",
  grid: "the world",
  at_most: "threshold",
  at_least: "threshold",
  signal: "constraint’s name",
};

function nameOf(field: string): string {
  const path = field.split(/[.[\]"]+/).filter((step) => step && !/^\d+$/.test(step));
  const last = path.at(-1) ?? "";
  if (path.at(-2) === "signals") return last;
  const setting = allSettings().find(({ name }) => name === last);
  return setting?.label ?? NAMES[last] ?? (path.at(-2) === "tiles" ? "the tile" : last.replaceAll("_", " "));
}

export function refusalWords({ field, reason }: { field: string; reason: string }): string {
  const name = capitalized(nameOf(field));
  return name ? `${name}: ${reason}` : reason;
}
