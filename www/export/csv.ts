// A run as tables for pandas or a spreadsheet.

import type { Draft, Schedule } from "#wasm";
import type { Column } from "../base/csv";
import { toCsv } from "../base/csv";
import { horizonOf, stagesOf } from "../problem/criterion";
import { hasLine, methodOf } from "../problem/methods";
import type { Run } from "../runs/run";
import type { Scalar } from "../runs/trace";
import { kindOf } from "../worlds/kinds";

function scalarsOf({ settings }: Run): Scalar[] {
  if (methodOf(settings).family !== "planning")
    return ["dual", "value", "reward", "entropy", "step", "inner_steps", "evaluations"];
  const estimate: Scalar[] = hasLine(settings, "estimate") ? ["estimate"] : [];
  return [...estimate, "value", "reward", "entropy", "residual", "evaluations"];
}

/** For headings, so those on one signal are numbered. */
export const constraintNames = ({ constraints }: Draft): string[] =>
  constraints.map(({ signal }, index) =>
    constraints.filter((other) => other.signal === signal).length > 1 ? `${signal}_${index + 1}` : signal,
  );

/** A table of unfinished work says so in each row, since its file outlives the page. */
export const partialColumn = (rows: number, shortfall: string | undefined): Column[] =>
  shortfall ? [["partial", Array(rows).fill(shortfall)]] : [];

export function iteratesCsv(run: Run): Blob {
  const { trace } = run;
  const averages = trace.column("average_reward");
  const averaged = averages.some(Number.isFinite);
  const perConstraint = constraintNames(run.draft).flatMap((name, index): Column[] => {
    return [
      [`lambda_${name}`, trace.column("lambda", index)],
      [`total_${name}`, trace.column("totals", index)],
      [`violation_${name}`, trace.column("gradient", index).map((slack) => Math.max(0, -slack))],
      ...(averaged ? [[`average_total_${name}`, trace.column("average_totals", index)] as Column] : []),
    ];
  });
  return toCsv([
    ["iteration", averages.map((_, at) => at)],
    ...scalarsOf(run).map((name): Column => [name, trace.column(name)]),
    ...(averaged ? [["average_reward", averages] as Column] : []),
    ...perConstraint,
    ...partialColumn(trace.length, run.outcome ? undefined : "the run has not finished"),
  ]);
}

/** With a horizon, `schedule` has every step's states in turn. */
export function policyCsv(draft: Draft, { policy, visits, values }: Schedule): Blob {
  const kind = kindOf(draft);
  const actions = kind.actionNames();
  const states = visits.length / stagesOf(draft.criterion);
  const steps: Column = ["step", visits.map((_, row) => Math.floor(row / states))];
  const repeated = ([name, cells]: Column): Column => [
    name,
    Array.from(visits, (_, row) => cells[row % states] ?? ""),
  ];
  return toCsv([
    ...(horizonOf(draft.criterion) === undefined ? [] : [steps]),
    ["state", visits.map((_, row) => row % states)],
    ...kind.stateColumns().map(repeated),
    ...actions.map(
      (name, action): Column => [name, visits.map((_, row) => policy[row * actions.length + action] ?? 0)],
    ),
    ["occupancy", visits],
    ["value", values],
  ]);
}
