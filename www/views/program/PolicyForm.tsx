// The problem over policies, and its Lagrangian.

import { figure } from "../../base/format";
import { stopsAtEndStates } from "../../problem/criterion";
import { problemOf, useAnswer } from "../../runs/answers";
import { solverFigures } from "../../runs/onScreen";
import type { Run } from "../../runs/run";
import { Words } from "../../widgets/symbols";
import { Inline, Line, Now, subjectTo } from "./Display";
import type { Notation } from "./notation";

const { raw } = String;

interface Props {
  run: Run;
  notation: Notation;
}

function Policies({ notation: { criterion } }: { notation: Notation }) {
  switch (criterion.kind) {
    case "discounted":
      return null;
    case "episodic":
      return (
        <>
          The episode reaches an end state at step <Inline tex="T" />, and only policies that are sure to end
          (proper policies) count.{" "}
        </>
      );
    case "finite_horizon":
      return (
        <>
          Each step has its own policy <Inline tex={raw`\pi_t`} />.{" "}
          {stopsAtEndStates(criterion) && "Nothing counts after an end state. "}
        </>
      );
  }
}

export function ConstrainedProblem({ run, notation }: Props) {
  const { constraints, tau } = notation;
  const { value, totals } = solverFigures(run);
  const isOne = constraints.length === 1;
  return (
    <>
      <p>
        Choose a <Words>policy</Words> <Inline tex={raw`\pi`} /> to
      </p>
      <Line lead="maximize" tex={notation.objective()} note={<Now>{figure(value, 4)}</Now>} />
      {constraints.map((constraint, index) => (
        <Line
          key={index}
          lead={subjectTo(index)}
          tex={notation.constraint(constraint, index)}
          note={
            <>
              <bdi>{constraint.signal}</bdi> <Now>{figure(totals[index], 4)}</Now>
            </>
          }
        />
      ))}
      <p>
        The numbers <Now>in blue</Now> are those of the iteration on screen. The total reward is
      </p>
      <Line tex={notation.reward()} />
      <p>
        <Policies notation={notation} />
        {constraints.length > 0 && (
          <>
            {!isOne && "Each "}
            <Inline tex={isOne ? "C" : "C_i"} /> is the same total of its signal{" "}
            <Inline tex={isOne ? "c(s_t, a_t)" : "c_i(s_t, a_t)"} />.{" "}
          </>
        )}
        {tau > 0 && (
          <>
            The <Words>entropy</Words> <Inline tex="H" /> is the same total of{" "}
            <Inline tex={notation.surprise()} />, and its weight is <Inline tex={raw`\tau`} />.{" "}
          </>
        )}
        {tau !== run.draft.tau && (
          <Words>{`This method, as it is set, solves for τ = ${figure(tau)}.`}</Words>
        )}
      </p>
    </>
  );
}

/** A loop that pays can leave a duality gap where Slater’s condition fails. */
export function Lagrangian({ run, notation, hasPayingLoop }: Props & { hasPayingLoop: boolean }) {
  const { iteration } = run.snapshot;
  const lambda = run.trace.row("lambda", iteration);
  const hasMultipliers = lambda.length > 0 && lambda.every(Number.isFinite);
  // The run's own dual is only as exact as its inner loop, so D gets a solve of its own.
  const question = hasMultipliers ? { dual: { points: Float64Array.from(lambda), cold: false } } : undefined;
  const dual = useAnswer("dual", question, (draft, settings) => [...problemOf(draft, settings), ...lambda]);
  if (lambda.length === 0)
    return (
      <p>
        <Words>
          With no constraint there is no multiplier. The Lagrangian is the objective itself, and the dual
          function is one number, the optimum.
        </Words>
      </p>
    );
  const slacks = run.trace.row("gradient", iteration);
  const lagrangian = lambda.reduce(
    (sum, multiplier, index) => sum + multiplier * (slacks[index] ?? 0),
    solverFigures(run).value ?? Number.NaN,
  );
  return (
    <>
      <p>
        The <Words>Lagrangian</Words> drops each constraint, and pays for its <Words>slack</Words> at a price{" "}
        <Inline tex={raw`\lambda \ge 0`} />, the Lagrange multiplier.{" "}
        {hasMultipliers ? (
          <>
            With <Inline tex={raw`\lambda = {}`} />
            <Now>{lambda.map((multiplier) => figure(multiplier)).join(", ")}</Now>,
          </>
        ) : (
          "This method keeps no multipliers."
        )}
      </p>
      <Line tex={notation.lagrangian()} note={hasMultipliers && <Now>{figure(lagrangian, 4)}</Now>} />
      <p>
        The <Words>dual function</Words> is the highest Lagrangian of any policy:
      </p>
      <Line
        tex={notation.dualFunction()}
        note={
          hasMultipliers && (
            <span class={dual.fresh ? "" : "stale"}>
              <Now>{figure(dual.value?.[0], 4)}</Now>
            </span>
          )
        }
      />
      <p>
        Finding it is a problem with no constraints, whose reward is{" "}
        <Inline tex={notation.lagrangianReward()} />. A <Words>feasible</Words> policy has no negative slack,
        so <Inline tex={raw`D(\lambda)`} /> is never below the optimum. If some policy{" "}
        {hasPayingLoop ? "meets every constraint with room to spare" : "is feasible"}, a good choice of{" "}
        <Inline tex={raw`\lambda`} /> brings it as near the optimum as we like. This is{" "}
        <Words>strong duality</Words>, and it comes from the linear program.
      </p>
    </>
  );
}
