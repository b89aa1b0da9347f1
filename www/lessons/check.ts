// Checks a lesson by running each part, before its move and after it.
// This is asked of a lesson that is about to be shared. One that has been shared already must go on opening.

import { whole } from "../base/format";
import { isAtTarget, positionIn } from "./controls";
import { MISSING, quoteFrom } from "./figures";
import { type Lesson, LessonFault, type Part } from "./format";
import { figuresIn } from "./markup";
import { type RunResult, runOffScreen } from "./offScreen";
import type { SetUp } from "./setUp";
import { readLesson, startsAtTarget, type Task, taskOf, textsBeforeMove } from "./task";

/** Why the reader could not make the move, given the run that the part starts with. */
function moveFault({ part: { move }, before, control }: Task, run: RunResult): string | undefined {
  if (control.obstacle) return `the page does not offer ${control.words} here. ${control.obstacle}`;
  const theory = run.answer && "theory" in run.answer ? run.answer.theory : undefined;
  if (theory && (theory.needs_exploration || theory.theory.constants.lipschitz === 0))
    return `the page does not offer ${control.words} here. ${theory.theory.failures.join(" ")}`;
  if (control.construction) return undefined;
  const [least, most] = control.range ?? [];
  if (Number(move.to) < Number(least) || Number(move.to) > Number(most))
    return `the slider of ${control.words} goes from ${least} to ${most}, so it cannot be dragged to ${move.to}.`;
  const isTimeline = move.control === "timeline";
  if (isTimeline && Number(move.to) > run.last)
    return `the run ends at iteration ${whole(run.last)}, so the timeline cannot go to ${whole(Number(move.to))}.`;
  const start = isTimeline ? run.figures?.iteration : positionIn(control, before);
  return isAtTarget(move, start) ? startsAtTarget(control) : undefined;
}

/** Throws a `LessonFault` if a reader could not finish the part, or would find a figure missing. */
async function checkPart(part: Part, index: number, signal: AbortSignal): Promise<void> {
  const task = taskOf(part, index);
  const run = async (field: string, setUp: SetUp, question?: "theory") => {
    try {
      return await runOffScreen(setUp, signal, question);
    } catch (error) {
      signal.throwIfAborted();
      throw new LessonFault(index, field, `the run failed. ${(error as Error).message}`);
    }
  };
  const checkFigures = (texts: Record<string, string>, { draft }: SetUp, result: RunResult) => {
    const quote = quoteFrom(draft, result);
    for (const [field, text] of Object.entries(texts)) {
      const missing = figuresIn(text).find((figure) => quote(figure) === MISSING);
      if (missing) throw new LessonFault(index, field, `the run has no figure for ${missing}.`);
    }
  };
  const before = await run("the set-up", task.before, part.move.control === "paper" ? "theory" : undefined);
  const fault = moveFault(task, before);
  if (fault) throw new LessonFault(index, "the move", fault);
  checkFigures(textsBeforeMove(part), task.before, before);
  checkFigures({ "the explanation": part.explanation }, task.after, await run("the move", task.after));
}

/** An edit makes a new part, so one that has passed need not be run again. */
const passed = new WeakSet<Part>();

/** `onPart` hears of each part, from 0, as its runs begin. */
export async function checkLesson(
  lesson: Lesson,
  signal: AbortSignal,
  onPart?: (index: number) => void,
): Promise<void> {
  await readLesson(lesson);
  for (const [index, part] of lesson.parts.entries()) {
    signal.throwIfAborted();
    if (passed.has(part)) continue;
    onPart?.(index);
    await checkPart(part, index, signal);
    passed.add(part);
  }
}
