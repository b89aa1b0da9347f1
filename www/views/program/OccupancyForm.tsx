// The linear program over the occupancy measure, and its dual.

import type { ProgramColumn, Sum, WrittenProgram } from "#wasm";
import { counted } from "../../base/format";
import { gammaOf, stopsAtEndStates } from "../../problem/criterion";
import { Words } from "../../widgets/symbols";
import { Inline, Line, subjectTo } from "./Display";
import type { Notation } from "./notation";
import { coefficient, type Names, Occupancy, Term, Terms, Variable } from "./sums";

const { raw } = String;
const MOST_ACTIONS = 12;

interface Props {
  notation: Notation;
  /** Undefined until the solver has listed the coefficients. */
  program: WrittenProgram | undefined;
  names: Names;
}

function Size({ notation: { steps, criterion }, program }: { notation: Notation; program: WrittenProgram }) {
  const size = `${counted(program.variable_count, "variable")} and ${counted(program.equation_count, "flow equation")}`;
  const sentences = [
    steps ? `Each step has ${size}.` : `It has ${size}.`,
    stopsAtEndStates(criterion) && "End states have neither.",
    program.omits_pairs && "Some actions are left out, because no policy that is sure to end takes them.",
    program.has_paying_loop &&
      "A loop here earns reward or helps a constraint. The program can send flow around it with none entering, so its optimum may be more than any policy earns.",
  ];
  return <>{sentences.filter(Boolean).join(" ")} </>;
}

function Vertex({ notation: { constraints, steps } }: { notation: Notation }) {
  const count = constraints.length;
  const places = counted(count, "state") + (steps ? ", where each step’s states count separately" : "");
  const consequence = count === 0 ? "is deterministic" : `randomizes in at most ${places}`;
  return (
    <>
      If the program has an optimum, it has one at a <Words>vertex</Words>. That policy {consequence}.
    </>
  );
}

export function LinearProgram({
  notation,
  program,
  names,
  aboutNames,
}: Props & { aboutNames: string | undefined }) {
  const { constraints, steps, tau } = notation;
  const written = (sum: Sum | undefined) =>
    sum && (
      <>
        {steps && sum.count > 0 && <span class="aside">each step adds</span>}
        <Terms
          sum={sum}
          variable={(pair) => <Occupancy pair={pair} names={names} step={steps ? "t" : undefined} />}
        />
      </>
    );
  return (
    <>
      <p>
        The totals are not linear in the policy, but they are linear in its <Words>occupancy measure</Words>,
      </p>
      <Line tex={notation.occupancy()} />
      <p>
        {tau > 0 ? (
          <>
            At <Inline tex={raw`\tau = 0`} />
          </>
        ) : (
          "So"
        )}{" "}
        the problem is a <Words>linear program</Words>:
      </p>
      <Line lead="maximize" tex={notation.total("r")}>
        {written(program?.reward)}
      </Line>
      {constraints.map((constraint, index) => (
        <Line
          key={index}
          lead={subjectTo(index)}
          tex={notation.limit(constraint, index)}
          note={<bdi>{constraint.signal}</bdi>}
        >
          {written(program?.signals[index])}
        </Line>
      ))}
      {notation.flow().map(([tex, range], index) => (
        <Line key={range} lead={subjectTo(constraints.length + index)} tex={tex} note={`for ${range}`} />
      ))}
      <Line lead="" tex={notation.nonnegative()} />
      <p>
        {program && <Size notation={notation} program={program} />}
        {aboutNames} In a visited state, the policy is <Inline tex={notation.policyFromOccupancy()} />.{" "}
        {!program?.has_paying_loop && <Vertex notation={notation} />}
      </p>
      {tau > 0 && (
        <>
          <p>
            The present <Inline tex={raw`\tau`} /> adds the entropy bonus to the objective:
          </p>
          <Line tex={notation.entropyBonus()} />
          <p>
            That term is concave in <Inline tex="x" />, so the program is no longer linear, and its optimum
            need not be a vertex. A concave objective is still enough for strong duality.
          </p>
        </>
      )}
    </>
  );
}

/** With a horizon, the state's constraints are those of one `step`. */
export function DualProgram({ notation, program, names, step }: Props & { step: number | undefined }) {
  const { constraints, criterion, steps, tau } = notation;
  const own = program?.equations.find(({ state }) => state === program.selected);
  const value = (state: number, at: number | undefined) => (
    <Variable letter="V" subscript={at} of={[names.states[state]]} />
  );
  const next = step === undefined ? undefined : step + 1;
  const inequality = (state: number, { pair, reward, signals, next: outcomes }: ProgramColumn) => {
    const charges = signals.flatMap((amount, index) =>
      amount === 0 ? [] : [{ index, factor: constraints[index]?.sense === "at_most" ? -amount : amount }],
    );
    const isLast = steps !== undefined && next === steps;
    return (
      <li key={pair} class="line">
        <bdi class="keyword">{names.actions[pair % names.actions.length]}</bdi>
        <div class="written">
          <span>
            {value(state, step)} ≥ {reward !== 0 && coefficient(reward)}
          </span>
          {charges.map(({ index, factor }, place) => (
            <Term key={index} factor={factor} isFirst={reward === 0 && place === 0}>
              <Variable letter="λ" subscript={signals.length > 1 ? index + 1 : undefined} />
            </Term>
          ))}
          <Terms
            sum={outcomes}
            variable={(to) => value(to, next)}
            factor={isLast ? 0 : gammaOf(criterion)}
            continues={reward !== 0 || charges.length > 0}
          />
        </div>
      </li>
    );
  };
  return (
    <>
      <p>
        The dual of the linear program has a variable <Inline tex={steps ? "V_t(s)" : "V(s)"} /> for each flow
        equation
        {constraints.length > 0 && (
          <>
            , and a multiplier <Inline tex={raw`\lambda`} /> for each constraint
          </>
        )}
        :
      </p>
      <Line lead="minimize" tex={notation.dualObjective()}>
        {program && (
          <>
            <Terms sum={program.start} variable={(state) => value(state, steps && 0)} />
            <Inline tex={notation.thresholdTerms()} />
          </>
        )}
      </Line>
      <Line
        lead="subject to"
        tex={notation.dualConstraint()}
        note={`for each ${steps ? "step, " : ""}state and action`}
      />
      {constraints.length > 0 && <Line lead="" tex={raw`\lambda \ge 0`} />}
      <p>
        {steps && (
          <>
            After the last step, <Inline tex={`V_{${steps}} = 0`} />.{" "}
          </>
        )}
        {stopsAtEndStates(criterion) && (
          <>
            At an end state, <Inline tex="V = 0" />.{" "}
          </>
        )}
        These are Bellman’s equations, with ≥ in place of the maximum.{" "}
        {tau > 0 ? (
          <>
            At <Inline tex={raw`\tau = 0`} />, the
          </>
        ) : (
          "The"
        )}{" "}
        smallest objective{" "}
        {constraints.length > 0 ? (
          <>
            for a fixed <Inline tex={raw`\lambda`} /> is the dual function <Inline tex={raw`D(\lambda)`} />.
          </>
        ) : (
          "is the optimum."
        )}
      </p>
      {own && (
        <>
          <p>
            The constraints for <bdi class="name">{names.states[own.state]}</bdi> are
          </p>
          <ul aria-label="Dual constraints">
            {own.outflow.slice(0, MOST_ACTIONS).map((column) => inequality(own.state, column))}
          </ul>
          {own.outflow.length > MOST_ACTIONS && <p>and {own.outflow.length - MOST_ACTIONS} more.</p>}
        </>
      )}
      {tau > 0 && (
        <>
          <p>
            At the present <Inline tex={raw`\tau`} />, a state has one constraint with a soft maximum instead.
            If <Inline tex="Q(s, a)" /> is the right side for an action, that constraint is
          </p>
          <Line tex={notation.softDualConstraint()} />
        </>
      )}
    </>
  );
}
