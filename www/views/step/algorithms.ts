// Each method's iteration, line by line, with the numbers of the one on screen.

import type { Limit, Method } from "#wasm";
import type { Trace } from "../../state/trace";
import { figure } from "../../widgets/format";

/** One constraint in one iteration. */
export interface Moment {
  trace: Trace;
  iteration: number;
  constraint: number;
  limit: Limit;
}

export interface Line {
  words: string;
  tex: string;
  numbers?: (moment: Moment) => string;
  /** It stands for the whole inner loop. */
  inner?: boolean;
}

export function tex(value: number | undefined): string {
  const shown = figure(value, 4);
  if (shown === "–") return String.raw`\text{–}`;
  return shown.replace("−", "-").replace(/e(-?\d+)/, String.raw`{\cdot}10^{$1}`);
}

const factor = (value = Number.NaN) => (value < 0 ? `(${tex(value)})` : tex(value));

type Name = "lambda" | "extrapolated" | "gradient" | "totals" | "dual_step" | "slope";
const now = (moment: Moment, name: Name) => moment.trace.column(name, moment.constraint)[moment.iteration];
const before = (moment: Moment, name: Name) => now({ ...moment, iteration: moment.iteration - 1 }, name);
const scalar = (
  { trace, iteration }: Moment,
  name: "step" | "momentum" | "bracket_low" | "bracket_high",
  back = 0,
) => trace.column(name)[iteration - back] ?? Number.NaN;

const moved = (moment: Moment) =>
  String.raw`\lambda:\ ${tex(before(moment, "lambda"))} \to ${tex(now(moment, "lambda"))}`;

const dualStep = (from: string, slope: string): Line => ({
  words: "step downhill",
  tex: String.raw`\lambda \gets [\,${from} - \alpha\,${slope}\,]_+`,
  numbers: (m) =>
    String.raw`[\,${tex(before(m, "extrapolated"))} - ${tex(now(m, "dual_step"))} \times ${factor(now(m, "slope"))}\,]_+ = ${tex(now(m, "lambda"))}`,
});

const slack = (name: string): Line => ({
  words: "measure the slack",
  tex: String.raw`${name} \gets U(\pi) - b`,
  numbers(m) {
    const pair = [now(m, "totals"), m.limit.threshold];
    const [first, second] = m.limit.sense === "at_most" ? pair.reverse() : pair;
    return `${tex(first)} - ${factor(second)} = ${tex(now(m, "gradient"))}`;
  },
});

const MOMENTUM: Line = {
  words: "add momentum",
  tex: String.raw`\mu \gets \lambda + \beta\,(\lambda - \lambda_\text{old})`,
  numbers(m) {
    const [lambda, old] = [now(m, "lambda") ?? 0, before(m, "lambda") ?? 0];
    return String.raw`${tex(lambda)} + ${tex(scalar(m, "momentum"))} \times ${factor(lambda - old)} = ${tex(now(m, "extrapolated"))}`;
  },
};

const NPG: Line = {
  words: "repeat NPG",
  tex: String.raw`\pi \propto \pi^{1 - \eta\tau/(1-\gamma)} \exp(\eta\,Q/(1-\gamma))`,
  inner: true,
};

const policyStep = (words: string): Line => ({
  words,
  tex: String.raw`\pi \propto \pi\,\exp(\eta\,Q)`,
  numbers: (m) => String.raw`\eta = ${tex(scalar(m, "step"))}`,
});

const GRADIENT = String.raw`\nabla D(\lambda)`;
const LAMBDA = String.raw`\lambda`;

export const ALGORITHMS: Record<Method, Line[]> = {
  accelerated: [
    dualStep(String.raw`\mu`, String.raw`\nabla D(\mu)`),
    MOMENTUM,
    NPG,
    slack(String.raw`\nabla D(\mu)`),
  ],
  gradient: [dualStep(LAMBDA, GRADIENT), NPG, slack(GRADIENT)],
  bisection: [
    {
      words: "try the middle",
      tex: String.raw`\lambda \gets (\text{low} + \text{high})/2`,
      numbers(m) {
        const [low, high, price] = [
          scalar(m, "bracket_low", 1),
          scalar(m, "bracket_high", 1),
          tex(now(m, "lambda")),
        ];
        return Number.isNaN(low)
          ? String.raw`\text{no high end yet: try } ${price}`
          : `(${tex(low)} + ${tex(high)})/2 = ${price}`;
      },
    },
    NPG,
    slack(GRADIENT),
    {
      words: "keep one half",
      tex: String.raw`\text{if } ${GRADIENT} < 0 \text{, low} \gets \lambda \text{; else high} \gets \lambda`,
      numbers: (m) =>
        String.raw`\text{${(now(m, "gradient") ?? 0) < 0 ? "low" : "high"}} = ${tex(now(m, "lambda"))}`,
    },
  ],
  newton: [
    {
      words: "damped Newton step",
      tex: String.raw`\lambda \gets [\,\lambda - (\nabla^2 D)^{-1}\,\nabla D\,]_+`,
      numbers: moved,
    },
    NPG,
    slack(GRADIENT),
  ],
  "frank-wolfe": [
    {
      words: "head for a corner",
      tex: String.raw`\lambda \gets \lambda + \alpha\,(s - \lambda)`,
      numbers: moved,
    },
    NPG,
    slack(GRADIENT),
  ],
  exact: [
    { words: "best response", tex: String.raw`\text{add the best policy for } r + \lambda^{\!\top} g` },
    { words: "mix them", tex: String.raw`\lambda \gets \text{the best mixture’s prices}`, numbers: moved },
    slack(String.raw`\text{slack}`),
  ],
  "npg-pd": [
    dualStep(LAMBDA, String.raw`\text{slack}`),
    policyStep("one policy step"),
    slack(String.raw`\text{slack}`),
  ],
  crpo: [
    { words: "choose a goal", tex: String.raw`Q \gets \text{a violated signal’s, or else the reward’s}` },
    policyStep("one policy step"),
    slack(String.raw`\text{slack}`),
  ],
  pid: [
    policyStep("one policy step"),
    slack("-e"),
    {
      words: "set the price",
      tex: String.raw`\lambda \gets [\,K_p\,e + K_i\,I + K_d\,(\Delta e)_+\,]_+`,
      numbers: moved,
    },
  ],
};
