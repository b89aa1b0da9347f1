// The problem in TeX, with its own numbers. A list is one formula, in pieces between which a line may break.
// No text of the user's comes in here: signals are known by their constraints' numbers.

import type { Criterion, StatedConstraint } from "#wasm";
import { rounded } from "../../base/format";
import { gammaOf, horizonOf, stopsAtEndStates } from "../../problem/criterion";
import { texOfFigure } from "../tex";

const { raw } = String;

export const LETTERS: Record<string, string> = {
  R: "The policy’s expected total reward.",
  C: "The policy’s expected total of a constrained signal.",
  H: "The policy’s expected total entropy.",
  L: "The Lagrangian: the objective, plus each constraint’s slack times its multiplier.",
  x: "The occupancy measure: how often the policy takes an action in a state, with any discount.",
  ρ: "The probability of starting in a state.",
  P: "The probability of the next state, given a state and an action.",
  V: "The dual variable of a state’s flow equation. At the optimum it is the value of each visited state.",
  Q: "The Lagrangian reward of an action, plus the value that it is expected to lead to.",
  A: "The actions that are available in a state.",
  T: "The step at which the episode reaches an end state.",
  r: "The expected reward of an action in a state.",
  c: "The expected amount of a signal, for an action in a state.",
  s: "A state.",
  a: "An action.",
};

/** A number that the user set, with all the digits that it was given. */
const given = (value: number) => texOfFigure(String(rounded(value, 12)));

const relationOf = ({ sense }: StatedConstraint): string => (sense === "at_most" ? "≤" : "≥");

export class Notation {
  /** With a horizon, each step has its own variables. */
  readonly steps: number | undefined;
  private readonly x: string;
  private readonly indices: string;
  /** Nothing, if there is no discount. */
  private readonly discount: string;

  constructor(
    readonly criterion: Criterion,
    readonly constraints: StatedConstraint[],
    readonly tau: number,
  ) {
    this.steps = horizonOf(criterion);
    this.x = this.steps ? "x_t" : "x";
    this.indices = this.steps ? "t,s,a" : "s,a";
    this.discount = gammaOf(criterion) === 1 ? "" : raw`${given(gammaOf(criterion))}\,`;
  }

  /** A letter for one of the constraints. A lone constraint needs no number. */
  of(letter: string, index: number): string {
    return this.constraints.length > 1 ? `${letter}_{${index + 1}}` : letter;
  }

  private get weight(): string {
    return this.discount && raw`${given(gammaOf(this.criterion))}^t\,`;
  }

  private overSteps(): string {
    switch (this.criterion.kind) {
      case "discounted":
        return raw`\sum_{t=0}^{\infty}`;
      case "episodic":
        return raw`\sum_{t=0}^{T-1}`;
      case "finite_horizon":
        return raw`\sum_{t=0}^{${this.criterion.steps - 1}}`;
    }
  }

  /** The totals over proper policies can be unbounded, so there may be no best one. */
  private get best(): string {
    return this.criterion.kind === "episodic" ? raw`\sup` : raw`\max`;
  }

  objective(): string[] {
    return [raw`R(\pi)`, ...(this.tau > 0 ? [raw`{}+ ${given(this.tau)}\,H(\pi)`] : [])];
  }

  private bound(constraint: StatedConstraint): string {
    return `${relationOf(constraint)} ${given(constraint.threshold)}`;
  }

  constraint(constraint: StatedConstraint, index: number): string {
    return raw`${this.of("C", index)}(\pi) ${this.bound(constraint)}`;
  }

  reward(): string {
    return raw`R(\pi) = \mathbb{E}_\pi \Bigl[\, ${this.overSteps()} ${this.weight} r(s_t, a_t) \Bigr]`;
  }

  /** What a step adds to H. */
  surprise(): string {
    const chance = raw`${this.policy}(a_t \mid s_t)`;
    return stopsAtEndStates(this.criterion) ? raw`{-\ln ${chance}} - \ln |A(s_t)|` : raw`{-\ln ${chance}}`;
  }

  private get policy(): string {
    return this.steps ? raw`\pi_t` : raw`\pi`;
  }

  lagrangian(): string[] {
    const terms = this.constraints.map(({ sense, threshold }, index) => {
      const total = raw`${this.of("C", index)}(\pi)`;
      const less = `${threshold < 0 ? "+" : "-"} ${given(Math.abs(threshold))}`;
      const slack = sense === "at_most" ? `${given(threshold)} - ${total}` : `${total} ${less}`;
      return raw`{}+ ${this.of(raw`\lambda`, index)}\,(${slack})`;
    });
    return [raw`L(\pi, \lambda) = {}`, ...this.objective(), ...terms];
  }

  dualFunction(): string {
    return raw`D(\lambda) = ${this.best}_\pi\, L(\pi, \lambda)`;
  }

  lagrangianReward(): string[] {
    const terms = this.constraints.map(
      ({ sense }, index) =>
        raw`{} ${sense === "at_most" ? "-" : "+"} ${this.of(raw`\lambda`, index)}\,${this.of("c", index)}(s, a)`,
    );
    return ["r(s, a)", ...terms];
  }

  occupancy(): string {
    const sum = this.steps ? "" : this.overSteps();
    return raw`${this.x}(s, a) = ${sum} ${this.weight} \Pr(s_t = s,\, a_t = a)`;
  }

  total(payment: string): string {
    return raw`\sum_{${this.indices}} ${payment}(s, a)\, ${this.x}(s, a)`;
  }

  limit(constraint: StatedConstraint, index: number): string {
    return `${this.total(this.of("c", index))} ${this.bound(constraint)}`;
  }

  /** Each equation, and where it holds. */
  flow(): [formula: string[], range: string][] {
    const inflow = (x: string) => raw`${this.discount} \sum_{s',a'} P(s \mid s', a')\, ${x}(s', a')`;
    if (!this.steps) return [[[raw`\sum_a x(s, a) = \rho(s)`, `{}+ ${inflow("x")}`], "each state"]];
    const later: [string[], string] = [
      [raw`\sum_a x_t(s, a) = {}`, inflow("x_{t-1}")],
      "each state and later step",
    ];
    return [[[raw`\sum_a x_0(s, a) = \rho(s)`], "each state"], ...(this.steps > 1 ? [later] : [])];
  }

  nonnegative(): string {
    return raw`${this.x}(s, a) \ge 0`;
  }

  policyFromOccupancy(): string {
    return raw`${this.policy}(a \mid s) = ${this.x}(s, a) / \sum_{a'} ${this.x}(s, a')`;
  }

  /** What τ adds to the program's objective. */
  entropyBonus(): string {
    const ratio = raw`\ln ${this.policy}(a \mid s)`;
    const relative = stopsAtEndStates(this.criterion) ? raw`(${ratio} + \ln |A(s)|)` : ratio;
    return raw`{-${given(this.tau)}} \sum_{${this.indices}} ${this.x}(s, a)\, ${relative}`;
  }

  /** λᵀb, as terms that follow another. */
  thresholdTerms(): string[] {
    return this.constraints.map(({ sense, threshold }, index) => {
      const isAdded = sense === "at_most" ? threshold >= 0 : threshold <= 0;
      return raw`{} ${isAdded ? "+" : "-"} ${given(Math.abs(threshold))}\,${this.of(raw`\lambda`, index)}`;
    });
  }

  dualObjective(): string[] {
    return [raw`\sum_s \rho(s)\, ${this.steps ? "V_0" : "V"}(s)`, ...this.thresholdTerms()];
  }

  private get value(): string {
    return this.steps ? "V_t(s)" : "V(s)";
  }

  dualConstraint(): string[] {
    const next = this.steps ? "V_{t+1}" : "V";
    const onward = raw`{}+ ${this.discount} \sum_{s'} P(s' \mid s, a)\, ${next}(s')`;
    return [raw`${this.value} \ge {}`, ...this.lagrangianReward(), onward];
  }

  /** What takes the place of a state's dual constraints at τ > 0. */
  softDualConstraint(): string {
    const tau = given(this.tau);
    const mean = stopsAtEndStates(this.criterion) ? raw`\frac{1}{|A(s)|}` : "";
    return raw`${this.value} \ge ${tau} \ln ${mean} \sum_a \exp(Q(s, a) / ${tau})`;
  }
}
