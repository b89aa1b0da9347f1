import { useEffect, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { embedded } from "../state/embed";
import { authoring } from "../state/panels";
import { lessonParts } from "../state/view";
import { notice } from "../state/work";
import { IconButton } from "../widgets/Icon";
import { offerFocus } from "../widgets/offerFocus";
import { useShared } from "../widgets/useShared";
import { COURSE } from "./course";
import { Exercise } from "./Exercise";
import { quoteFromScreen } from "./figures";
import type { Lesson } from "./format";
import { PartTabs } from "./PartTabs";
import { Prose } from "./Prose";
import { goToLesson, keepProgress, markFinished, type Place, progressIn, startAgainAt } from "./progress";
import { openSetUp } from "./setUp";
import { findLesson } from "./sources";
import { type Task, taskOf } from "./task";

interface Visit {
  task: Task;
  place: Place;
}

/** Puts the page as it is at that place. A stored place may be of an older version of the lesson. */
function visit({ parts }: Lesson, { part: wanted, guess, isSeen }: Place): Visit {
  const index = parts[wanted] ? wanted : 0;
  const task = taskOf(parts[index] as Lesson["parts"][0], index);
  const hasGuess = guess !== undefined && task.part.options[guess] !== undefined;
  const place = hasGuess ? { part: index, guess, isSeen } : { part: index };
  openSetUp(place.isSeen ? task.after : task.before);
  return { task, place };
}

function Card({ id, lesson, first }: { id: string; lesson: Lesson; first: Visit }) {
  const [{ task, place }, setVisit] = useState(first);
  const [done, setDone] = useState(() => progressIn(id).done);
  const [showsAll, setShowsAll] = useState(false);
  const card = useRef<HTMLElement>(null);
  const entry = useMemo(() => COURSE.find((one) => one.id === id), []);
  const following = entry && !embedded ? COURSE[entry.number] : undefined;
  const toDo = [...lesson.parts.keys()].filter((part) => part !== place.part && !done.includes(part));
  const isLast = toDo.length === 0;
  const goToPart = (part: number) => setVisit(visit(lesson, { part }));

  const { show } = task.part;
  useShared(lessonParts, show && !showsAll ? [...show, ...task.control.parts] : null, [task, showsAll]);
  // A plain effect would wait for the next frame, and the lesson may be left sooner.
  useLayoutEffect(() => {
    // Another tab may have done other parts.
    const all = [...new Set([...done, ...progressIn(id).done])];
    const isAtEnd = lesson.parts.every((_, part) => all.includes(part));
    keepProgress(id, { ...place, done: all, isAtEnd });
    if (all.length > done.length) setDone(all);
    if (entry && isAtEnd) markFinished(id);
  }, [place, done]);
  useEffect(() => {
    // An embed that took the focus as it loaded would scroll its host.
    if (embedded && task === first.task) return;
    scrollTo(0, 0);
    offerFocus(card.current?.querySelector<HTMLElement>(".exercise"), { preventScroll: true });
  }, [task]);

  const startAgain = () => {
    startAgainAt(id, 0);
    setDone([]);
    goToPart(0);
  };
  const [next, onNext] = ((): [string, () => void] => {
    const ahead = toDo.find((part) => part > place.part);
    const [skipped] = toDo;
    if (ahead !== undefined) return ["Go on", () => goToPart(ahead)];
    if (skipped !== undefined) return [`Go back to part ${skipped + 1}`, () => goToPart(skipped)];
    if (embedded || !entry) return ["Start again", startAgain];
    return [following ? "Next lesson" : "Finish", () => goToLesson(following?.id ?? null)];
  })();
  return (
    <section ref={card} class="lesson" aria-label="Lesson">
      <header>
        <span class="aside">
          {entry ? `${entry.chapter} · lesson ${entry.number} of ${COURSE.length}` : "Lesson"}
        </span>
        {authoring.value ? (
          <button type="button" class="quiet" onClick={() => goToLesson(null)}>
            Back to writing
          </button>
        ) : (
          !embedded && <IconButton icon="close" label="Leave the lesson" onClick={() => goToLesson(null)} />
        )}
      </header>
      <h2>
        <Prose isPlain quote={quoteFromScreen}>
          {lesson.title}
        </Prose>
      </h2>
      <Exercise
        key={task}
        {...{ task, place, next, onNext }}
        farewell={
          isLast && !following
            ? `That is the end of the ${entry && !embedded ? "course" : "lesson"}.`
            : undefined
        }
        isDone={done.includes(place.part)}
        onDone={() => setDone([...done, place.part])}
        onPlace={(reached) => setVisit({ task, place: reached })}
      />
      <footer>
        {lesson.parts.length > 1 && (
          <PartTabs count={lesson.parts.length} current={place.part} done={done} onChoose={goToPart} />
        )}
        {show && !embedded && (
          <button type="button" class="quiet" onClick={() => setShowsAll(!showsAll)}>
            {showsAll ? "Show fewer controls" : "Show all controls"}
          </button>
        )}
      </footer>
    </section>
  );
}

export function LessonCard({ id }: { id: string }) {
  const [opened, setOpened] = useState<{ lesson: Lesson; first: Visit }>();
  useEffect(() => {
    let isWanted = true;
    findLesson(id)
      .then((lesson) => isWanted && setOpened({ lesson, first: visit(lesson, progressIn(id)) }))
      .catch((error: Error) => {
        if (!isWanted) return;
        goToLesson(null);
        notice.value = `The lesson was not opened. ${error.message}`;
      });
    return () => {
      isWanted = false;
    };
  }, []);
  return opened ? <Card id={id} {...opened} /> : null;
}
