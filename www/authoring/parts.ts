// What a new lesson, part or move starts as.

import { rounded } from "../base/format";
import { type Control, controlsOf, positionIn } from "../lessons/controls";
import { FORMAT, type Lesson, type Move, type Part, type Position } from "../lessons/format";
import { type SetUp, setUpOf, withSetUp } from "../lessons/setUp";
import { EXAMPLE_RULES } from "../problem/rules";

/** A slider is hard to put on one number, so anything within a fifth of the distance counts. */
export function moveTo(name: string, control: Control, setUp: SetUp, to: Position): Move {
  if (control.options) return { control: name, to: name === "paper" ? to === "true" : to };
  if (control.isRule) return { control: name, to };
  const target = Number(to);
  const start = Number(positionIn(control, setUp) ?? 0);
  // A discount, a slip or a chance cannot pass 1.
  const room = Math.max(start, target) <= 1 ? 1 - target : Number.POSITIVE_INFINITY;
  const leeway = Math.min(Math.abs(target - start), Math.abs(target)) / 5;
  const round = name === "timeline" ? Math.round : (end: number) => rounded(end, 3);
  const [least, most] = control.range ?? [Number.NEGATIVE_INFINITY, Number.POSITIVE_INFINITY];
  const within: Move["within"] = [
    Math.min(target, Math.max(least, round(target - leeway))),
    Math.max(target, Math.min(most, round(target + Math.min(leeway, room / 2)))),
  ];
  return { control: name, to: target, within: within[0] < within[1] ? within : undefined };
}

/** Halfway to the farther end of a slider. */
function acrossFrom(position: number, [least, most]: [number, number]): number {
  const middle = (position + (position - least >= most - position ? least : most)) / 2;
  const round = rounded(middle, 2);
  return Math.abs(round - middle) < (most - least) / 10 ? round : rounded(middle, 12);
}

/** Somewhere other than where the control is. A model's target starts as a copy, for the author to build on. */
export function firstMove(name: string, control: Control, setUp: SetUp): Move {
  const position = positionIn(control, setUp);
  if (control.construction) return { control: name, to: position ?? {} };
  if (control.range) return moveTo(name, control, setUp, acrossFrom(Number(position), control.range));
  const options = control.isRule ? Object.values(EXAMPLE_RULES) : Object.keys(control.options ?? {});
  const isCount = ["timeline", "horizon", "learn.samples", "learn.batch"].includes(name);
  const half = Number(position ?? 0) / 2;
  const number = isCount ? Math.floor(half) || 10 : rounded(half, 2) || 0.1;
  return moveTo(name, control, setUp, options.find((option) => option !== String(position)) ?? number);
}

export function newPart(setUp: SetUp): Part {
  const [name, control] = [...controlsOf(setUp)][0] as [string, Control];
  const show = ["status", "world", "charts", "value figure", "price figure", "violation figure"];
  const move = firstMove(name, control, setUp);
  return withSetUp({ scene: "", question: "", options: ["", ""], move, explanation: "", show }, setUp);
}

export const newLesson = (setUp: SetUp): Lesson => ({ format: FORMAT, title: "", parts: [newPart(setUp)] });

export const copyOf = (lesson: Lesson): Lesson => ({
  ...lesson,
  parts: lesson.parts.map((part) => withSetUp(part, setUpOf(part))),
});
