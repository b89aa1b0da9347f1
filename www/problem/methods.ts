import type { Draft, Method, Settings } from "#wasm";

export const METHODS: Record<Method, string> = {
  accelerated: "Accelerated descent",
  gradient: "Plain descent",
  bisection: "Bisection",
  newton: "Newton",
  "frank-wolfe": "Frank–Wolfe",
  exact: "Exact (τ = 0)",
  "npg-pd": "NPG primal-dual",
  crpo: "CRPO",
  pid: "PID Lagrangian",
};

const DESCENT: Method[] = ["accelerated", "gradient"];
const PAPER: Method[] = ["accelerated", "bisection"];
const REGULARIZED: Method[] = [...DESCENT, "bisection", "newton", "frank-wolfe"];
const COMPARISON: Method[] = ["npg-pd", "crpo", "pid"];
const PRICED: Method[] = [...DESCENT, "newton", "npg-pd", "pid"];

/** The methods that each setting has an effect on; the rest apply to all. */
const APPLIES_TO: Partial<Record<keyof Settings, Method[]>> = {
  dual_step: [...DESCENT, "npg-pd"],
  policy_step: REGULARIZED,
  inner_steps: [...DESCENT, "bisection"],
  inner_tolerance: [...DESCENT, "bisection"],
  start: PRICED,
  seed: PRICED,
  paper: PAPER,
  epsilon: REGULARIZED,
  learning_rate: COMPARISON,
  crpo_tolerance: ["crpo"],
  kp: ["pid"],
  ki: ["pid"],
  kd: ["pid"],
};
const SET_BY_THEOREM: (keyof Settings)[] = ["dual_step", "policy_step", "inner_steps", "inner_tolerance"];

export const isComparison = (method?: Method): boolean => COMPARISON.includes(method as Method);
export const isRegularized = (method?: Method): boolean => REGULARIZED.includes(method as Method);

export function applies(name: keyof Settings, { method = "accelerated", paper }: Settings): boolean {
  const byTheorem = paper && PAPER.includes(method) && SET_BY_THEOREM.includes(name);
  return !byTheorem && (APPLIES_TO[name]?.includes(method) ?? true);
}

/** Why a method cannot solve a problem, if it cannot. */
export function obstacle(method: Method, draft: Draft): string | undefined {
  if (isRegularized(method) && draft.tau === 0) return "needs τ > 0";
  return method === "bisection" && draft.constraints.length > 1 ? "one constraint only" : undefined;
}

/** The user's choices stay as they are, so that they return when the method or problem does. */
export function applicable(chosen: Settings, draft: Draft): Settings {
  const candidates: Method[] = [chosen.method ?? "accelerated", "accelerated"];
  const method = candidates.find((candidate) => !obstacle(candidate, draft)) ?? "exact";
  const fits = ([name, value]: [string, unknown]) =>
    applies(name as keyof Settings, { ...chosen, method }) &&
    (!Array.isArray(value) || value.length === draft.constraints.length);
  return { ...Object.fromEntries(Object.entries(chosen).filter(fits)), method };
}
