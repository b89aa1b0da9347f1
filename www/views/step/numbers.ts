// The numbers that go beside each kind of line of an algorithm, as TeX.

import type { Shows, StatedConstraint } from "#wasm";
import { counted } from "../../base/format";
import type { PerConstraint, Scalar, Trace } from "../../runs/trace";
import { tex } from "../tex";

/** One iteration, as it bears on one constraint if there is any. */
export interface Moment {
  trace: Trace;
  iteration: number;
  constraintIndex: number;
  constraint: StatedConstraint | undefined;
  /** How far its inner loop has come, once that is known. */
  inner: { steps: number; error: number } | undefined;
  /** Backward induction takes the place of the inner loop. */
  isOnePass: boolean;
}

type Renderer = (moment: Moment) => string;

const factor = (value: number) => (value < 0 ? `(${tex(value)})` : tex(value));

const now = ({ trace, constraintIndex, iteration }: Moment, name: PerConstraint) =>
  trace.column(name, constraintIndex)[iteration] ?? Number.NaN;
const scalar = ({ trace, iteration }: Moment, name: Scalar) => trace.column(name)[iteration] ?? Number.NaN;
const before = (moment: Moment): Moment => ({ ...moment, iteration: moment.iteration - 1 });

/** "old → new", or the new alone in the first iteration. */
function change(moment: Moment, read: (moment: Moment) => number): string {
  const old = moment.iteration > 0 ? String.raw`${tex(read(before(moment)))} \to ` : "";
  return old + tex(read(moment));
}

const ifConstrained =
  (render: (moment: Moment, constraint: StatedConstraint) => string): Renderer =>
  (moment) =>
    moment.constraint ? render(moment, moment.constraint) : "";

const multiplierMove: Renderer = (m) => String.raw`\lambda\text{: }${change(m, (at) => now(at, "lambda"))}`;

/** There is no gradient step on a multiplier that the presolve sets, or at a restart. */
const ifStepped = (render: Renderer): Renderer =>
  ifConstrained((m) => (Number.isNaN(now(m, "dual_step")) ? multiplierMove(m) : render(m)));

const RENDERERS: Record<Shows, Renderer> = {
  nothing: () => "",
  // The solver works out a typed rule's numbers, as plain text.
  rule: () => "",
  dual_step: ifStepped((m) => {
    const from = now(before(m), "extrapolated");
    const step = now(m, "dual_step");
    const slope = now(m, "slope");
    const lambda = now(m, "lambda");
    const isCapped = lambda < (1 - 1e-6) * (from - step * slope);
    const relation = isCapped ? String.raw`\text{, capped at }` : "=";
    return String.raw`[\,${tex(from)} - ${tex(step)} \times ${factor(slope)}\,]_+ ${relation} ${tex(lambda)}`;
  }),
  momentum: ifStepped((m) => {
    const lambda = now(m, "lambda");
    const move = lambda - now(before(m), "lambda");
    return String.raw`${tex(lambda)} + ${tex(scalar(m, "momentum"))} \times ${factor(move)} = ${tex(now(m, "extrapolated"))}`;
  }),
  multiplier_move: ifConstrained(multiplierMove),
  midpoint: ifConstrained((m) => {
    const low = scalar(before(m), "bracket_low");
    const high = scalar(before(m), "bracket_high");
    const multiplier = tex(now(m, "lambda"));
    return Number.isNaN(low)
      ? String.raw`\text{no high end yet: try } ${multiplier}`
      : `(${tex(low)} + ${tex(high)})/2 = ${multiplier}`;
  }),
  kept_half: ifConstrained(
    (m) => String.raw`\text{${now(m, "gradient") < 0 ? "low" : "high"}} = ${tex(now(m, "lambda"))}`,
  ),
  slack: ifConstrained((m, { sense, threshold }) => {
    const sign = sense === "at_most" ? -1 : 1;
    return `${tex(sign * now(m, "totals"))} - ${factor(sign * threshold)} = ${tex(now(m, "gradient"))}`;
  }),
  policy_step: (m) => String.raw`\eta = ${tex(scalar(m, "step"))}`,
  inner_loop({ inner, isOnePass }) {
    if (isOnePass) return String.raw`\text{one backward pass}`;
    return inner ? String.raw`\text{${counted(inner.steps, "step")}, error } ${tex(inner.error)}` : "";
  },
  estimate: (m) => String.raw`V(\text{start})\text{: }${change(m, (at) => scalar(at, "estimate"))}`,
  value: (m) => String.raw`V^\pi(\text{start})\text{: }${change(m, (at) => scalar(at, "value"))}`,
  gain: (m) => String.raw`\text{one step gains up to } ${tex(scalar(before(m), "residual"))}`,
  residual: (m) => String.raw`\text{residual: }${change(m, (at) => scalar(at, "residual"))}`,
};

/** Iteration 0 moves nothing: it only finds a first policy, and measures it. */
const IN_FIRST_ITERATION: Shows[] = ["inner_loop", "slack", "value", "residual"];

export const takesPart = (shows: Shows, iteration: number): boolean =>
  iteration > 0 || IN_FIRST_ITERATION.includes(shows);

export const numbersFor = (shows: Shows, moment: Moment): string =>
  takesPart(shows, moment.iteration) ? RENDERERS[shows](moment) : "";
