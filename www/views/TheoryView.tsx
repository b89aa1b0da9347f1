import { useContext } from "preact/hooks";
import type { Constants, Guarantee, Method, Series } from "#wasm";
import { figure, whole } from "../base/format";
import { alongIterations, Figure } from "../charts/Figure";
import { pointAt } from "../charts/Plot";
import { applies, hasLine, usableMethods } from "../problem/methods";
import { useAnswer } from "../runs/answers";
import { OptimumContext, useTheory } from "../runs/landmarks";
import type { Run } from "../runs/run";
import { theme } from "../state/theme";
import { choice } from "../state/view";
import { draft, editDraft, editSettings, settings } from "../state/work";
import { Pick } from "../widgets/Choice";
import { Check } from "../widgets/fields";
import { Var, Words } from "../widgets/symbols";
import { wanted } from "../widgets/wanted";
import { setCriterion, startAnywhere } from "../worlds/edits";
import { kindOf } from "../worlds/kinds";

/** The field, its words, its symbol, and its meaning unless that is the symbol's usual one. */
const CONSTANTS: [keyof Constants, string, string, string?][] = [
  ["smoothness", "curvature bound", "ℓ"],
  [
    "measured_curvature",
    "measured curvature",
    "L",
    "The dual’s largest curvature on the way from the first λ to the best.",
  ],
  ["slater_margin", "Slater margin", "ξ"],
  [
    "least_visitation",
    "least visitation",
    "d",
    "The least share of visits that any state gets under any policy.",
  ],
  ["lipschitz", "Lipschitz constant", "ℓc", "How fast a total can change with the policy."],
  ["c1", "dual to policy", "C₁", "Turns the root of a dual gap into a distance between policies."],
  ["box_side", "side of the ideal box", "Λ"],
  [
    "computable_box_side",
    "computable box",
    "Λ̃",
    "A larger box, which can be had without knowing the optimum.",
  ],
  ["c2", "sum of the sides", "C₂", "The sides of the box Λ, added up."],
  ["outer_steps", "outer steps", "N₁", "The steps on λ. The paper also calls it T."],
  ["inner_steps", "inner steps", "N₂", "The NPG steps that the theorem asks for each gradient."],
  ["recovery_steps", "recovery steps", "N₃", "The NPG steps that find the final policy."],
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

/** Which result a bound is, as docs/paper.md lists them. */
function sourceOf(name: string, against: string): string {
  if (against === "halvings") return "Bisection’s linear rate for the dual gap";
  if (against === "dual_gap") return `The paper’s √ε bound on the ${WORDS[name]}`;
  if (against === "inner_steps") return `NPG’s linear rate for the ${WORDS[name]}`;
  return SOURCES[name] ?? `The main theorem’s O(1/T) bound on the ${WORDS[name]}`;
}

const SOURCES: Record<string, string> = {
  dual_gap: "The main theorem’s O(1/T²) bound on the dual gap",
  measured_dual_gap: "The O(1/T²) bound on the dual gap, with the measured L for the paper’s ℓ",
  inexact_dual_gap: "The bound on the dual gap with inexact gradients and momentum",
  inexact_dual_gap_without_momentum: "The bound on the dual gap with inexact gradients and no momentum",
  least_lagrangian_loss: "The quadratic lower bound on the loss in the Lagrangian",
  reward_lost: "The sandwich: entropy costs at most τ ln|A|/(1 − γ) of reward",
};

/** Below this, a dual gap is rounding. */
const FLOOR = 1e-13;

const idOf = ({ name, against }: Guarantee) => `${name} by ${against}`;

/** A quantity at each iterate of the run, if a run has it. */
function measured(
  name: string,
  { trace }: Run,
  best: number,
  distances?: Float64Array,
): Float64Array | undefined {
  if (name === "iteration" || name === "halvings")
    return trace.column("value").map((_, at) => at || Number.NaN);
  if (name.includes("dual_gap")) return trace.column("dual").map((dual) => Math.abs(dual - best));
  if (name === "primal_gap") return trace.column("value").map((value) => Math.abs(value - best));
  if (name === "violation") return trace.worstViolations();
  return name === "policy_distance" && distances?.length === trace.length ? distances : undefined;
}

function GuaranteeFigure({ guarantees, run }: { guarantees: Guarantee[]; run: Run }) {
  const titles = guarantees.map((one) => [idOf(one), `${WORDS[one.name]}, by ${WORDS[one.against]}`]);
  const picker = choice<string>("guarantee", Object.fromEntries(titles));
  const guarantee = guarantees.find((one) => idOf(one) === picker.value);
  const { name = "", against = "" } = guarantee ?? {};
  const replays = name === "policy_distance";
  const distances = useAnswer("distances", replays ? "distances" : undefined, () => [run.id, replays]).value;
  const best = useContext(OptimumContext).value?.value ?? Number.NaN;
  const { ink, accent } = theme.value;
  const { marks, ...pointer } = alongIterations();
  const points = guarantee?.points.filter(([at]) => at > 0) ?? [];
  const bound = {
    x: Float64Array.from(points, ([at]) => at),
    y: Float64Array.from(points, ([, most]) => most),
  };
  const x = measured(against, run, best)?.map((at) => (at > FLOOR ? at : Number.NaN));
  const y = x && measured(name, run, best, distances);
  const now = run.snapshot.iteration;
  const inTime = against === "iteration" || against === "halvings";
  const own: Series[] =
    x && y
      ? [
          { x, y, color: accent, stroke: "line" },
          { ...pointAt(x[now] ?? 0, y[now] ?? 0), color: accent, stroke: "dots" },
        ]
      : [];
  const remark = !y?.some(Number.isFinite)
    ? "This run has nothing to set against it."
    : against === "dual_gap"
      ? "A hundredth of the gap buys only a tenth of the error."
      : "It is for the worst case.";
  return (
    <Figure
      title="Theorem"
      caption={`${sourceOf(name, against)}. ${remark}`}
      description={`The bound on ${picker.options[picker.value]} goes from ${figure(bound.y[0])} to ${figure(bound.y.at(-1))}${y ? `. This run has ${figure(y[now])} at iteration ${now}` : ""}`}
      keys={[
        { color: ink, stroke: "dashed", name: "bound" },
        y && { color: accent, name: "run", value: figure(y[now], 2) },
      ]}
      content={{
        x: {
          log: true,
          label: inTime || !x ? WORDS[against] : `${WORDS[against]}, now ${figure(x[now], 2)}`,
        },
        y: { log: true, floor: FLOOR },
        series: [{ ...bound, color: ink, stroke: "dashed" }, ...own],
        rules: inTime ? marks.filter(({ at }) => at > 0) : [],
      }}
      {...(inTime ? pointer : {})}
    >
      <Pick label="Guarantee" {...picker} />
    </Figure>
  );
}

/** The present method if the paper's theorems cover it, or else the first that they do. */
function methodWithTheorem(): Method | undefined {
  if (draft.value.constraints.length === 0) return undefined;
  const usable = usableMethods(draft.value).map(([name]) => name);
  return [settings.value.method, ...usable].find((method) => applies("paper", { method }, draft.value));
}

/** In place of a table of blanks, where the paper says nothing about the problem. */
function NoGuarantees({ failures }: { failures: string[] }) {
  return (
    <div class="lead">
      <p>
        <Words>{failures.join(" ")}</Words>
      </p>
      {draft.value.criterion.kind !== "discounted" && (
        <button
          type="button"
          class="primary"
          onClick={() => editDraft((old) => setCriterion(old, "discounted"))}
        >
          Use a discount
        </button>
      )}
    </div>
  );
}

/** Nearly every painted world has one start, so that alone is no cause for alarm. */
function standing(failures: string[], needsExploration: boolean): string {
  if (needsExploration && failures.length === 1)
    return "The blanks below need the paper’s assumption that the agent may start anywhere.";
  return (
    failures.join(" ") || "Every assumption holds. The bounds are guarantees only for a paper-exact run."
  );
}

export function TheoryView({ run }: { run: Run }) {
  const { value: answer, fresh } = useTheory();
  if (!answer) return <p class="aside">Working out the paper’s constants…</p>;
  const { failures, constants, guarantees } = answer.theory;
  if (constants.lipschitz === 0) return <NoGuarantees failures={failures} />;
  const bisecting = hasLine(settings.value, "midpoint");
  const paperMethod = methodWithTheorem();
  const shown = (name: keyof Constants) => {
    const bisection: Partial<Constants> = {
      outer_steps: constants.bisection_steps ?? Number.NaN,
      inner_steps: constants.bisection_inner_steps,
    };
    const value = (bisecting && name in bisection ? bisection : constants)[name] as number | null;
    if (name.endsWith("steps") && value) return whole(value);
    return `${name === "least_visitation" && !constants.least_visitation_is_exact ? "≥ " : ""}${figure(value)}`;
  };
  return (
    <>
      <GuaranteeFigure guarantees={guarantees} run={run} />
      <div class="lead">
        <p>
          <Words>{standing(failures, answer.needs_exploration)}</Words>
        </p>
        {answer.needs_exploration && kindOf(draft.value).startAnywhere ? (
          <button type="button" onClick={() => editDraft(startAnywhere)}>
            Start anywhere
          </button>
        ) : (
          paperMethod && (
            <span {...wanted("paper")}>
              <Check
                label="Paper-exact"
                checked={!!settings.value.paper}
                onChange={(paper) => editSettings({ paper, method: paperMethod })}
              />
            </span>
          )
        )}
      </div>
      <dl class={`constants${fresh ? "" : " outdated"}`}>
        {CONSTANTS.map(([name, words, symbol, meaning]) => (
          <div key={name}>
            <dt>
              {words} <Var meaning={meaning}>{symbol === "ℓc" ? "ℓ" : symbol}</Var>
              {symbol === "ℓc" && <sub>c</sub>}
            </dt>
            <dd>{shown(name)}</dd>
          </div>
        ))}
      </dl>
      <p class="footnote">
        As in Ying, Ding and Lavaei (2022), with reward and signals rescaled to lie from 0 to 1.
      </p>
    </>
  );
}
