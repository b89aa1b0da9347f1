import type { Series } from "#wasm";
import { figure } from "../../base/format";
import type { Key } from "../../charts/Figure";
import { hasLine, methodOf } from "../../problem/methods";
import { isInfeasible, type Run } from "../../runs/run";
import { shows } from "../../state/embed";
import { theme } from "../../state/theme";
import { choice } from "../../state/view";
import { Choice } from "../../widgets/Choice";
import { signalColor } from "../../worlds/signals";
import { FLOOR, IterationFigure, type RunProps } from "./IterationFigure";

const MOST_NUMBERED = 3;

type Named = Series & { name: string };

/** One series a constraint. The second constraint on a signal is dashed, since it shares a colour. */
function perConstraint({ draft }: Run, column: (index: number) => Float64Array): Named[] {
  const { constraints } = draft;
  return constraints.map(({ signal }, index) => ({
    name: signal,
    label: constraints.length > 1 ? signal.slice(0, 9) : "",
    y: column(index),
    color: signalColor(draft, signal),
    stroke: constraints.findIndex((constraint) => constraint.signal === signal) < index ? "dashed" : "points",
  }));
}

function legendOf(series: Named[], at: number, digits: number): Key[] {
  return series.slice(0, 8).map(({ color, stroke, name, y }) => ({
    color,
    stroke,
    name,
    value: series.length <= MOST_NUMBERED ? figure(y[at], digits) : "",
  }));
}

/** The signals whose constraints the presolve meets by ruling out actions. */
const presolvedSignals = ({ draft, snapshot }: Run): string[] =>
  (snapshot.presolved ?? []).flatMap((index) => draft.constraints[index]?.signal ?? []);

function multiplierCaption(run: Run): string {
  const { title, has_multipliers: hasMultipliers } = methodOf(run.settings);
  if (!hasMultipliers) return `${title} has no prices: it switches between reward and constraint instead.`;
  const presolved = presolvedSignals(run);
  if (presolved.length === 0) return "A violation pushes the price up, and room to spare pushes it down.";
  return `With no slack, the price of ${presolved.join(" and ")} is set high enough to rule out every action that could break the constraint.`;
}

export function MultiplierFigure({ run, at, optimum }: RunProps) {
  const { muted } = theme.value;
  const series = perConstraint(run, (index) => run.trace.column("lambda", index));
  const ends = (["bracket_low", "bracket_high"] as const).map(
    (end): Series => ({ y: run.trace.column(end), color: muted, backdrop: true, stroke: "line" }),
  );
  const bisecting = hasLine(run.settings, "midpoint");
  const hasMultipliers = methodOf(run.settings).has_multipliers;
  const few = optimum && series.length <= MOST_NUMBERED;
  return (
    <IterationFigure
      run={run}
      title="Price λ"
      xLabel={shows("violation figure") ? "" : "iteration"}
      caption={multiplierCaption(run)}
      description={`Multipliers at iteration ${at}: ${series.map(({ name, y }) => `${name} ${figure(y[at])}`).join(", ")}`}
      y={{ include: [0] }}
      series={bisecting ? [...ends, ...series] : series}
      rules={few ? series.map(({ color }, index) => ({ at: optimum.lambda[index] ?? 0, color })) : []}
      fullKeys={series.length > MOST_NUMBERED ? series : undefined}
      keys={[
        ...(hasMultipliers ? legendOf(series, at, 4) : []),
        bisecting && { color: muted, name: "interval" },
        few && { color: muted, name: "optimum", stroke: "dashed" },
      ]}
    />
  );
}

function violationCaption(run: Run): string {
  const { has_multipliers: hasMultipliers, temperature } = methodOf(run.settings);
  if (isInfeasible(run)) return "At no price does the violation go away.";
  const presolved = presolvedSignals(run);
  if (presolved.length > 0)
    return `The actions that could break the constraint on ${presolved.join(" and ")} are ruled out.`;
  if (!hasMultipliers) return "Each violation is pushed back, and then the reward pulls it out again.";
  return temperature === "needed"
    ? "At the right price, the policy keeps to the constraint by its own choice."
    : "At τ = 0 a price may not be enough: policies that tie at it must be mixed.";
}

export function ViolationFigure({ run, at }: RunProps) {
  const scale = choice("violations", { log: "log", linear: "linear" });
  const { muted, ink } = theme.value;
  const log = scale.value === "log";
  const series = perConstraint(run, (index) => run.trace.column("gradient", index).map((slack) => -slack));
  const method = methodOf(run.settings);
  const averaged = method.family === "comparison";
  const averages = (averaged ? run.draft.constraints : []).map(({ sense, threshold }, index): Series => {
    const excess = (total: number) => (total - threshold) * (sense === "at_most" ? 1 : -1);
    return { y: run.trace.column("average_totals", index).map(excess), color: ink, stroke: "line" };
  });
  const words = ({ y }: Series) =>
    `${figure(Math.abs(y[at] ?? 0), 2)} ${(y[at] ?? 0) > 0 ? "violated" : "to spare"}`;
  return (
    <IterationFigure
      run={run}
      title="Violation"
      caption={violationCaption(run)}
      xLabel="iteration"
      description={`Violation at iteration ${at}: ${series.map((one) => `${one.name} ${words(one)}`).join(", ")}`}
      y={log ? { log, floor: FLOOR } : { include: [0] }}
      series={[...series, ...averages]}
      rules={log ? [] : [{ at: 0, color: muted }]}
      fullKeys={series.length > MOST_NUMBERED ? series : undefined}
      keys={[
        ...legendOf(series, at, 2),
        averaged && { color: ink, name: "average" },
        log && series.length < MOST_NUMBERED && { color: muted, stroke: "rings", name: "to spare" },
      ]}
    >
      <Choice class="segments when-near" label="Scale of the violation chart" {...scale} />
    </IterationFigure>
  );
}
