import { useEffect, useRef } from "preact/hooks";
import logo from "../logo.svg";
import { download, toProblemJson } from "../problem/file";
import { showDialog, togglePresenting } from "../state/room";
import { readFile } from "../state/solving";
import { presenting } from "../state/view";
import { canRedo, canUndo, complaint, draft, editDraft, openWork, redo, undo } from "../state/work";
import { TextBox } from "../widgets/fields";
import { IconButton } from "../widgets/Icon";

async function openFile(file: File | undefined): Promise<void> {
  if (!file) return;
  try {
    openWork(await readFile(file));
  } catch (error) {
    complaint.value = `${file.name} was not opened. ${(error as Error).message}`;
  }
}

function save(): void {
  download(draft.value.title, "json", new Blob([toProblemJson(draft.value)], { type: "application/json" }));
}

export function Header() {
  const picker = useRef<HTMLInputElement>(null);
  useEffect(() => {
    addEventListener("dragover", (event) => event.preventDefault());
    addEventListener("drop", (event) => {
      event.preventDefault();
      void openFile(event.dataTransfer?.files[0]);
    });
  }, []);
  return (
    <header class="top">
      <h1>
        <img src={logo} alt="" /> Tightrope
      </h1>
      <TextBox
        class="title"
        label="Title"
        placeholder="Untitled problem"
        value={draft.value.title}
        onCommit={(title) => editDraft((old) => ({ ...old, title }))}
      />
      <nav aria-label="Problem">
        <IconButton icon="undo" label="Undo" shortcut="Ctrl+Z" disabled={!canUndo.value} onClick={undo} />
        <IconButton
          icon="redo"
          label="Redo"
          shortcut="Ctrl+Shift+Z"
          disabled={!canRedo.value}
          onClick={redo}
        />
        <button type="button" class="quiet featured" onClick={() => showDialog("lessons")}>
          Lessons
        </button>
        <button type="button" class="quiet" onClick={() => showDialog("presets")}>
          Presets
        </button>
        <button type="button" class="quiet" onClick={() => picker.current?.click()}>
          Open
        </button>
        <button type="button" class="quiet" onClick={save}>
          Save
        </button>
        <IconButton
          icon="present"
          label="Presenter mode"
          shortcut="P"
          pressed={presenting.value}
          onClick={togglePresenting}
        />
        <IconButton
          icon="help"
          label="Keyboard shortcuts"
          shortcut="?"
          onClick={() => showDialog("shortcuts")}
        />
        <input
          ref={picker}
          type="file"
          hidden
          aria-label="Problem file"
          onChange={({ currentTarget: input }) => {
            void openFile(input.files?.[0]);
            input.value = "";
          }}
        />
      </nav>
    </header>
  );
}
