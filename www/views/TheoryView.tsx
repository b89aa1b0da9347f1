import { useContext, useState } from "preact/hooks";
import type { Constants, Guarantee } from "#wasm";
import { Key, Plot } from "../charts/Plot";
import { startAnywhere } from "../problem/edits";
import { tauOf, useAnswer, worldOf } from "../state/answers";
import { OptimumContext } from "../state/landmarks";
import { type Run, run } from "../state/run";
import { theme } from "../state/theme";
import { draft, editDraft, editSettings, settings } from "../state/work";
import { Check } from "../widgets/fields";
import { figure } from "../widgets/format";

const CONSTANTS: [keyof Constants, string, string][] = [
  ["slater_margin", "ξ", "Slater margin"],
  ["least_visitation", "d", "least visitation"],
  ["smoothness", "ℓ", "smoothness"],
  ["measured_curvature", "", "measured curvature"],
  ["lipschitz", "ℓc", "Lipschitz constant"],
  ["box_side", "Λ", "side of the box"],
  ["computable_box_side", "", "side of the computable box"],
  ["c1", "C₁", "dual to policy"],
  ["c2", "C₂", "sum of the sides"],
  ["outer_steps", "N₁", "outer steps"],
  ["inner_steps", "N₂", "inner steps"],
  ["recovery_steps", "N₃", "recovery steps"],
];

const WORDS: Record<string, string> = {
  dual_gap: "dual gap",
  measured_dual_gap: "dual gap at the measured curvature",
  policy_distance: "policy distance",
  primal_gap: "primal gap",
  violation: "violation",
  log_policy_error: "error in log π",
  gradient_error: "gradient error",
  inexact_dual_gap: "dual gap with inexact gradients",
  inexact_dual_gap_without_momentum: "the same without momentum",
  least_lagrangian_loss: "least loss in the Lagrangian",
  reward_lost: "reward lost to entropy",
  iteration: "iteration",
  halvings: "bisection’s halvings",
  inner_steps: "inner steps",
  tau: "temperature τ",
};

const titleOf = ({ name, against }: Guarantee) => `${WORDS[name]}, by ${WORDS[against]}`;

/** What the run on screen really has, where the guarantee speaks of something that a run records. */
function measured(
  { name, against }: Guarantee,
  { trace, draft: solved }: Run,
  best: number,
): Float64Array | undefined {
  if (against !== "iteration" && against !== "halvings") return undefined;
  if (name.includes("dual_gap")) return trace.column("dual").map((dual) => Math.abs(dual - best));
  if (name === "primal_gap") return trace.column("value").map((value) => Math.abs(value - best));
  const slacks = solved.constraints.map((_, index) => trace.column("gradient", index));
  return name === "violation"
    ? slacks[0]?.map((_, at) => Math.max(0, ...slacks.map((slack) => -(slack[at] ?? 0))))
    : undefined;
}

function GuaranteeFigure({ guarantees }: { guarantees: Guarantee[] }) {
  const [title, setTitle] = useState("");
  const best = useContext(OptimumContext).value?.value;
  const guarantee = guarantees.find((one) => titleOf(one) === title) ?? guarantees[0];
  if (!guarantee) return null;
  const { ink, accent } = theme.value;
  const points = guarantee.points.filter(([x]) => x > 0);
  const errors =
    run.value && best !== undefined ? measured(guarantee, run.value, best)?.subarray(1) : undefined;
  const bound = { x: Float64Array.from(points, ([x]) => x), y: Float64Array.from(points, ([, y]) => y) };
  return (
    <figure>
      <figcaption>
        <select
          aria-label="Guarantee"
          value={titleOf(guarantee)}
          onChange={(event) => setTitle(event.currentTarget.value)}
        >
          {guarantees.map((one) => (
            <option key={titleOf(one)}>{titleOf(one)}</option>
          ))}
        </select>
        <ul>
          <Key color={ink} stroke="dashed">
            bound
          </Key>
          {errors && <Key color={accent}>this run</Key>}
        </ul>
      </figcaption>
      <Plot
        description={`The bound on ${titleOf(guarantee)} goes from ${figure(bound.y[0])} to ${figure(bound.y.at(-1))}`}
        content={{
          x: { log: true },
          y: { log: true, floor: 1e-14 },
          series: [
            { ...bound, color: ink, stroke: "dashed" },
            ...(errors
              ? [
                  {
                    x: errors.map((_, index) => index + 1),
                    y: errors,
                    color: accent,
                    stroke: "line" as const,
                  },
                ]
              : []),
          ],
        }}
      />
    </figure>
  );
}

export function TheoryView() {
  const { value: theory, fresh } = useAnswer("theory", "theory", (problem, chosen) => [
    ...worldOf(problem),
    ...tauOf(problem, chosen),
    problem.constraints,
    ...[chosen.max_iterations, chosen.tolerance, chosen.inner_steps, chosen.start, chosen.seed],
  ]);
  if (!theory) return <p class="aside">Working out the paper’s constants…</p>;
  const { failures, constants, guarantees } = theory;
  const bisecting = settings.value.method === "bisection";
  const shown = (name: keyof Constants) => {
    const bisection: Partial<Constants> = {
      outer_steps: constants.bisection_steps ?? Number.NaN,
      inner_steps: constants.bisection_inner_steps,
    };
    const value = (bisecting && name in bisection ? bisection : constants)[name] as number | null;
    if (name.endsWith("steps") && value) return value.toLocaleString("en");
    return `${name === "least_visitation" && !constants.least_visitation_is_exact ? "≥ " : ""}${figure(value)}`;
  };
  return (
    <div class={`theory${fresh ? "" : " outdated"}`}>
      <div class="lead">
        <p>
          {failures.join(" ") ||
            "Every assumption holds. The bounds are guarantees only for a paper-exact run."}
        </p>
        {constants.least_visitation === 0 && draft.value.grid ? (
          <button type="button" class="primary" onClick={() => editDraft(startAnywhere)}>
            Start anywhere
          </button>
        ) : (
          <Check
            label="Paper-exact"
            checked={!!settings.value.paper}
            onChange={(paper) => editSettings({ paper, method: bisecting ? "bisection" : "accelerated" })}
          />
        )}
      </div>
      <dl
        class="constants"
        aria-label="The paper's constants, with reward and signals rescaled to lie from 0 to 1"
      >
        {CONSTANTS.map(([name, symbol, words]) => (
          <div key={name}>
            <dt>
              {words}{" "}
              <var>
                {symbol === "ℓc" ? (
                  <>
                    ℓ<sub>c</sub>
                  </>
                ) : (
                  symbol
                )}
              </var>
            </dt>
            <dd>{shown(name)}</dd>
          </div>
        ))}
      </dl>
      <GuaranteeFigure guarantees={guarantees} />
    </div>
  );
}
