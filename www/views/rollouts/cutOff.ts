// With no deadline, a sampled episode is cut off if it runs too long.

import type { Criterion, EndingShare } from "#wasm";
import { percent, whole } from "../../base/format";
import { gammaOf, horizonOf } from "../../problem/criterion";

/** Both are as in src/studies/rollouts.rs. */
const MOST_STEPS = 20_000;
const NEGLIGIBLE = 1e-5;

export const CUT_OFF = `cut off at ${whole(MOST_STEPS)} steps`;

/** Says so if some episodes were cut off while their steps still counted toward a total. */
export function cutOffRemark(endings: EndingShare[], criterion: Criterion): string | undefined {
  if (horizonOf(criterion) !== undefined || gammaOf(criterion) ** MOST_STEPS <= NEGLIGIBLE) return undefined;
  // A world with no end has no endings, and all its episodes are cut off.
  const share = endings.find(({ finish }) => finish.kind === "unfinished")?.sampled ?? 1;
  return share > 0
    ? `${percent(share)} of these episodes were ${CUT_OFF}, so their totals are incomplete.`
    : undefined;
}
