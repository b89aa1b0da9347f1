// Update rules for the method `custom`.

export const FIRST_RULE = "lambda = max(0, lambda - 0.05 * slack)";

/** By name. The steps suit the first preset. */
export const EXAMPLE_RULES: Record<string, string> = {
  "Plain descent": FIRST_RULE,
  "Heavy ball": "v = 0.5 * v - 0.05 * slack\nlambda = max(0, lambda + v)",
  "Decaying step": "lambda = max(0, lambda - slack / sqrt(t))",
  "Multiplicative weights": "lambda = max(lambda, 1e-12) * exp(-slack)",
  Adam: [
    "m = 0.9 * m + 0.1 * slack",
    "v = 0.999 * v + 0.001 * slack^2",
    "d = sqrt(v/(1-0.999^t)) * (1-0.9^t) + 1e-8",
    "lambda = max(0, lambda - 0.05 * m / d)",
  ].join("\n"),
};

/** The lines that are not blank, each with its number from 1. */
export const linesOf = (rule: string): { number: number; text: string }[] =>
  rule
    .split("\n")
    .map((text, index) => ({ number: index + 1, text: text.trim() }))
    .filter(({ text }) => text);

export const isSameRule = (one: string, other: string): boolean =>
  one.replace(/\s/g, "") === other.replace(/\s/g, "");

export const exampleName = (rule: string): string | undefined =>
  Object.entries(EXAMPLE_RULES).find(([, example]) => isSameRule(rule, example))?.[0];
