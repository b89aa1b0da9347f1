import "./lessonList.css";
import { DraftList } from "../authoring/DraftList";
import { CHAPTERS, COURSE, type Entry } from "../lessons/course";
import { finished, startLesson } from "../lessons/progress";
import { Dialog } from "../widgets/Dialog";
import { Backup } from "./Backup";

function Item({ id, number, lesson }: Entry) {
  const isFinished = finished.value.includes(id);
  const isNext = COURSE.find((one) => !finished.value.includes(one.id))?.id === id;
  const start = (event: MouseEvent) => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    startLesson(id);
  };
  return (
    <li>
      <a href={`#lesson=${id}`} aria-current={isNext ? "step" : undefined} onClick={start}>
        <i
          class={isFinished ? "finished" : undefined}
          aria-hidden="true"
          data-mark={isFinished ? "✓" : number}
        />
        {lesson.title}
        {isFinished && <span class="unseen"> (finished)</span>}
      </a>
    </li>
  );
}

export function LessonList() {
  return (
    <Dialog title="Lessons" class="lessons">
      <p class="aside">
        Each takes a few minutes: you predict, change one thing, and see. Your own world is kept for you.
      </p>
      <div class="chapters">
        {CHAPTERS.map(({ title, about }) => (
          <section key={title}>
            <h3>{title}</h3>
            <p class="aside">{about}</p>
            <ul>
              {COURSE.filter(({ chapter }) => chapter === title).map((entry) => (
                <Item key={entry.id} {...entry} />
              ))}
            </ul>
          </section>
        ))}
      </div>
      <DraftList />
      <Backup />
    </Dialog>
  );
}
