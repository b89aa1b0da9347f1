import { type Column, toCsv } from "../base/csv";
import { constraintNames } from "../export/csv";
import { learningRun } from "../runs/learningRun";
import { backgroundRuns } from "./backgroundRuns";
import { columnOf, type Quantity } from "./quantities";

/** The runs in the view, with a row for each checkpoint of each. */
export function runsCsv(): Blob {
  const runs = backgroundRuns.peek() ?? [learningRun.peek() ?? []].flat();
  const [first] = runs.filter(({ reports }) => reports.length > 0);
  if (!first) throw new Error("Nothing has been learned yet.");
  const column = (name: string, quantity: Quantity): Column => [
    name,
    runs.flatMap((run) => [...columnOf(run, quantity)]),
  ];
  const setting = (name: "method" | "seed"): Column => [
    name,
    runs.flatMap(({ reports, settings }) => reports.map(() => settings[name])),
  ];
  return toCsv([
    setting("method"),
    setting("seed"),
    column("samples", ({ samples }) => samples),
    column("value", ({ value }) => value),
    column("believed_value", ({ believed }) => believed.value),
    column("optimum", ({ optimum }) => optimum),
    column("reward", ({ reward }) => reward),
    column("episodes", ({ training }) => training?.episodes),
    ...constraintNames(first.draft).flatMap((name, index) => [
      column(`lambda_${name}`, ({ lambda }) => lambda?.[index]),
      column(`total_${name}`, ({ totals }) => totals[index]),
      column(`believed_total_${name}`, ({ believed }) => believed.totals?.[index]),
      column(`violation_${name}`, ({ violations }) => violations[index]),
      column(`training_total_${name}`, ({ training }) => training?.totals[index]),
    ]),
  ]);
}
