import type { Draft, OtherRun, Series, Solution } from "#wasm";
import { figure, rounded } from "../base/format";
import { Figure } from "../charts/Figure";
import type { Spot } from "../charts/Plot";
import { pointAt } from "../charts/Plot";
import type { CriterionKind } from "../problem/criterion";
import { isDiscounted } from "../problem/criterion";
import { setConstraint } from "../problem/edits";
import { type Applied, applicable, ignoresTau } from "../problem/methods";
import { apartFromThreshold, useAnswers, worldOf } from "../runs/answers";
import { finiteReach, useReach, useUnbound } from "../runs/landmarks";
import { type Run, solutionIfSolved } from "../runs/run";
import { runQuestion } from "../runs/runQuestion";
import { theme } from "../state/theme";
import { choice } from "../state/view";
import { editDraft } from "../state/work";
import { Choice, Pick } from "../widgets/Choice";
import { signalColor } from "../worlds/signals";
import { coarseToFine, pickConstraint } from "./common";

const ROUNDS = 5;
/** The share of a sweep that is left out at the edge of feasibility. */
const INSET = 0.004;
const COLDEST = 1e-4;
const HOTTEST = 1;

const ENTROPY_COSTS: Record<CriterionKind, string> = {
  discounted: "Entropy costs at most τ ln|A|/(1 − γ) of reward.",
  episodic: "Entropy costs at most τ ln|A| for each step that the standard optimum takes.",
  finite_horizon: "Entropy costs at most τ ln|A| of reward for each step until the deadline.",
};

type Found = { tag: number; answer: OtherRun | null }[];

/** The solved points of a sweep, in order. */
function sweepOf(found: Found) {
  const points = found.flatMap(({ tag, answer }) =>
    answer?.outcome.solution.status === "solved" ? [{ at: tag, ...answer.outcome.solution }] : [],
  );
  points.sort((a, b) => a.at - b.at);
  const x = Float64Array.from(points, ({ at }) => at);
  return {
    points,
    line: (pick: (solution: Solution) => number, color: string): Series => ({
      x,
      y: Float64Array.from(points, pick),
      color,
      stroke: "line",
    }),
    nearest: (distance: (at: number) => number) =>
      points.toSorted((a, b) => distance(a.at) - distance(b.at))[0]?.at,
  };
}

/** The method to try at each temperature: the present one, unless it would not notice. */
const sweepingMethod = (settings: Applied) => (ignoresTau(settings) ? undefined : settings.method);

function ThresholdSweep({ run, index }: { run: Run; index: number }) {
  const { signal = "", sense, threshold = 0 } = run.draft.constraints[index] ?? {};
  const reach = useReach(index);
  const unbound = useUnbound(index);
  const ends = finiteReach(reach.value ?? [0, 0], unbound.value ?? threshold);
  const [tight = 0, loose = 0] = sense === "at_most" ? ends : ends.toReversed();
  // It goes a little past where the constraint stops binding, but stays among the totals that can be reached.
  const binding = ((unbound.value ?? loose) - tight) / (loose - tight) || 1;
  const width = Math.min(1.25 * binding, 1 - 2 * INSET) * (loose - tight);
  const ready = reach.fresh && unbound.fresh;
  const { value = [], fresh } = useAnswers(
    "run",
    function* (draft, settings) {
      const posed = ignoresTau(settings) ? { ...draft, tau: 0 } : draft;
      for (const share of coarseToFine(ROUNDS).flat()) {
        // Denser near the edge, where λ changes fastest. On the edge itself there is no finite λ.
        const at = rounded(tight + width * (INSET + share ** 2), 4);
        yield {
          tag: at,
          question: runQuestion(setConstraint(posed, index, { threshold: at }), {
            epsilon: settings.epsilon,
          }),
        };
      }
    },
    (draft, settings) => [...apartFromThreshold(draft, settings, index), tight, width],
  );
  const { line, nearest } = sweepOf(reach.value ? value : []);
  const { ink, accent, muted } = theme.value;
  const color = signalColor(run.draft, signal);
  const here = solutionIfSolved(run);
  const multiplier = here?.lambda?.[index] ?? Number.NaN;
  const offsets = Float64Array.from(
    { length: 41 },
    (_, step) => ((step - 20) * Math.abs(width)) / 100,
  ).filter((by) => ends[0] <= threshold + by && threshold + by <= ends[1]);
  const slope = sense === "at_most" ? multiplier : -multiplier;
  const tangent = {
    x: offsets.map((by) => threshold + by),
    y: offsets.map((by) => (here?.value ?? 0) + slope * by),
  };
  const shared = {
    outdated: !fresh || !ready,
    onRelease({ x }: Spot) {
      const at = nearest((other) => Math.abs(other - x));
      if (at !== undefined) editDraft((old) => setConstraint(old, index, { threshold: at }));
    },
  };
  const dot = (y = Number.NaN): Series => ({
    ...pointAt(threshold, y),
    color,
    stroke: "dots",
    backdrop: true,
  });
  const multipliers = line(({ lambda }) => lambda?.[index] ?? 0, color);
  const x = {
    label: `${signal} threshold${run.snapshot.chances.includes(signal) ? ", as a probability" : ""}`,
    include: [...(multipliers.x ?? [])],
  };
  // Near the edge λ soars, and would flatten the rest.
  const highest = Math.min(
    Math.max(0, ...multipliers.y),
    4 * Math.max(multiplier || 0, multipliers.y.toSorted().at(Math.floor(0.7 * multipliers.y.length)) ?? 0),
  );
  return (
    <>
      <Figure
        {...shared}
        title="Best value"
        caption="Loosening the constraint buys value at the rate λ."
        hint="Click a point to go there."
        description={`At a threshold of ${figure(threshold)} the best value is ${figure(here?.value)}, and its slope is ${figure(slope)}`}
        keys={[
          {
            color,
            stroke: "dashed",
            name: sense === "at_most" ? "slope λ" : "slope −λ",
            value: figure(slope),
          },
          { color: ink, stroke: "points", name: "value", value: figure(here?.value) },
          { color: accent, name: "reward", value: figure(here?.reward) },
          { color: muted, stroke: "dashed", name: "entropy bonus" },
        ]}
        content={{
          x,
          y: {},
          series: [
            { ...line(({ value, reward }) => value - reward, muted), stroke: "dashed" },
            line(({ reward }) => reward, accent),
            { ...line(({ value }) => value, ink), stroke: "points" },
            { ...tangent, color, stroke: "dashed", backdrop: true },
            dot(here?.value),
          ],
        }}
      />
      <Figure
        {...shared}
        title="Price λ"
        caption="The tighter the constraint, the dearer. Once it stops binding, it is free."
        description={`The price at a threshold of ${figure(threshold)} is ${figure(multiplier)}`}
        content={{
          x,
          y: { include: [0, highest] },
          series: [{ ...multipliers, backdrop: true }, dot(multiplier)],
        }}
      />
    </>
  );
}

function TemperatureSweep({ run }: { run: Run }) {
  const { value = [], fresh } = useAnswers(
    "run",
    function* (draft, chosen) {
      const solving = (warmed: Draft) =>
        runQuestion(warmed, applicable({ method: sweepingMethod(chosen) }, warmed));
      for (const tau of [
        0,
        ...coarseToFine(ROUNDS - 1)
          .flat()
          .map((share) => rounded(COLDEST * (HOTTEST / COLDEST) ** share, 2)),
      ]) {
        yield { tag: tau, question: solving({ ...draft, tau }) };
      }
    },
    (draft, settings) => [...worldOf(draft), draft.constraints, sweepingMethod(settings)],
  );
  const { line, nearest, points } = sweepOf(value.filter(({ tag }) => tag > 0));
  const standard = value.find(
    ({ tag, answer }) => tag === 0 && answer?.outcome.solution.status === "solved",
  )?.answer;
  const best = standard?.outcome.solution.reward ?? Number.NaN;
  const taus = Float64Array.from({ length: 400 }, (_, step) => COLDEST * (HOTTEST / COLDEST) ** (step / 399));
  const { ink, accent, muted } = theme.value;
  const { tau } = run.draft;
  const here = solutionIfSolved(run);
  const shared = {
    outdated: !fresh,
    onRelease({ x }: Spot) {
      const at = nearest((other) => Math.abs(Math.log(other / x)));
      if (at !== undefined) editDraft((old) => ({ ...old, tau: at }));
    },
  };
  const x = { log: true, include: [COLDEST, HOTTEST] };
  const rules = tau > 0 ? [{ at: tau, upright: true, color: muted }] : [];
  const fromColdToHot = (pick: (solution: Solution) => number) =>
    [points[0], points.at(-1)].map((end) => figure(end && pick(end))).join(" to ");
  const effort =
    run.draft.constraints.length > 0 ? "Colder has a sharper dual." : "What it takes to solve at each τ.";
  const simple = (title: string, caption: string, pick: (solution: Solution) => number, label = "") => (
    <Figure
      {...shared}
      {...{ title, caption }}
      description={`${title} goes from ${fromColdToHot(pick)} as τ rises`}
      content={{ x: { ...x, label }, y: { include: [0] }, series: [line(pick, accent)], rules }}
    />
  );
  return (
    <>
      <Figure
        {...shared}
        title="Reward"
        caption={ENTROPY_COSTS[run.draft.criterion.kind]}
        hint="Click a point to go there."
        description={`Reward goes from ${fromColdToHot(({ reward }) => reward)} as τ rises; the standard optimum is ${figure(best)}`}
        keys={[
          { color: accent, name: "here", value: figure(here?.reward) },
          { color: ink, stroke: "dashed", name: "the sandwich, under", value: figure(best) },
        ]}
        content={{
          x: { ...x, label: "temperature τ" },
          y: {},
          series: [
            {
              x: taus,
              y: taus.map((warm) => best - warm * (standard?.most_entropy ?? 0)),
              color: ink,
              stroke: "dashed",
              backdrop: true,
            },
            line(({ reward }) => reward, accent),
          ],
          rules: [...rules, { at: best, color: ink }],
        }}
      />
      <div class="pair">
        {simple(
          "Entropy",
          isDiscounted(run.draft.criterion)
            ? "Warmer is more random."
            : "Against the uniform policy’s, which is 0.",
          ({ entropy }) => entropy,
          "temperature τ",
        )}
        {simple("Iterations", effort, ({ iterations }) => iterations, "temperature τ")}
      </div>
    </>
  );
}

export function TradeoffView({ run }: { run: Run }) {
  const sweep = choice("sweep", { threshold: "against a threshold", tau: "against the temperature τ" });
  const [picker, index] = pickConstraint(run.draft);
  const byThreshold = sweep.value === "threshold" && run.draft.constraints.length > 0;
  return (
    <>
      <div class="toolbar">
        {run.draft.constraints.length > 0 && <Choice label="What to vary" {...sweep} />}
        {byThreshold && <Pick {...picker} />}
      </div>
      {byThreshold ? <ThresholdSweep run={run} index={index} /> : <TemperatureSweep run={run} />}
    </>
  );
}
