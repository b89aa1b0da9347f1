import type { ComponentChildren } from "preact";
import { useContext, useState } from "preact/hooks";
import type { Optimum, Series } from "#wasm";
import { signalColor } from "../charts/colors";
import { type Content, Key, Plot } from "../charts/Plot";
import { isComparison } from "../problem/methods";
import { OptimumContext } from "../state/landmarks";
import { hoveredIteration, seek } from "../state/playback";
import { type Run, run } from "../state/run";
import { theme } from "../state/theme";
import { Choice } from "../widgets/Choice";
import { figure } from "../widgets/format";

/** Errors below this are rounding. */
const FLOOR = 1e-12;
const MOST_KEYS = 3;

interface Props {
  run: Run;
  /** The iteration whose numbers the legend gives. */
  at: number;
  optimum: Optimum | undefined;
}

interface FigureProps extends Omit<Content, "x" | "now"> {
  run: Run;
  title: ComponentChildren;
  description: string;
  keys: ComponentChildren;
  children?: ComponentChildren;
}

function IterationFigure({ run, title, description, keys, children, rules = [], ...content }: FigureProps) {
  const hovered = hoveredIteration.value;
  const marked = hovered === null ? [] : [{ at: hovered, upright: true, color: theme.value.ink }];
  return (
    <figure>
      <figcaption>
        <h3>{title}</h3>
        <ul>{keys}</ul>
        {children}
      </figcaption>
      <Plot
        description={description}
        content={{
          ...content,
          x: { whole: true, include: [0, 1] },
          now: run.snapshot.iteration,
          rules: [...rules, ...marked],
        }}
        onHover={(spot) => {
          hoveredIteration.value = spot && Math.min(run.length - 1, Math.round(Math.abs(spot.x)));
        }}
        onPress={(spot) => seek(spot.x)}
      />
    </figure>
  );
}

function ValueFigure({ run, at, optimum }: Props) {
  const [scale, setScale] = useState<"value" | "error">("value");
  const { ink, accent, muted } = theme.value;
  const compared = isComparison(run.settings.method);
  const [first, second] = [run.trace.column(compared ? "average_reward" : "dual"), run.trace.column("value")];
  const [firstName, secondName] = compared ? ["average", "last"] : ["dual", "primal"];
  const best = scale === "error" ? optimum?.value : undefined;
  const shown = (column: Float64Array) =>
    best === undefined ? column : column.map((value) => Math.abs(value - best));
  const [upper, lower] = [shown(first), shown(second)];
  return (
    <IterationFigure
      run={run}
      title={best !== undefined ? "Distance from the optimum" : compared ? "Reward" : "Dual and primal value"}
      description={`${firstName} value ${figure(first[at])} and ${secondName} value ${figure(second[at])} at iteration ${at}`}
      y={{ log: best !== undefined, floor: FLOOR }}
      series={[
        { y: lower, color: accent },
        { y: upper, color: ink },
      ]}
      rules={optimum && best === undefined ? [{ at: optimum.value, color: muted }] : []}
      keys={
        <>
          <Key color={ink}>
            {firstName} <b>{figure(upper[at], 4)}</b>
          </Key>
          <Key color={accent}>
            {secondName} <b>{figure(lower[at], 4)}</b>
          </Key>
        </>
      }
    >
      <Choice
        label="Scale of the value chart"
        options={{ value: "value", error: "log error" }}
        value={scale}
        onChange={setScale}
      />
    </IterationFigure>
  );
}

/** One series a constraint. The second constraint on a signal is dashed, since it shares a colour. */
function perConstraint(
  { draft }: Run,
  column: (index: number) => Float64Array,
): (Series & { name: string })[] {
  return draft.constraints.map(({ signal }, index) => ({
    name: signal,
    y: column(index),
    color: signalColor(draft, signal),
    stroke: draft.constraints.findIndex((limit) => limit.signal === signal) < index ? "dashed" : "points",
  }));
}

function keysOf(series: (Series & { name: string })[], text: (series: Series) => string) {
  return series.slice(0, 8).map((one, index) => (
    <Key key={index} color={one.color} stroke={one.stroke === "dashed" ? "dashed" : "line"}>
      {series.length <= MOST_KEYS && one.name} <b title={one.name}>{text(one)}</b>
    </Key>
  ));
}

function MultiplierFigure({ run, at, optimum }: Props) {
  const series = perConstraint(run, (index) => run.trace.column("lambda", index));
  const ends = (["bracket_low", "bracket_high"] as const).map((end) => ({
    y: run.trace.column(end),
    color: theme.value.muted,
    backdrop: true,
    stroke: "line" as const,
  }));
  const bisecting = run.settings.method === "bisection";
  const few = optimum && series.length <= MOST_KEYS;
  return (
    <IterationFigure
      run={run}
      title={
        <>
          Price <var>λ</var>
        </>
      }
      description={`Multipliers at iteration ${at}: ${series.map(({ name, y }) => `${name} ${figure(y[at])}`).join(", ")}`}
      y={{ include: [0] }}
      series={bisecting ? [...ends, ...series] : series}
      rules={few ? series.map(({ color }, index) => ({ at: optimum.lambda[index] ?? 0, color })) : []}
      keys={
        run.settings.method === "crpo" ? (
          <li>CRPO has no multipliers</li>
        ) : (
          <>
            {keysOf(series, ({ y }) => figure(y[at], 4))}
            {bisecting && <Key color={theme.value.muted}>interval</Key>}
            {few && (
              <Key color={theme.value.muted} stroke="dashed">
                optimum
              </Key>
            )}
          </>
        )
      }
    />
  );
}

function ViolationFigure({ run, at }: Props) {
  const [scale, setScale] = useState<"linear" | "log">("log");
  const series = perConstraint(run, (index) => run.trace.column("gradient", index).map((slack) => -slack));
  const words = ({ y }: Series) =>
    `${figure(Math.abs(y[at] ?? 0), 2)} ${(y[at] ?? 0) > 0 ? "violated" : "to spare"}`;
  return (
    <IterationFigure
      run={run}
      title="Violation"
      description={`Violation at iteration ${at}: ${series.map((one) => `${one.name} ${words(one)}`).join(", ")}`}
      y={scale === "log" ? { log: true, floor: FLOOR } : { include: [0] }}
      series={series}
      rules={scale === "log" ? [] : [{ at: 0, color: theme.value.muted }]}
      keys={
        <>
          {keysOf(series, ({ y }) => figure(y[at], 2))}
          {scale === "log" && series.length <= MOST_KEYS && (
            <Key color={theme.value.muted} stroke="hollow">
              met, by this much
            </Key>
          )}
        </>
      }
    >
      <Choice
        label="Scale of the violation chart"
        options={{ linear: "linear", log: "log" }}
        value={scale}
        onChange={setScale}
      />
    </IterationFigure>
  );
}

export function Convergence() {
  const known = useContext(OptimumContext);
  const current = run.value;
  if (!current) return <div class="figures" />;
  const at = Math.min(hoveredIteration.value ?? current.snapshot.iteration, current.length - 1);
  // A solved run knows the optimum at once, which keeps the mark in step with a drag.
  const { solution } = current;
  const reached =
    solution?.status === "solved" && solution.lambda
      ? { value: solution.value, lambda: solution.lambda, unstable_step: null }
      : undefined;
  const props = { run: current, at, optimum: (known.fresh && known.value) || reached };
  return (
    <div class="figures">
      <ValueFigure {...props} />
      {current.draft.constraints.length > 0 && (
        <>
          <MultiplierFigure {...props} />
          <ViolationFigure {...props} />
        </>
      )}
    </div>
  );
}
