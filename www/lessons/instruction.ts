// A move in words.

import { exactPercent, whole } from "../base/format";
import { isChance } from "../runs/run";
import { type Control, isAtTarget, positionIn, positionOf } from "./controls";
import type { Move, Position } from "./format";
import { onPage } from "./setUp";
import type { Task } from "./task";

export function positionWords({ options, signal, isRule }: Control, position: Position): string {
  if (isRule) return "this one";
  if (options) return options[String(position)] ?? String(position);
  const number = Number(position);
  if (signal !== undefined && isChance(signal)) return exactPercent(number);
  return Number.isInteger(number) ? whole(number) : String(number);
}

export const instruction = (control: Control, { words, to, within }: Move): string =>
  words?.trim() ||
  (control.construction
    ? `Change ${control.words}, one step at a time.`
    : `Set ${control.words} to ${within ? "about " : ""}${positionWords(control, to)}.`);

/** Where the control is and where it should be, for a reader who has gone past. */
function positionHint({ control, before, part }: Task, position: Position | undefined): string {
  const { to, within } = part.move;
  if (!within || position === undefined) return "";
  const [now, least, most] = [position, ...within].map((one) => positionWords(control, one));
  const isPast = (Number(position) - Number(to)) * (Number(positionIn(control, before)) - Number(to)) < 0;
  const lead = isPast && !isAtTarget(part.move, position) ? " That was too far: go back a little." : "";
  return `${lead} It is at ${now} now, and anything from ${least} to ${most} will do.`;
}

/** What the reader needs in order to get on with the move. */
export function guidance(task: Task): string {
  const { control, after } = task;
  if (!control.construction)
    return `The control is outlined in blue.${positionHint(task, positionOf(control))}`;
  const [step] = control.construction.stepsLeft(onPage.value, after);
  return step ? `Next step: ${step}` : "";
}
