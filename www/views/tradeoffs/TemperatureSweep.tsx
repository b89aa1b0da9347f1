import type { Draft, Solution } from "#wasm";
import { figure, rounded } from "../../base/format";
import { Figure } from "../../charts/Figure";
import type { Spot } from "../../charts/Plot";
import type { CriterionKind } from "../../problem/criterion";
import { isDiscounted } from "../../problem/criterion";
import { type Applied, applicable, ignoresTau } from "../../problem/methods";
import { useAnswers, worldOf } from "../../runs/answers";
import { type Run, solutionIfSolved } from "../../runs/run";
import { runQuestion } from "../../runs/runQuestion";
import { theme } from "../../state/theme";
import { editDraft } from "../../state/work";
import { coarseToFine } from "../common";
import { ROUNDS, sweepOf } from "./sweep";

const COLDEST = 1e-4;
const HOTTEST = 1;

const ENTROPY_COSTS: Record<CriterionKind, string> = {
  discounted: "Entropy costs at most τ ln|A|/(1 − γ) of reward.",
  episodic: "Entropy costs at most τ ln|A| for each step that the standard optimum takes.",
  finite_horizon: "Entropy costs at most τ ln|A| of reward for each step until the deadline.",
};

/** The method to try at each temperature: the present one, unless it would not notice. */
const sweepingMethod = (settings: Applied) => (ignoresTau(settings) ? undefined : settings.method);

export function TemperatureSweep({ run }: { run: Run }) {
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
