import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { type Lesson, LessonFault } from "../lessons/format";

type Check = (lesson: Lesson, signal: AbortSignal, onPart: (index: number) => void) => Promise<unknown>;

/** Lets an action go ahead only if the lesson passes a check. A fault that is on show follows the edits, until none is left. */
export function useCheck(lesson: Lesson, onFaultyPart: (index: number) => void) {
  const [fault, setFault] = useState<{ message: string; check: Check }>();
  /** The part that an action is waiting for. */
  const [runningPart, setRunningPart] = useState<number>();
  const latest = useRef<AbortController>(undefined);

  const stop = () => {
    latest.current?.abort();
    setRunningPart(undefined);
  };
  const start = async (check: Check, act?: () => void) => {
    stop();
    latest.current = new AbortController();
    const { signal } = latest.current;
    const error = await check(lesson, signal, (index) => act && setRunningPart(index)).then(
      () => undefined,
      (error: Error) => error,
    );
    if (signal.aborted) return;
    setRunningPart(undefined);
    setFault(error && { message: error.message, check });
    if (!error) act?.();
    else if (act && error instanceof LessonFault && error.part !== undefined) onFaultyPart(error.part);
  };
  // Each change to storage in another tab gives the same lesson as a new object.
  const written = useMemo(() => JSON.stringify(lesson), [lesson]);
  useLayoutEffect(() => {
    if (fault) void start(fault.check);
    return stop;
  }, [written]);

  return {
    fault: fault?.message,
    runningPart,
    stop,
    ifPasses: (check: Check, act: () => void) => () => start(check, act),
  };
}
