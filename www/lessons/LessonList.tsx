import { closeDialog, lessonId } from "../state/room";
import { Dialog } from "../widgets/Dialog";
import { LESSONS } from "./lessons";

export function LessonList() {
  return (
    <Dialog title="Lessons" class="lessons" onClose={closeDialog}>
      <p class="aside">
        Each takes a few minutes: you predict, move one control, and see. Your own world is kept for you.
      </p>
      <ol>
        {LESSONS.map(({ id, title }) => (
          <li key={id}>
            <a
              href={`#lesson=${id}`}
              onClick={(event) => {
                if (event.ctrlKey || event.metaKey || event.shiftKey) return;
                event.preventDefault();
                closeDialog();
                lessonId.value = id;
              }}
            >
              {title}
            </a>
          </li>
        ))}
      </ol>
    </Dialog>
  );
}
