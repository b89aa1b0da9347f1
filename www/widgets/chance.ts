import { rounded } from "../base/format";
import { notice } from "../state/work";
import { instead, parseNumber } from "./fields";

/** "5%", "5" and "0.05" all mean the same: with no sign, only a number below 1 is a share. */
function parseChance(text: string): number {
  const number = parseNumber(text.replace(/\s*%$/, ""));
  return text.endsWith("%") || number >= 1 ? rounded(number / 100, 15) : number;
}

/** Passes on the chance that was typed for `name`, or says why it is none. */
export function commitChance(name: string, text: string, onCommit: (chance: number) => void): void {
  const chance = parseChance(text);
  if (chance >= 0 && chance <= 1) onCommit(chance);
  else notice.value = `${name} must be a chance from 0% to 100%${instead(text)}.`;
}
