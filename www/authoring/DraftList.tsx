import { useState } from "preact/hooks";
import { counted } from "../base/format";
import { chooseFile } from "../controls/incoming";
import { deleteDraft, drafts, keepNewDraft, type LessonDraft, openDraft } from "../lessons/drafts";
import { onPage } from "../lessons/setUp";
import { findLesson } from "../lessons/sources";
import { authoring, lessonId } from "../state/panels";
import { notice } from "../state/work";
import { copyOf, newLesson } from "./parts";

async function editCopy(id: string): Promise<void> {
  try {
    openDraft(keepNewDraft(copyOf(await findLesson(id))));
  } catch (error) {
    notice.value = `The lesson was not copied. ${(error as Error).message}`;
  }
}

function Row({ draft: { key, lesson } }: { draft: LessonDraft }) {
  const [isAsking, setAsking] = useState(false);
  return (
    <li>
      <button type="button" class="quiet draft" onClick={() => openDraft(key)}>
        {lesson.title || "Untitled lesson"} <span class="aside">{counted(lesson.parts.length, "part")}</span>
      </button>
      <button
        type="button"
        class={isAsking ? "fault" : "quiet"}
        onClick={() => (isAsking ? deleteDraft(key) : setAsking(true))}
        onBlur={() => setAsking(false)}
      >
        {isAsking ? "Delete for good?" : "Delete"}
      </button>
    </li>
  );
}

export function DraftList() {
  const open = authoring.value ? null : lessonId.value;
  return (
    <section class="own">
      <h3>Your own lessons</h3>
      <ul class="rows">
        {drafts.value
          .toSorted((one, other) => other.key.localeCompare(one.key))
          .map((draft) => (
            <Row key={draft.key} draft={draft} />
          ))}
      </ul>
      <p class="actions">
        <button type="button" onClick={() => openDraft(keepNewDraft(newLesson(onPage.value)))}>
          Write a lesson
        </button>
        {open && (
          <button type="button" onClick={() => editCopy(open)}>
            Edit a copy of this lesson
          </button>
        )}
        <button type="button" onClick={chooseFile}>
          Open a lesson file
        </button>
        <span class="aside">A new lesson starts from the world on the page, and needs no code.</span>
      </p>
    </section>
  );
}
