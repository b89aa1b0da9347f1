// The field's words, for a reader who has not met them.

/** The name, its meaning, and its other forms. */
export const TERMS: [name: string, meaning: string, ...forms: string[]][] = [
  ["agent", "Whoever makes the moves. It is told what pays, and not what to do.", "agents"],
  ["policy", "The agent’s rule: for each state, the chance of each action.", "policies"],
  ["episode", "One walk, from the start until the agent reaches an end.", "episodes"],
  ["value", "All that the agent can expect to earn by its policy, with any discount and entropy bonus."],
  ["discount", "Each later step counts γ times as much as the one before.", "discounted"],
  ["constraint", "A limit on the average total of a signal, such as risk.", "constraints"],
  ["threshold", "The most that a constraint allows, or the least that it requires.", "thresholds"],
  ["binds", "A constraint binds when it holds the agent back: all of it is used, and its price is above 0."],
  ["violation", "By how much a total is on the wrong side of its threshold.", "violated"],
  ["slack", "The room that a total has left before its threshold. It is negative for a violation."],
  [
    "feasible",
    "A policy is feasible if it meets every constraint. A problem is infeasible if none does.",
    "infeasible",
  ],
  [
    "price",
    "What the agent is charged, in reward, for each unit of a signal: the Lagrange multiplier λ.",
    "prices",
  ],
  ["primal", "The problem as it was posed. The primal value is what the present policy earns."],
  [
    "dual",
    "The best value at the prices λ, with the budgets refunded. It is never below the optimum, and meets it at the right prices.",
  ],
  [
    "Lagrangian",
    "The objective, plus each constraint’s slack times its multiplier λ. It turns the constraints into prices.",
  ],
  [
    "dual function",
    "D(λ), the highest Lagrangian of any policy at the multipliers λ. It is never below the optimum.",
  ],
  [
    "strong duality",
    "The dual function comes all the way down to the optimum, so there is no gap between them.",
  ],
  [
    "linear program",
    "A problem whose objective and constraints are all linear in its variables. A CMDP is one, in its occupancy measure.",
  ],
  [
    "occupancy measure",
    "x(s, a): how often a policy is expected to take action a in state s, with any discount.",
  ],
  [
    "flow equation",
    "It says that the occupancy that leaves a state is what starts there plus what arrives, with any discount.",
    "flow equations",
  ],
  [
    "vertex",
    "A corner of a linear program’s feasible set: a point that is no mixture of two others. With n constraints, its policy randomizes in at most n states.",
    "vertices",
  ],
  ["optimum", "The highest value of any policy that meets the constraints."],
  ["occupancy", "How often the agent is expected to be in a state, with any discount."],
  ["entropy", "How random a policy is. A small bonus for it lets the policy change smoothly."],
  ["iteration", "One round of the solver. The timeline replays them.", "iterations"],
  ["momentum", "Repeating part of the last move, to gather speed."],
  ["residual", "How far the solver’s equations still are from holding."],
  ["NPG", "Natural policy gradient: a step that makes each move likelier, the more it is worth."],
  ["CMDP", "A constrained Markov decision process. The standard one has no entropy bonus."],
  ["Q", "The value of making one move, and following the policy from then on."],
  ["seed", "The number that fixes a run’s luck, so that it can be replayed.", "seeds"],
  ["sample", "One move tried, and what came of it.", "samples"],
];

const MEANINGS = new Map(
  TERMS.flatMap(([name, meaning, ...forms]) =>
    [name, ...forms]
      .flatMap((form) => [form, form.charAt(0).toUpperCase() + form.slice(1)])
      .map((form) => [form, meaning] as const),
  ),
);

/** So that “dual function” is not taken for “dual”. */
const LONGEST_FIRST = [...MEANINGS.keys()].sort((one, other) => other.length - one.length);

/** A pattern for any of them as a whole word. */
export const TERM = `(?<![\\w-])(?:${LONGEST_FIRST.join("|")})(?![\\w-])`;

export const meaningOfTerm = (word: string): string => MEANINGS.get(word) ?? "";
