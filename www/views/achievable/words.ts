// What the status and the caption say about the picture.

import type { Draft, Snapshot, StatedConstraint, Wording } from "#wasm";
import { capitalized, exactPercent, figure, percent } from "../../base/format";
import { isChance } from "../../runs/run";

/** More totals than this do not fit in the status. */
const MOST_LISTED = 2;

const amountOf = (signal: string, total: number): string => (isChance(signal) ? percent : figure)(total);

const boundOf = ({ signal, threshold }: StatedConstraint) =>
  isChance(signal) ? exactPercent(threshold) : String(threshold).replace(/^-/, "−");

export const limitOf = (constraint: StatedConstraint): string =>
  `${constraint.signal} ${constraint.sense === "at_most" ? "≤" : "≥"} ${boundOf(constraint)}`;

function usage(constraint: StatedConstraint, total: number): string {
  const { signal, sense, threshold } = constraint;
  const excess = sense === "at_most" ? total - threshold : threshold - total;
  const amount = amountOf(signal, Math.abs(excess));
  const isMet = Math.abs(excess) <= 1e-6 * Math.abs(threshold);
  const verdict = isMet ? "" : excess > 0 ? `, a violation of ${amount}` : `, with ${amount} to spare`;
  const limit = `${boundOf(constraint)} ${sense === "at_most" ? "allowed" : "required"}`;
  return `${capitalized(signal)} ${amountOf(signal, total)} of ${limit}${verdict}.`;
}

/** `response` is null where a loop pays for ever. */
export function penaltyWording(
  draft: Draft,
  index: number,
  multiplier: number,
  response: Snapshot | null,
): Wording {
  const kind = draft.constraints[index]?.sense === "at_least" ? "bonus" : "penalty";
  const headline = `A fixed ${kind} of λ = ${figure(response?.lambda[index] ?? multiplier)}.`;
  if (!response) return { headline, detail: "No policy is best, because a loop pays for ever." };
  const usages = draft.constraints.map((constraint, at) => usage(constraint, response.totals[at] ?? 0));
  const listed = usages.length > MOST_LISTED ? [usages[index]] : usages;
  return { headline, detail: `Reward ${figure(response.reward)}. ${listed.join(" ")}` };
}

export function cornerWording(draft: Draft, signal: string, total: number, reward: number): Wording {
  const constraint = draft.constraints.find((own) => own.signal === signal);
  const spent = constraint ? usage(constraint, total) : `${capitalized(signal)} ${amountOf(signal, total)}.`;
  return { headline: "A corner: one deterministic policy.", detail: `Reward ${figure(reward)}. ${spent}` };
}

export interface Situation {
  isConstrained: boolean;
  isByHand: boolean;
  isRegularized: boolean;
  /** Another constraint has a multiplier above 0. */
  hasOtherPrices: boolean;
  hasOtherConstraints: boolean;
  isInfeasible: boolean;
  /** Some policy meets this signal's own thresholds. */
  hasAllowedPart: boolean;
  isEndless: boolean;
  /** The method has multipliers, or the user has set one. */
  hasPrice: boolean;
  /** The line would be infinitely high. */
  hasNoLine: boolean;
  outline: "exact" | "refining" | "approximate";
}

export function frontierName({ isRegularized, hasOtherPrices }: Situation): string {
  return `with ${[isRegularized && "entropy", hasOtherPrices && "other prices"].filter(Boolean).join(" and ")}`;
}

function mainPoint(situation: Situation): string {
  const { isRegularized, hasOtherPrices } = situation;
  if (!situation.isConstrained) return "Add a constraint on this signal to see its threshold and its price.";
  if (situation.hasNoLine) return "At this price a loop pays for ever, so no line lies above the set.";
  if (!situation.hasAllowedPart && situation.isInfeasible) return "None of them is feasible.";
  if (situation.isInfeasible) return "Some meet this constraint, but none meets them all.";
  if (!situation.hasPrice) return "This method has no price, so there is no line until you set one.";
  if (situation.isByHand && !hasOtherPrices)
    return isRegularized
      ? "A fixed λ picks the point where its line touches the curve, wherever the threshold is."
      : "A fixed λ picks the corner that its line touches, wherever the threshold is.";
  const resting = hasOtherPrices
    ? "the curve, which holds the other prices at their best,"
    : isRegularized
      ? "the curve"
      : "the set";
  const others = situation.hasOtherConstraints && !hasOtherPrices ? " The other prices are held at 0." : "";
  return `The line of price λ rests on ${resting} and crosses the threshold at D(λ).${others}`;
}

const OUTLINES = {
  exact: "",
  refining: "The outline is still being refined.",
  approximate: "The smallest corners are left out.",
};

export function captionOf(situation: Situation): string {
  const opening = `Each policy is a point${situation.isEndless ? ", and loops make the set endless" : ""}.`;
  return `${opening} ${mainPoint(situation)} ${OUTLINES[situation.outline]}`.trim();
}

export function hintOf({ isConstrained, isByHand }: Situation): string {
  if (isByHand) return "Click to go back to the solver.";
  return isConstrained
    ? "Point at a corner, or drag to turn the line."
    : "Point at a corner to see its policy.";
}
