// The live figures that a lesson's text can quote, such as {value} and {price 1}.

import type { Draft } from "#wasm";
import { exactPercent, figure, percent, whole } from "../base/format";
import { gammaOf } from "../problem/criterion";
import { figuresOnScreen, type RunFigures } from "../runs/onScreen";
import { isChance } from "../runs/run";
import { draft } from "../state/work";
import type { RunResult } from "./offScreen";

/** Lessons hold these names, so they never change. */
export const OF_THE_RUN = {
  iterations: "iterations in all",
  iteration: "the iteration on screen",
  value: "value",
  reward: "reward, without entropy",
  tau: "temperature τ",
  gamma: "discount γ",
};
export const OF_A_CONSTRAINT = { total: "total", price: "price λ", threshold: "threshold" };

const names = (figures: object) => Object.keys(figures).join("|");
export const FIGURE = String.raw`\{(?:${names(OF_THE_RUN)}|(?:${names(OF_A_CONSTRAINT)}) \d+)\}`;

function parse(braced: string): { name: string; index: number } {
  const [name = "", number] = braced.slice(1, -1).split(" ");
  return { name, index: Number(number) - 1 };
}

/** What is wrong with the first figure that names no constraint of the problem. */
export function figureFault(text: string, { constraints }: Draft): string | undefined {
  const ofConstraints = text.match(
    new RegExp(String.raw`(?<![\w}^])\{(?:${names(OF_A_CONSTRAINT)})(?: \d+)?\}`, "g"),
  );
  const faulty = ofConstraints?.find((braced) => !constraints[parse(braced).index]);
  if (faulty?.includes(" ")) return `${faulty} is of a constraint that this problem does not have.`;
  return faulty && `${faulty} needs its constraint’s number, as in {${parse(faulty).name} 1}.`;
}

/** Gives the text of a figure, from its name in braces. */
export type Quote = (braced: string) => string;

export const AWAITED = "…";
export const MISSING = "–";

function inWords(
  braced: string,
  problem: Draft,
  now: RunFigures | undefined,
  isShare: typeof isChance,
): string {
  const { name, index } = parse(braced);
  const constraint = problem.constraints[index];
  const asChance = !!constraint && isShare(constraint.signal);
  if (name === "tau") return String(problem.tau);
  if (name === "gamma") return String(gammaOf(problem.criterion));
  if (name === "threshold")
    return constraint ? (asChance ? exactPercent : String)(constraint.threshold) : MISSING;
  if (!now) return MISSING;
  if (name === "iteration" || name === "iterations")
    return now[name] === undefined ? AWAITED : whole(now[name]);
  if (name === "value" || name === "reward") return figure(now[name]);
  const total = now.totals[index];
  if (name === "total") return asChance && typeof total === "number" ? percent(total) : figure(total);
  return figure(now.lambda?.[index]);
}

export const quoteFrom =
  (problem: Draft, { figures, chances }: Pick<RunResult, "figures" | "chances">): Quote =>
  (braced) =>
    inWords(braced, problem, figures, (signal) => chances.includes(signal));

export function quoteFromScreen(braced: string): string {
  const now = figuresOnScreen();
  return now ? inWords(braced, draft.value, now, isChance) : AWAITED;
}
