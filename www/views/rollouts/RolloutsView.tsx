import { useState } from "preact/hooks";
import type { StatedConstraint } from "#wasm";
import { figure, percent, whole } from "../../base/format";
import { Figure } from "../../charts/Figure";
import { blend } from "../../drawing/colors";
import { isDiscounted } from "../../problem/criterion";
import { useAnswer } from "../../runs/answers";
import type { Run } from "../../runs/run";
import { theme } from "../../state/theme";
import { choices, choose, prefersStillness, rollouts } from "../../state/view";
import { Pick } from "../../widgets/Choice";
import { Check } from "../../widgets/fields";
import { useShared } from "../../widgets/useShared";
import { signalColor } from "../../worlds/signals";
import { pickConstraint } from "../common";
import { Endings } from "./Endings";
import type { TotalsProps } from "./Tally";
import { Tally } from "./Tally";

const BINS = 36;

/** The threshold is an edge, so that no bar mixes episodes from both sides of it. */
function histogram(totals: Float64Array, { threshold, sense }: StatedConstraint) {
  const width = (Math.max(threshold, ...totals) - Math.min(threshold, ...totals)) / BINS;
  if (width === 0) {
    const x = Float64Array.of(threshold);
    const within = Float64Array.of(100);
    return { x, within, beyond: Float64Array.of(0), ends: [threshold, threshold + 1] };
  }
  const binOf = (total: number) =>
    sense === "at_most"
      ? Math.ceil((total - threshold) / width) - 1
      : Math.floor((total - threshold) / width);
  const bins = Array.from(totals, binOf);
  const first = Math.min(-1, ...bins);
  const shares = new Float64Array(Math.max(0, ...bins) - first + 1);
  for (const bin of bins) shares[bin - first] = (shares[bin - first] ?? 0) + 100 / totals.length;
  const breaks = (index: number) => index + first >= 0 === (sense === "at_most");
  return {
    x: shares.map((_, index) => threshold + (index + first + 0.5) * width),
    within: shares.map((share, index) => (breaks(index) ? 0 : share)),
    beyond: shares.map((share, index) => (breaks(index) ? share : 0)),
    ends: [threshold + first * width, threshold + (first + shares.length) * width],
  };
}

function Totals({
  totals,
  constraint,
  color,
  fresh,
  caveat,
  discounted,
}: TotalsProps & { discounted: boolean }) {
  const { x, within, beyond, ends } = histogram(totals, constraint);
  const { ink, muted, paper } = theme.value;
  const sum = (numbers: Float64Array) => numbers.reduce((a, b) => a + b, 0);
  const mean = sum(totals) / totals.length;
  const broken = percent(sum(beyond) / 100);
  const side = constraint.sense === "at_most" ? "above" : "below";
  const pale = blend(paper, muted, 0.55);
  return (
    <Figure
      title="Episodes"
      caption={
        caveat ??
        `A constraint bounds the average, not each episode: ${broken} of these ${whole(totals.length)} break it.`
      }
      description={`Histogram of ${constraint.signal}: the mean is ${figure(mean)}, and ${broken} of episodes are ${side} the threshold of ${figure(constraint.threshold)}`}
      outdated={!fresh}
      keys={[
        { color: ink, stroke: "dashed", name: "threshold", value: figure(constraint.threshold) },
        { color: ink, stroke: "dots", name: "mean", value: figure(mean) },
        { color, stroke: "bars", name: `${side} it`, value: broken },
      ]}
      content={{
        x: { label: `${discounted ? "discounted " : ""}${constraint.signal} of one episode`, include: ends },
        y: { label: "% of episodes", include: [0] },
        series: [
          { x, y: within, color: pale, stroke: "bars" },
          { x, y: beyond, color, stroke: "bars" },
          { x: Float64Array.of(mean), y: Float64Array.of(0), color: ink, stroke: "dots" },
        ],
        rules: [{ at: constraint.threshold, upright: true, color: ink }],
      }}
    />
  );
}

export function RolloutsView({ run }: { run: Run }) {
  const { iteration } = run.snapshot;
  const seed = Number(choices.value.seed ?? 1) >>> 0;
  const [picker, index] = pickConstraint(run.draft);
  const [moving, setMoving] = useState(!prefersStillness());
  const { value, fresh } = useAnswer("episodes", { episodes: { iteration, seed } }, () => [
    run.id,
    iteration,
    seed,
  ]);
  useShared(rollouts, value && fresh ? { paths: value.paths, moving } : null, [value, fresh, moving]);
  const constraint = run.draft.constraints[index];
  const totals = value?.totals[index];
  const caveat = value?.incomplete
    ? `${percent(value.incomplete)} of these episodes were cut off at ${whole(value.most_steps)} steps, so their totals are incomplete. The exact mean is ${figure(run.snapshot.totals[index])}.`
    : undefined;
  const spending = constraint &&
    totals && { totals, constraint, fresh, caveat, color: signalColor(run.draft, constraint.signal) };
  return (
    <>
      <div class="toolbar">
        <button type="button" onClick={() => choose("seed", String(seed + 1))}>
          New agents
        </button>
        <span class="aside">seed {seed}</span>
        <Check label="Walk" checked={moving} onChange={setMoving} />
        <Pick {...picker} />
      </div>
      {value && value.endings.length > 0 && (
        <Endings endings={value.endings} draft={run.draft} mostSteps={value.most_steps} fresh={fresh} />
      )}
      {spending &&
        (run.snapshot.chances.includes(spending.constraint.signal) ? (
          <Tally {...spending} />
        ) : (
          <Totals {...spending} discounted={isDiscounted(run.draft.criterion)} />
        ))}
      {!constraint && <p class="aside">Add a constraint to see what each episode spends of it.</p>}
    </>
  );
}
