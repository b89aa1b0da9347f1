import { useContext } from "preact/hooks";
import type { Optimum, Series } from "#wasm";
import { signalColor } from "../charts/colors";
import { alongIterations, Figure, type FigureProps, type Key } from "../charts/Figure";
import type { Content } from "../charts/Plot";
import { isComparison } from "../problem/methods";
import { OptimumContext } from "../state/landmarks";
import { hoveredIteration } from "../state/playback";
import { isInfeasible, type Run } from "../state/run";
import { theme } from "../state/theme";
import { choice } from "../state/view";
import { Choice } from "../widgets/Choice";
import { figure } from "../widgets/format";

/** Errors below this are rounding. */
const FLOOR = 1e-12;
/** The share of a chart that is left free for names at the ends of its curves. */
const NAME_ROOM = 0.1;
const MOST_NUMBERED = 3;

interface Props {
  run: Run;
  /** The iteration whose numbers the legend gives. */
  at: number;
  optimum: Optimum | undefined;
}

type Named = Series & { name: string };

function IterationFigure({
  run,
  y,
  series,
  rules = [],
  xLabel = "",
  ...rest
}: Omit<FigureProps, "content"> & Omit<Content, "x"> & { run: Run; xLabel?: string }) {
  const { marks, ...pointer } = alongIterations();
  const content = {
    x: {
      whole: true,
      include: [0, 1, (run.length - 1) * (run.draft.constraints.length > 1 ? 1 + NAME_ROOM : 1)],
      label: xLabel,
    },
    y,
    series,
    now: run.snapshot.iteration,
    rules: [...rules, ...marks],
  };
  return <Figure {...rest} {...pointer} content={content} />;
}

function ValueFigure({ run, at, optimum }: Props) {
  const scale = choice("values", { value: "value", error: "log error" });
  const { ink, accent, muted } = theme.value;
  const compared = isComparison(run.settings.method);
  const [first, second] = [run.trace.column(compared ? "average_reward" : "dual"), run.trace.column("value")];
  const [firstName, secondName] = compared ? ["average", "last"] : ["dual", "primal"];
  const best = scale.value === "error" ? optimum?.value : undefined;
  const shown = (column: Float64Array) =>
    best === undefined ? column : column.map((value) => Math.abs(value - best));
  const [upper, lower] = [shown(first), shown(second)];
  return (
    <IterationFigure
      run={run}
      title={best !== undefined ? "Error in value" : compared ? "Reward" : "Value"}
      caption={
        compared
          ? "The average can settle while the last policy swings."
          : isInfeasible(run)
            ? "No policy is feasible, so the dual falls for ever."
            : "The primal tops the dual only by breaking a constraint. They meet at the optimum."
      }
      description={`${firstName} value ${figure(first[at])} and ${secondName} value ${figure(second[at])} at iteration ${at}`}
      y={{ log: best !== undefined, floor: FLOOR }}
      series={[
        { y: lower, color: accent },
        { y: upper, color: ink, stroke: "line" },
      ]}
      rules={optimum && best === undefined ? [{ at: optimum.value, color: muted }] : []}
      keys={[
        { color: ink, name: firstName, value: figure(upper[at], 4) },
        { color: accent, name: secondName, stroke: "points", value: figure(lower[at], 4) },
      ]}
    >
      <Choice label="Scale of the value chart" {...scale} />
    </IterationFigure>
  );
}

/** One series a constraint. The second constraint on a signal is dashed, since it shares a colour. */
function perConstraint({ draft }: Run, column: (index: number) => Float64Array): Named[] {
  const { constraints } = draft;
  return constraints.map(({ signal }, index) => ({
    name: signal,
    label: constraints.length > 1 ? signal.slice(0, 9) : "",
    y: column(index),
    color: signalColor(draft, signal),
    stroke: constraints.findIndex((limit) => limit.signal === signal) < index ? "dashed" : "points",
  }));
}

function keysOf(series: Named[], at: number, digits: number): Key[] {
  return series.slice(0, 8).map(({ color, stroke, name, y }) => ({
    color,
    stroke,
    name,
    value: series.length <= MOST_NUMBERED ? figure(y[at], digits) : "",
  }));
}

function MultiplierFigure({ run, at, optimum }: Props) {
  const { muted } = theme.value;
  const series = perConstraint(run, (index) => run.trace.column("lambda", index));
  const ends = (["bracket_low", "bracket_high"] as const).map(
    (end): Series => ({ y: run.trace.column(end), color: muted, backdrop: true, stroke: "line" }),
  );
  const [bisecting, priced] = [run.settings.method === "bisection", run.settings.method !== "crpo"];
  const few = optimum && series.length <= MOST_NUMBERED;
  return (
    <IterationFigure
      run={run}
      title="Price λ"
      caption={
        priced
          ? "The price rises while its constraint is violated, and falls while it has room."
          : "CRPO has no prices: it switches between reward and constraint instead."
      }
      description={`Multipliers at iteration ${at}: ${series.map(({ name, y }) => `${name} ${figure(y[at])}`).join(", ")}`}
      y={{ include: [0] }}
      series={bisecting ? [...ends, ...series] : series}
      rules={few ? series.map(({ color }, index) => ({ at: optimum.lambda[index] ?? 0, color })) : []}
      fullKeys={series.length > MOST_NUMBERED ? series : undefined}
      keys={[
        ...(priced ? keysOf(series, at, 4) : []),
        bisecting && { color: muted, name: "interval" },
        few && { color: muted, name: "optimum", stroke: "dashed" },
      ]}
    />
  );
}

function ViolationFigure({ run, at }: Props) {
  const scale = choice("violations", { log: "log", linear: "linear" });
  const [{ muted, ink }, log] = [theme.value, scale.value === "log"];
  const series = perConstraint(run, (index) => run.trace.column("gradient", index).map((slack) => -slack));
  const averaged = isComparison(run.settings.method);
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
      caption={
        isInfeasible(run)
          ? "At no price does the violation go away."
          : run.settings.method === "crpo"
            ? "Each violation is pushed back, and then the reward pulls it out again."
            : "At the right price, the policy keeps to the constraint by its own choice."
      }
      xLabel="iteration"
      description={`Violation at iteration ${at}: ${series.map((one) => `${one.name} ${words(one)}`).join(", ")}`}
      y={log ? { log, floor: FLOOR } : { include: [0] }}
      series={[...series, ...averages]}
      rules={log ? [] : [{ at: 0, color: muted }]}
      fullKeys={series.length > MOST_NUMBERED ? series : undefined}
      keys={[
        ...keysOf(series, at, 2),
        averaged && { color: ink, name: "average" },
        log && series.length < MOST_NUMBERED && { color: muted, stroke: "rings", name: "to spare" },
      ]}
    >
      <Choice label="Scale of the violation chart" {...scale} />
    </IterationFigure>
  );
}

export function Convergence({ run }: { run: Run }) {
  const known = useContext(OptimumContext);
  const at = Math.min(hoveredIteration.value ?? run.snapshot.iteration, run.length - 1);
  // A solved run knows the optimum at once, which keeps the mark in step with a drag.
  const { solution } = run;
  const reached =
    solution?.status === "solved" && solution.lambda
      ? { value: solution.value, lambda: solution.lambda, unstable_step: null }
      : undefined;
  const props = { run, at, optimum: reached ?? ((known.fresh && known.value) || undefined) };
  return (
    <>
      <ValueFigure {...props} />
      {run.draft.constraints.length === 0 ? (
        <p class="empty aside">
          With no constraint there is no price to find, so the first inner loop gives the answer; the Step
          view shows it. Add a cost or a utility to watch λ converge.
        </p>
      ) : (
        <>
          <MultiplierFigure {...props} />
          <ViolationFigure {...props} />
        </>
      )}
    </>
  );
}
