import { useEffect, useState } from "preact/hooks";
import { download } from "../base/download";
import { checkLesson } from "../lessons/check";
import { drafts } from "../lessons/drafts";
import { asLesson, type Lesson } from "../lessons/format";
import { findLesson, idOf, isLocal } from "../lessons/sources";
import { authoring, lessonId } from "../state/panels";
import { Copyable, Snippet } from "../widgets/Copyable";

function saveLesson(lesson: Lesson): void {
  const text = `${JSON.stringify(lesson, null, 2)}\n`;
  download(lesson.title || "untitled", "lesson.json", new Blob([text], { type: "application/json" }));
}

/** The lesson that is being taken, or else written. Its author gets it only if every part can be finished. */
export async function presentLesson(
  signal = new AbortController().signal,
  onPart?: (index: number) => void,
): Promise<{ id: string; lesson: Lesson }> {
  const [id, key] = [lessonId.value, authoring.value];
  const lesson = id
    ? await findLesson(id)
    : asLesson(drafts.value.find((draft) => draft.key === key)?.lesson);
  if (key) await checkLesson(lesson, signal, onPart);
  return { id: id ?? (await idOf(lesson, () => key ?? "")), lesson };
}

export function ShareLesson() {
  const [shared, setShared] = useState<Awaited<ReturnType<typeof presentLesson>> | Error>();
  const [runningPart, setRunningPart] = useState<number>();
  useEffect(() => {
    const checking = new AbortController();
    presentLesson(checking.signal, setRunningPart).then(setShared, setShared);
    return () => checking.abort();
  }, []);
  if (!shared)
    return runningPart === undefined ? null : <p class="aside">Checking part {runningPart + 1}…</p>;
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
