import { useMemo } from "preact/hooks";
import type { Series, Solution } from "#wasm";
import { capitalized, figure } from "../../base/format";
import { Figure, type Key } from "../../charts/Figure";
import { pointAt, type Spot } from "../../charts/Plot";
import { ignoresTau } from "../../problem/methods";
import { useAnswers } from "../../runs/answers";
import { type Run, solutionIfSolved } from "../../runs/run";
import { currentTask } from "../../runs/solving";
import { theme } from "../../state/theme";
import { editDraft } from "../../state/work";
import { parameterOf, setParameter } from "../../worlds/edits";
import { toProblemJson } from "../../worlds/file";
import type { WorldParameter } from "../../worlds/kind";
import { signalColor } from "../../worlds/signals";
import { coarseToFine } from "../common";
import { type Failure, failureOf, type Stretch, stretchesOf, type Tried } from "./stretches";
import { ROUNDS, sweptRun } from "./sweep";

/** The problem at each value that was tried. Moving the parameter itself does not start the sweep again. */
function useSweep(control: string) {
  const posed = currentTask.value?.draft;
  const apartFromValue = useMemo(() => {
    const least = posed && parameterOf(posed, control)?.track.toValue(0);
    return posed && toProblemJson({ ...setParameter(posed, control, least ?? 0), title: "" });
  }, [posed]);
  const { value = [], fresh } = useAnswers(
    "run",
    function* (draft, settings) {
      const track = parameterOf(draft, control)?.track;
      for (const at of new Set(track && coarseToFine(ROUNDS).flat().map(track.toValue)))
        yield { tag: at, question: sweptRun(setParameter(draft, control, at), settings) };
    },
    (_, settings) => [apartFromValue, ignoresTau(settings), settings.epsilon],
  );
  const tried = value.map(({ tag, answer }): Tried => ({ at: tag, solution: answer?.outcome.solution }));
  return { tried, fresh };
}

const inWords = ({ failure, first, last }: Stretch) =>
  `${capitalized(failure)} ${first === last ? `at ${first}` : `from ${first} to ${last}`}.`.replace(
    /-/g,
    "−",
  );

export function ParameterSweep({ run, parameter }: { run: Run; parameter: WorldParameter }) {
  const { name, control, value: present, track } = parameter;
  const { tried, fresh } = useSweep(control);
  // The present value is on the curve too, so that a band never covers a value that is solved.
  const here = solutionIfSolved(run);
  const own =
    here && fresh && tried.every(({ at }) => at !== present) ? [{ at: present, solution: here }] : [];
  const points = [...tried, ...own].sort((one, other) => one.at - other.at);
  const stretches = stretchesOf(points);

  const { ink, accent, muted, bad, goal } = theme.value;
  const colors: Record<Failure, string> = {
    invalid: muted,
    infeasible: bad,
    unbounded: goal,
    "not solved": goal,
  };
  const curve = (pick: (solution: Solution) => number | undefined, color: string): Series[] => [
    {
      x: Float64Array.from(points, ({ at }) => at),
      y: Float64Array.from(points, (point) =>
        point.solution && !failureOf(point) ? (pick(point.solution) ?? Number.NaN) : Number.NaN,
      ),
      color,
      stroke: "points",
    },
    { ...pointAt(present, (here && pick(here)) ?? Number.NaN), color, stroke: "dots" },
  ];
  const shared = {
    outdated: !fresh,
    // An invalid model has no run, and so no charts to come back by.
    onRelease({ x }: Spot) {
      const valid = points.filter(({ solution }) => solution);
      const [nearest] = valid.sort((one, other) => Math.abs(one.at - x) - Math.abs(other.at - x));
      if (nearest && nearest.at !== present) editDraft((old) => setParameter(old, control, nearest.at));
    },
  };
  const axes = {
    x: { label: name, include: [track.toValue(0), track.toValue(1)] },
    rules: [
      ...stretches.map(({ failure, from, to }) => ({
        at: from,
        until: to,
        upright: true,
        color: colors[failure],
      })),
      { at: present, upright: true, color: muted },
    ],
  };
  const bands = [...new Set(stretches.map(({ failure }) => failure))].map(
    (failure): Key => ({ color: colors[failure], stroke: "area", name: failure }),
  );
  const failures = stretches.map(inWords).join(" ");
  const hasEntropy = points.some(({ solution }) => solution && solution.value !== solution.reward);
  const { constraints } = run.draft;
  const multiplier = (index: number) => (solution: Solution) => solution.lambda?.[index];
  const prices = constraints.map(({ signal }, index) => ({
    name: signal,
    color: signalColor(run.draft, signal),
    value: figure(here && multiplier(index)(here)),
  }));
  return (
    <>
      <Figure
        {...shared}
        title="Best value"
        caption={failures || "Each point has its own best policy."}
        hint="Click a point to go there."
        description={`With ${name} at ${present} the best value is ${figure(here?.value)}. ${failures}`.trim()}
        keys={[
          { color: ink, stroke: "points", name: "value", value: figure(here?.value) },
          hasEntropy && { color: accent, stroke: "points", name: "reward", value: figure(here?.reward) },
          ...bands,
        ]}
        content={{
          ...axes,
          y: {},
          series: [
            ...(hasEntropy ? curve(({ reward }) => reward, accent) : []),
            ...curve(({ value }) => value, ink),
          ],
        }}
      />
      {constraints.length > 0 && (
        <Figure
          {...shared}
          title="Price λ"
          caption="Where the price is 0, the constraint costs nothing."
          description={`With ${name} at ${present} the price is ${prices.map((price) => `${price.value} for ${price.name}`).join(", ")}`}
          keys={prices}
          content={{
            ...axes,
            y: { include: [0] },
            series: prices.flatMap(({ color }, index) => curve(multiplier(index), color)),
          }}
        />
      )}
    </>
  );
}
