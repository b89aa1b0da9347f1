import { useEffect, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { embedded } from "../state/embed";
import { authoring } from "../state/panels";
import { lessonParts } from "../state/view";
import { notice } from "../state/work";
import { IconButton } from "../widgets/Icon";
import { useShared } from "../widgets/useShared";
import { COURSE } from "./course";
import { Exercise } from "./Exercise";
import type { Lesson } from "./format";
import { PartTabs } from "./PartTabs";
import { Prose } from "./Prose";
import { goToLesson, keepPlace, markFinished, type Place, placeIn } from "./progress";
import { openSetUp } from "./setUp";
import { findLesson } from "./sources";
import { type Task, taskOf } from "./task";

interface Visit {
  task: Task;
  place: Place;
}

/** Puts the page as it is at that place. A stored place may be of an older version of the lesson. */
function visit({ parts }: Lesson, { part: wanted = 0, guess, isSeen }: Partial<Place>): Visit {
  const index = parts[wanted] ? wanted : 0;
  const task = taskOf(parts[index] as Lesson["parts"][0], index);
  const { part, control, before } = task;
  const hasGuess = guess !== undefined && part.options[guess] !== undefined;
  const place = hasGuess ? { part: index, guess, isSeen } : { part: index };
  openSetUp(place.isSeen ? control.write(before, part.move.to) : before);
  return { task, place };
}

function Card({ id, lesson, first }: { id: string; lesson: Lesson; first: Visit }) {
  const [{ task, place }, setVisit] = useState(first);
  const [showsAll, setShowsAll] = useState(false);
  const card = useRef<HTMLElement>(null);
  const entry = useMemo(() => COURSE.find((one) => one.id === id), []);
  const following = entry && !embedded ? COURSE[entry.number] : undefined;
  const isLast = place.part === lesson.parts.length - 1;
  const goToPart = (part: number) => setVisit(visit(lesson, { part }));

  const { show } = task.part;
  useShared(lessonParts, show && !showsAll ? [...show, ...task.control.parts] : null, [task, showsAll]);
  // A plain effect would wait for the next frame, and the lesson may be left sooner.
  useLayoutEffect(() => {
    const isAtEnd = isLast && place.isSeen;
    keepPlace(id, { ...place, isAtEnd });
    if (entry && isAtEnd) markFinished(id);
  }, [place]);
  useEffect(() => {
    // An embed that took the focus as it loaded would scroll its host.
    if (embedded && task === first.task) return;
    scrollTo(0, 0);
    card.current?.querySelector<HTMLElement>(".exercise")?.focus({ preventScroll: true });
  }, [task]);

  const [next, onNext] = ((): [string, () => void] => {
    if (!isLast) return ["Go on", () => goToPart(place.part + 1)];
    if (embedded || !entry) return ["Start again", () => goToPart(0)];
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
        <Prose isPlain>{lesson.title}</Prose>
      </h2>
      <Exercise
        key={task}
        {...{ task, place, next, onNext }}
        farewell={
          isLast && !following
            ? `That is the end of the ${entry && !embedded ? "course" : "lesson"}.`
            : undefined
        }
        onPlace={(reached) => setVisit({ task, place: reached })}
      />
      <footer>
        {lesson.parts.length > 1 && (
          <PartTabs count={lesson.parts.length} current={place.part} onChoose={goToPart} />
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
      .then((lesson) => isWanted && setOpened({ lesson, first: visit(lesson, placeIn(id)) }))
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
