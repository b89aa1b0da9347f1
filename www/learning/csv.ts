import { type Column, toCsv } from "../base/csv";
import { constraintNames, partialColumn } from "../export/csv";
import { backgroundRuns, isOver, learningRun } from "../runs/learningRun";
import { columnOf, type Quantity } from "./quantities";

/** What the runs in the view still lack, if anything. */
export function shortfall(): string | undefined {
  if (!backgroundRuns.value)
    return learningRun.value && !isOver(learningRun.value) ? "the run has not finished" : undefined;
  const { ended, wanted } = backgroundRuns.value;
  return ended.length < wanted ? `${ended.length} of ${wanted} runs so far` : undefined;
}

/** The runs in the view, with a row for each checkpoint of each. */
export function runsCsv(): Blob {
  const runs = backgroundRuns.peek()?.ended ?? [learningRun.peek() ?? []].flat();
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
    ...partialColumn(runs.flatMap(({ reports }) => reports).length, shortfall()),
  ]);
}
