// A part of a lesson, made ready: its set-up, its control, and whether the page still matches it.

import { presetJson } from "../presets/presets";
import { applicable, checkWithSolver } from "../problem/methods";
import { loadLearners } from "../runs/learning";
import { isShowable } from "../state/embed";
import { toProblemJson } from "../worlds/file";
import { kindOf } from "../worlds/kinds";
import { type Control, controlsOf, isAtTarget, isOnLearning, positionIn, positionOf } from "./controls";
import { figureFault } from "./figures";
import { asLesson, type Lesson, LessonFault, type Part } from "./format";
import { onPage, type SetUp, setUpOf } from "./setUp";

export interface Task {
  part: Part;
  before: SetUp;
  /** With the control at its target. */
  after: SetUp;
  control: Control;
}

/** The texts that are about the set-up before the move, by the names that a fault gives them. */
export const textsBeforeMove = ({ scene, question, options, move }: Part): Record<string, string> => ({
  "the scene": scene,
  "the question": question,
  ...Object.fromEntries(options.map((option, index) => [`option ${index + 1}`, option])),
  "the instruction": move.words ?? "",
});

const sorted = (entries: [string, unknown][]) =>
  entries.filter(([, value]) => value !== undefined).toSorted(([a], [b]) => a.localeCompare(b));

/** All that a lesson's claims rest on, as text. */
function fingerprint({ draft, settings, learnerSettings, view }: SetUp): string {
  const choices = [view.view ?? "convergence", view["learn.seeds"], view.penalty];
  const chosen = [applicable(settings, draft), learnerSettings].map((one) => sorted(Object.entries(one)));
  return JSON.stringify([choices, chosen]) + toProblemJson({ ...draft, title: "" });
}

/** Worlds that differ only in how they are drawn count as the same. */
function areAlike(one: SetUp, other: SetUp): boolean {
  const text = fingerprint(one);
  if (text === fingerprint(other)) return true;
  const { world } = one.draft;
  const isSameWorld = kindOf(other.draft).stepsTo?.(world)?.length === 0;
  return isSameWorld && text === fingerprint({ ...other, draft: { ...other.draft, world } });
}

/** The part's own set-up, with its control where the reader has put it. */
export function withControlAsIn({ before, control }: Task, present: SetUp): SetUp {
  if (control.construction) return control.construction.adopt(before, present);
  const position = control.read(present);
  return position === undefined ? before : control.write(before, position);
}

/** Whether the reader has changed anything but the part's own control. */
export function differsBeyondControl(task: Task, present: SetUp): boolean {
  return !areAlike(withControlAsIn(task, present), present) && !areAlike(task.before, present);
}

/** Whether the control has left its first position. */
export function isMoved({ control, before }: Task): boolean {
  if (control.construction) return control.construction.stepsLeft(onPage.value, before).length > 0;
  return positionOf(control) !== positionIn(control, before);
}

export function isMade({ part, control, after }: Task): boolean {
  if (control.construction) return control.construction.stepsLeft(onPage.value, after).length === 0;
  return isAtTarget(part.move, positionOf(control));
}

/** Throws if the solver would refuse it. */
export function checkSetUp({ draft, settings }: SetUp): void {
  checkWithSolver(toProblemJson(draft), applicable(settings, draft));
}

export const startsAtTarget = ({ words }: Control): string =>
  `${words} starts where it should go. Move it, or choose another target.`;

function targetFault({ move }: Part, before: SetUp, control: Control): string | undefined {
  const { to, within } = move;
  if (control.construction) return within && `${control.words} has one target, and no range.`;
  if (control.options && !Object.hasOwn(control.options, String(to)))
    return `${control.words} can be set to ${Object.keys(control.options).join(", ")}, and not to “${to}”.`;
  if (!control.options && !control.isRule && !Number.isFinite(to))
    return `${control.words} needs a number to be moved to.`;
  if (move.control === "timeline" && !(Number.isInteger(to) && Number(to) >= 0))
    return "the timeline is moved to a whole number of iterations.";
  if (within && !(within[0] <= Number(to) && Number(to) <= within[1]))
    return `the range from ${within[0]} to ${within[1]} must hold the target, ${to}.`;
  return isAtTarget(move, control.read(before)) ? startsAtTarget(control) : undefined;
}

export function taskOf(part: Part, index: number): Task {
  const fail = (field: string, reason: string): never => {
    throw new LessonFault(index, field, reason);
  };
  const attempt = <Result>(field: string, act: () => Result): Result => {
    try {
      return act();
    } catch (error) {
      return fail(field, (error as Error).message);
    }
  };
  if (part.preset !== undefined && !presetJson(part.preset))
    fail("the preset", `there is none called “${part.preset.slice(0, 40)}”.`);
  const before = attempt("the problem", () => setUpOf(part));
  attempt("the problem and its settings", () => checkSetUp(before));

  if (!part.question.trim()) fail("the question", "it is empty.");
  const blank = part.options.findIndex((option) => !option.trim());
  if (blank >= 0) fail(`option ${blank + 1}`, "it is empty.");
  if (part.answer === undefined) fail("the answer", "no option is marked as the right one.");
  else if (part.answer >= part.options.length)
    fail("the answer", `it counts the options from 0, so it must be below ${part.options.length}.`);
  const unknown = part.show?.find((name) => !isShowable(name));
  if (unknown !== undefined) fail("what is shown", `the page has no “${unknown.slice(0, 40)}”.`);

  const controls = controlsOf(before);
  const names = [...controls.keys()].join(", ");
  const control =
    controls.get(part.move.control) ??
    fail("the move", `this set-up has no control “${part.move.control.slice(0, 40)}”. It has ${names}.`);
  const fault = targetFault(part, before, control);
  if (fault) fail("the move", fault);
  let after: SetUp;
  try {
    after = control.write(before, part.move.to);
    checkSetUp(after);
  } catch (error) {
    const { reason, message } = error as Error & { reason?: string };
    const words = control.construction
      ? `its target is not valid. ${message}`
      : `${control.words} cannot go there. ${reason ?? message}`;
    return fail("the move", words);
  }
  if (control.construction?.stepsLeft(before, after).length === 0)
    fail("the move", `${control.words} is already like its target. Build another target.`);
  for (const field of ["scene", "question", "explanation"] as const) {
    // The move may add a constraint for the explanation to quote.
    const fault = figureFault(part[field], (field === "explanation" ? after : before).draft);
    if (fault) fail(`the ${field}`, fault);
  }
  return { part, before, after, control };
}

/** A lesson that can be taken from end to end. Otherwise it throws, and names the place. */
export async function readLesson(data: unknown): Promise<Lesson> {
  const lesson = asLesson(data);
  if (!lesson.title.trim()) throw new LessonFault(undefined, "the title", "it is empty.");
  if (lesson.parts.some(isOnLearning)) await loadLearners();
  lesson.parts.forEach(taskOf);
  return lesson;
}
