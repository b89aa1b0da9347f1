import "./authoring.css";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { saveBackup } from "../lessons/backup";
import { checkLesson } from "../lessons/check";
import { drafts, keepDraft } from "../lessons/drafts";
import { type Lesson, MOST_PARTS, type Part } from "../lessons/format";
import { PartTabs } from "../lessons/PartTabs";
import { goToLesson, startAgainAt } from "../lessons/progress";
import { onPage, withSetUp } from "../lessons/setUp";
import { idOf } from "../lessons/sources";
import { readLesson } from "../lessons/task";
import { authoring, showDialog } from "../state/panels";
import { notice } from "../state/work";
import { IconButton } from "../widgets/Icon";
import { offerFocus } from "../widgets/offerFocus";
import { capture } from "./capture";
import { lastPartOf, noteLastPart } from "./lastPart";
import { PartForm } from "./PartForm";
import { newPart } from "./parts";
import { useCheck } from "./useCheck";
import { useSteady } from "./useSteady";

const draftOf = (name: string) => drafts.value.find(({ key }) => key === name);

function Editor({ name, lesson, isStored }: { name: string; lesson: Lesson; isStored: boolean }) {
  const [wanted, setWanted] = useState(() => ({ index: lastPartOf(name) }));
  const title = useRef<HTMLInputElement>(null);
  const index = Math.min(wanted.index, lesson.parts.length - 1);
  const part = lesson.parts[index] as Part;

  const edit = (change: (old: Lesson) => Partial<Lesson>) => {
    const old = draftOf(name)?.lesson;
    if (old) keepDraft(name, { ...old, ...change(old) });
  };
  const editPart = (change: (old: Part) => Part) =>
    edit(({ parts }) => ({ parts: parts.map((old, place) => (place === index ? change(old) : old)) }));

  useLayoutEffect(() => {
    noteLastPart(name, index);
    const partOf = () => draftOf(name)?.lesson.parts[index];
    return capture(name, partOf, {
      onChange: (setUp) => editPart((old) => withSetUp(old, setUp)),
      onOutdated: () => setWanted((old) => ({ ...old })),
    });
  }, [wanted, index]);
  useEffect(() => offerFocus(title.current), []);

  const { ifPasses, stop, ...check } = useCheck(
    lesson,
    (faulty) => faulty === index || setWanted({ index: faulty }),
  );
  const { fault, runningPart } = useSteady(check);

  const preview = async () => {
    const id = await idOf(lesson, () => name);
    goToLesson(id);
    startAgainAt(id, index);
  };
  const addPart = () => {
    edit(({ parts }) => ({ parts: parts.toSpliced(index + 1, 0, newPart(onPage.value)) }));
    setWanted({ index: index + 1 });
  };
  const removePart = () => {
    if (!confirm(`Remove part ${index + 1}, with its text and its world?`)) return;
    edit(({ parts }) => ({ parts: parts.toSpliced(index, 1) }));
    setWanted({ index: Math.max(0, index - 1) });
  };
  const close = () => {
    authoring.value = null;
  };
  return (
    <section class="lesson editor" aria-label="Write a lesson">
      <header>
        <input
          ref={title}
          type="text"
          aria-label="Title of the lesson"
          placeholder="Title of the lesson"
          value={lesson.title}
          onInput={({ currentTarget }) => edit(() => ({ title: currentTarget.value }))}
        />
        <IconButton icon="close" label="Stop writing" onClick={close} />
      </header>
      <PartTabs count={lesson.parts.length} current={index} onChoose={(index) => setWanted({ index })}>
        {lesson.parts.length < MOST_PARTS && (
          <button type="button" class="quiet" onClick={addPart}>
            Add a part
          </button>
        )}
        {lesson.parts.length > 1 && (
          <button type="button" class="quiet" onClick={removePart}>
            Remove this part
          </button>
        )}
      </PartTabs>
      <div class="form">
        <p class="aside">
          The part starts from the page as you leave it: paint, move sliders, choose a view.
        </p>
        <PartForm
          key={`${index} of ${lesson.parts.length}`}
          part={part}
          onChange={(changes) => editPart((old) => ({ ...old, ...changes }))}
        />
      </div>
      {runningPart !== undefined && (
        <p class="aside" aria-live="polite">
          Checking part {runningPart + 1} of {lesson.parts.length}…{" "}
          <button type="button" class="quiet" onClick={stop}>
            Stop
          </button>
        </p>
      )}
      {fault && (
        <p class="fault" role="alert">
          {fault}
        </p>
      )}
      <footer class="actions">
        <button type="button" class="primary" onClick={ifPasses(readLesson, preview)}>
          Preview
        </button>
        <button type="button" onClick={ifPasses(checkLesson, () => showDialog("share"))}>
          Share the lesson
        </button>
        {isStored ? (
          <span class="aside">Draft kept.</span>
        ) : (
          <button type="button" class="fault" onClick={saveBackup}>
            This browser cannot keep it. Save a backup
          </button>
        )}
      </footer>
    </section>
  );
}

export function LessonEditor({ name }: { name: string }) {
  const draft = draftOf(name);
  useEffect(() => {
    if (draft) return;
    authoring.value = null;
    notice.value = "That lesson is not kept in this browser. Ask its author for the link under Share.";
  }, [!draft]);
  return draft ? <Editor name={name} lesson={draft.lesson} isStored={draft.isStored} /> : null;
}
