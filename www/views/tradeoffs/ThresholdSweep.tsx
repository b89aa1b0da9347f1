import type { Series } from "#wasm";
import { figure, rounded } from "../../base/format";
import { Figure } from "../../charts/Figure";
import type { Spot } from "../../charts/Plot";
import { pointAt } from "../../charts/Plot";
import { setConstraint } from "../../problem/edits";
import { apartFromThreshold, useAnswers } from "../../runs/answers";
import { finiteReach, useReach, useUnbound } from "../../runs/landmarks";
import { type Run, solutionIfSolved } from "../../runs/run";
import { theme } from "../../state/theme";
import { editDraft } from "../../state/work";
import { signalColor } from "../../worlds/signals";
import { coarseToFine } from "../common";
import { ROUNDS, sweepOf, sweptRun } from "./sweep";

/** The share of a sweep that is left out at the edge of feasibility. */
const INSET = 0.004;

export function ThresholdSweep({ run, index }: { run: Run; index: number }) {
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
      for (const share of coarseToFine(ROUNDS).flat()) {
        // Denser near the edge, where λ changes fastest. On the edge itself there is no finite λ.
        const at = rounded(tight + width * (INSET + share ** 2), 4);
        yield { tag: at, question: sweptRun(setConstraint(draft, index, { threshold: at }), settings) };
      }
    },
    (draft, settings) => [...apartFromThreshold(draft, settings, index), tight, width],
  );
  const { line, nearest } = sweepOf(reach.value ? value : []);
  const { ink, accent } = theme.value;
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
        ]}
        content={{
          x,
          y: {},
          series: [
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
