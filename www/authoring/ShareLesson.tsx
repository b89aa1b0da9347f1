import { useEffect, useState } from "preact/hooks";
import { download } from "../base/download";
import { drafts } from "../lessons/drafts";
import type { Lesson } from "../lessons/format";
import { findLesson, idOf, isLocal } from "../lessons/sources";
import { readLesson } from "../lessons/task";
import { authoring, lessonId } from "../state/panels";
import { Copyable, Snippet } from "../widgets/Copyable";

export function saveLesson(lesson: Lesson): void {
  const text = `${JSON.stringify(lesson, null, 2)}\n`;
  download(lesson.title || "untitled", "lesson.json", new Blob([text], { type: "application/json" }));
}

/** The lesson that is being taken, or else written. */
export async function presentLesson(): Promise<{ id: string; lesson: Lesson }> {
  if (lessonId.value) return { id: lessonId.value, lesson: await findLesson(lessonId.value) };
  const key = authoring.value ?? "";
  const lesson = await readLesson(drafts.value.find((draft) => draft.key === key)?.lesson);
  return { id: await idOf(lesson, () => key), lesson };
}

export function ShareLesson() {
  const [shared, setShared] = useState<Awaited<ReturnType<typeof presentLesson>> | Error>();
  useEffect(() => void presentLesson().then(setShared, setShared), []);
  if (!shared) return null;
  if (shared instanceof Error) return <p class="fault">The lesson is not ready. {shared.message}</p>;
  const { id, lesson } = shared;
  const link = `${location.href.split("#")[0]}#lesson=${id}`;
  return (
    <>
      {isLocal(id) ? (
        <p>This lesson is too large for a link, so share its file.</p>
      ) : (
        <>
          <p class="aside">This link opens the lesson. Nothing is uploaded.</p>
          <Copyable label="Link" rows={2} text={link} />
          <h3>Embed it in another page</h3>
          <Snippet title={lesson.title} source={`${link}&embed=`} />
        </>
      )}
      <h3>As a file</h3>
      <p class="actions">
        <button type="button" onClick={() => saveLesson(lesson)}>
          Save the lesson file
        </button>
        <span class="aside">It opens under Lessons, or by a drop on this page.</span>
      </p>
    </>
  );
}
