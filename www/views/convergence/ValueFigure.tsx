import { figure } from "../../base/format";
import { horizonOf } from "../../problem/criterion";
import { hasLine, methodOf } from "../../problem/methods";
import { isInfeasible, type Run } from "../../runs/run";
import { theme } from "../../state/theme";
import { choice } from "../../state/view";
import { Choice } from "../../widgets/Choice";
import { FLOOR, IterationFigure, type RunProps } from "./IterationFigure";

interface Story {
  title: string;
  caption: string;
  /** What the value of the iterate's policy is called. */
  own: string;
  /** What the method has to set beside it. */
  other?: { name: string; column: "dual" | "average_reward" | "estimate" };
}

function storyOf(run: Run): Story {
  const { family } = methodOf(run.settings);
  if (family === "comparison") {
    const caption = "The average can settle while the last policy swings.";
    return { title: "Reward", caption, own: "last", other: { name: "average", column: "average_reward" } };
  }
  if (family === "dual") {
    const caption = isInfeasible(run)
      ? "No policy is feasible, so the dual falls for ever."
      : "The primal tops the dual only by breaking a constraint. They meet at the optimum.";
    return { title: "Value", caption, own: "primal", other: { name: "dual", column: "dual" } };
  }
  if (hasLine(run.settings, "estimate")) {
    const caption =
      horizonOf(run.draft.criterion) !== undefined
        ? "With a deadline, one pass back from the last step finds every V."
        : "V looks one step further with each sweep. Its greedy policy often gets there first.";
    return { title: "Value", caption, own: "greedy policy", other: { name: "estimate", column: "estimate" } };
  }
  const caption = "Each policy is at least as good as the last, from every state.";
  return { title: "Value", caption, own: "policy" };
}

export function ValueFigure({ run, at, optimum }: RunProps) {
  const scale = choice("values", { value: "value", error: "log error" });
  const { ink, accent, muted } = theme.value;
  const { title, caption, own, other } = storyOf(run);
  const best = scale.value === "error" ? optimum?.value : undefined;
  const curve = (name: string, values: Float64Array, color: string, stroke: "line" | "points") => {
    const y = best === undefined ? values : values.map((value) => Math.abs(value - best));
    return { name, y, color, stroke, value: figure(y[at], 4), words: `${name} value ${figure(values[at])}` };
  };
  const curves = [
    ...(other ? [curve(other.name, run.trace.column(other.column), ink, "line")] : []),
    curve(own, run.trace.column("value"), accent, "points"),
  ];
  return (
    <IterationFigure
      run={run}
      title={best === undefined ? title : "Error in value"}
      caption={caption}
      description={`${curves.map(({ words }) => words).join(" and ")} at iteration ${at}`}
      y={{ log: best !== undefined, floor: FLOOR }}
      series={curves.toReversed()}
      rules={optimum && best === undefined ? [{ at: optimum.value, color: muted }] : []}
      keys={curves}
    >
      <Choice class="segments when-near" label="Scale of the value chart" {...scale} />
    </IterationFigure>
  );
}
