import { useContext } from "preact/hooks";
import type { Rule, Series } from "#wasm";
import { figure, rounded } from "../../base/format";
import { Figure } from "../../charts/Figure";
import type { Spot } from "../../charts/Plot";
import { pointAt } from "../../charts/Plot";
import { blend } from "../../drawing/colors";
import { stagesOf } from "../../problem/criterion";
import { applies, hasLine, ignoresTau } from "../../problem/methods";
import { OptimumContext, useTheory } from "../../runs/landmarks";
import { isInfeasible, type Run } from "../../runs/run";
import { hoveredIteration, solverTimeline } from "../../runs/solverTimeline";
import { theme } from "../../state/theme";
import { choice, prefersStillness } from "../../state/view";
import { editSettings } from "../../state/work";
import { Choice, Pick } from "../../widgets/Choice";
import { ExactSlider } from "../../widgets/ExactSlider";
import { IconButton } from "../../widgets/Icon";
import { Var } from "../../widgets/symbols";
import { signalColor } from "../../worlds/signals";
import { drawnIterations, pickConstraint } from "../common";
import { commitMultiplier } from "../multipliers";
import { along, spanOf, ZOOMS } from "./frame";
import { heightAt, leastGap, type Slice, useLandscape } from "./landscape";
import { useManualMultipliers } from "./manual";

/** For one constraint, two, and more. */
const POINTS = [
  "The best price is the lowest point",
  "The dual value D(λ) is lower where the blue is stronger. The best prices are its lowest point",
  "The dual value D(λ) is lower where the blue is stronger. The other prices are held at their best",
];

/** Each multiplier's largest value in the paper's box, in the user's units. */
function useBox(): number[] {
  const { value, fresh } = useTheory();
  const constants = fresh ? value?.theory.constants : undefined;
  const side = constants?.computable_box_side;
  return side ? constants.signal_units.map((unit) => (side * constants.reward_unit) / unit) : [];
}

function startFrom(start: number[] | undefined): void {
  editSettings({ start, seed: undefined });
  if (!prefersStillness()) solverTimeline.playFrom(0);
}

function Landscape({ run }: { run: Run }) {
  const { draft, trace, settings } = run;
  const [firstPicker, first] = pickConstraint(draft);
  const [secondPicker, second] = pickConstraint(draft, "other constraint", first);
  const zoom = choice("zoom", ZOOMS);
  const box = useBox();
  const optimum = useContext(OptimumContext).value;
  const count = draft.constraints.length;
  const iteration = Math.min(hoveredIteration.value ?? run.snapshot.iteration, run.length - 1);
  const { manual, typed, setManual } = useManualMultipliers(run);
  const axes = (count === 1 ? [first] : [first, second]).map((index) => ({
    index,
    span: spanOf(run, index, zoom.value, optimum?.lambda[index], box[index], typed?.[index]),
  }));
  const held = draft.constraints.map((_, index) => rounded(optimum?.lambda[index] ?? 0, 6));
  const regularized = !ignoresTau(settings);
  const withCold = regularized && count === 1;
  const { own, cold, contours, fresh, hasGaps } = useLandscape(
    { axes, held } satisfies Slice,
    withCold,
    run.snapshot.visits.length * stagesOf(draft.criterion),
  );

  const { ink, muted, accent, paper } = theme.value;
  const nameOf = (index: number) => draft.constraints[index]?.signal ?? "";
  const color = count === 1 ? signalColor(draft, nameOf(first)) : ink;
  const place = (multipliers: number[]) =>
    pointAt(
      multipliers[first] ?? 0,
      count === 1 ? heightAt(own, multipliers[first] ?? 0) : (multipliers[second] ?? 0),
    );
  const drawn = drawnIterations(run.length, iteration);
  const path = (index: number) => {
    const multipliers = trace.column("lambda", index);
    return Float64Array.from(drawn, (at) => multipliers[at] ?? Number.NaN);
  };
  const pathX = path(first);
  const pathY = count === 1 ? pathX.map((multiplier) => heightAt(own, multiplier)) : path(second);
  const passed = drawn.indexOf(iteration) + 1;
  const lambda = trace.row("lambda", iteration);
  const mu = trace.row("extrapolated", iteration);
  const lift = withCold ? leastGap(own, cold) : 0;
  const faint = blend(paper, muted, 0.8);
  const lowest: Series[] =
    count > 1 && optimum ? [{ ...place(optimum.lambda), color: ink, stroke: "rings", label: "optimum" }] : [];
  const marks: Series[] = [
    ...lowest,
    {
      x: pathX.subarray(0, passed),
      y: pathY.subarray(0, passed),
      color,
      stroke: count === 1 ? "dots" : "points",
    },
    { ...place(mu), color: ink, stroke: "rings" },
    { ...place(lambda), color, stroke: "dots", label: "λ" },
    ...(manual
      ? [{ ...place(manual), color: count === 1 ? accent : ink, stroke: "dots", label: "by hand" } as const]
      : []),
  ];
  const low = trace.column("bracket_low")[iteration] ?? Number.NaN;
  const high = trace.column("bracket_high")[iteration];
  const edges = axes.flatMap(({ index, span }, axis): Rule[] => {
    const edge = box[index] ?? Number.POSITIVE_INFINITY;
    return edge <= span[1] ? [{ at: edge, until: 2 * span[1], upright: axis === 0, color: muted }] : [];
  });
  const multipliersAt = ({ x, y }: Spot) =>
    held
      .map((multiplier, index) => (index === first ? x : count > 1 && index === second ? y : multiplier))
      .map((multiplier) => rounded(Math.max(0, multiplier), 4));
  const withOne = (index: number, multiplier: number) =>
    (manual ?? lambda).map((other) => other || 0).with(index, multiplier);
  const canStart = applies("start", settings, draft);
  const sides = axes.map(({ index }) => figure(box[index])).join(" × ");
  const scale = (axis: number) => ({
    include: axes[axis]?.span ?? [],
    label: `price λ of ${nameOf(axes[axis]?.index ?? 0)}`,
  });
  return (
    <>
      <Figure
        title={count > 2 ? "A slice of the dual" : "The dual"}
        caption={`${isInfeasible(run) ? "No policy is feasible, so there is no lowest point" : POINTS[Math.min(count, 3) - 1]}.${hasGaps ? " Where it is blank, a loop pays for ever." : ""}`}
        hint={`Drag to set λ by hand${canStart ? ", and let go to start from there" : ""}.`}
        description={`The dual function, lowest at λ = ${axes.map(({ index }) => figure(optimum?.lambda[index])).join(" and ")}. Iteration ${iteration} is at ${axes.map(({ index }) => figure(lambda[index])).join(" and ")}.`}
        outdated={!fresh}
        keys={[
          count === 1
            ? { color: accent, name: regularized ? "with entropy" : "τ = 0" }
            : { color: accent, name: "equal D(λ)" },
          withCold && {
            color: faint,
            stroke: "dashed",
            name: lift > 0 ? "τ = 0, raised by" : "τ = 0",
            value: lift > 0 ? figure(lift, 2) : "",
          },
          { color, name: "iterates", stroke: count === 1 ? "dots" : "points" },
          hasLine(settings, "momentum") && { color: ink, name: "momentum μ", stroke: "rings" },
          hasLine(settings, "midpoint") && { color, name: "interval", stroke: "bars" },
          box.length > 0 && { color: muted, name: "paper’s box ends at", stroke: "bars", value: sides },
        ]}
        content={{
          x: scale(0),
          y: count === 1 ? { label: "dual value D(λ)" } : scale(1),
          contours,
          series: [
            {
              ...cold,
              y: cold.y.map((height) => height + lift),
              color: faint,
              stroke: "dashed",
              backdrop: zoom.value === "rest",
            },
            {
              x: pathX,
              y: pathY,
              color: blend(paper, color, count === 1 ? 0.3 : 0.55),
              stroke: "line",
              backdrop: true,
            },
            { ...own, color: accent, stroke: "line" },
            ...marks.map((series) => ({ ...series, backdrop: true })),
          ],
          rules: [...edges, ...(Number.isNaN(low) ? [] : [{ at: low, until: high, upright: true, color }])],
        }}
        onPress={(spot) => setManual(multipliersAt(spot))}
        onRelease={(spot) => (canStart ? startFrom(multipliersAt(spot)) : setManual(undefined))}
      >
        <Choice label="Zoom to" {...zoom} />
      </Figure>
      <div class="toolbar by-hand">
        {count > 2 && <Pick {...firstPicker} />}
        {count > 2 && <Pick {...secondPicker} label="Other constraint" />}
        <div class="sliders">
          <span>
            <Var>λ</Var> by hand
          </span>
          {axes.map(({ index, span }) => (
            <ExactSlider
              key={index}
              label={`price of ${nameOf(index)} by hand`}
              value={(manual ?? lambda)[index] ?? 0}
              text={figure((manual ?? lambda)[index])}
              typed={manual ? String(manual[index]) : ""}
              commit={(name, text) =>
                commitMultiplier(name, text, (multiplier) => setManual(withOne(index, multiplier), true))
              }
              ghost={!manual}
              color={signalColor(draft, nameOf(index))}
              track={{
                toValue: (share) => rounded(Math.max(0, along(span, share)), 4),
                toShare: (multiplier) => (multiplier - span[0]) / (span[1] - span[0]),
              }}
              onInput={(multiplier) => setManual(withOne(index, multiplier))}
            />
          ))}
        </div>
        <span class="actions">
          <IconButton icon="close" label="Cancel" disabled={!manual} onClick={() => setManual(undefined)} />
          <button
            type="button"
            disabled={!canStart || !(manual || settings.start)}
            onClick={() => startFrom(manual)}
          >
            {!manual && settings.start ? "Start from 0" : "Start here"}
          </button>
        </span>
      </div>
    </>
  );
}

export function DualView({ run }: { run: Run }) {
  if (run.draft.constraints.length > 0) return <Landscape run={run} />;
  return <p class="aside">The dual has one price for each constraint. Add a constraint to see it.</p>;
}
