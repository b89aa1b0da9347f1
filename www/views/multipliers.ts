// Multipliers that the user sets by hand, and the best policy for them.

import { figure } from "../base/format";
import { problemOf, useLatestAnswer } from "../runs/answers";
import { chosenStep } from "../state/step";
import { notice } from "../state/work";
import { commitNumber, instead } from "../widgets/fields";

/** Far above this, a multiplier would swamp the reward in rounding. */
const LARGEST_TYPED = 1e9;

export const isMultiplier = (number: number): boolean => number >= 0 && number <= LARGEST_TYPED;

export function commitMultiplier(name: string, text: string, onCommit: (multiplier: number) => void): void {
  commitNumber(name, text, (multiplier) => {
    if (isMultiplier(multiplier)) onCommit(multiplier);
    else notice.value = `${name} must be from 0 to ${figure(LARGEST_TYPED, 1)}${instead(text)}.`;
  });
}

/** Its value is null where a loop pays for ever. */
export function useBestResponse(multipliers: number[] | undefined) {
  const question = multipliers && {
    response: { lambda: Float64Array.from(multipliers), step: chosenStep.value },
  };
  return useLatestAnswer("response", question, problemOf);
}
