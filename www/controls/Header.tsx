import { useEffect } from "preact/hooks";
import logo from "../logo.svg";
import { shows } from "../state/embed";
import { isInlined } from "../state/inlined";
import { showDialog, togglePresenting } from "../state/panels";
import { isDark, toggleDark } from "../state/theme";
import { lessonParts, presenting } from "../state/view";
import { canRedo, canUndo, draft, editDraft, redo, undo } from "../state/work";
import { questionChoice } from "../views/questions";
import { Choice } from "../widgets/Choice";
import { TextBox } from "../widgets/fields";
import { IconButton } from "../widgets/Icon";
import type { MenuItem } from "../widgets/Popover";
import { PopoverMenu } from "../widgets/Popover";
import { saveProblem } from "../worlds/file";
import { listenForFiles, openIncoming, picker } from "./incoming";

const MENU: MenuItem[] = [
  ["Open", "a file, or earlier work", () => showDialog("open")],
  ["Save", "the problem as a file", () => saveProblem(draft.value)],
  ["Export", "pictures and tables", () => showDialog("export")],
  ["Share", "a link or an embed", () => showDialog("share")],
  ["Presenter mode", "P", togglePresenting],
  ["Glossary", "", () => showDialog("glossary")],
  ["Keyboard shortcuts", "?", () => showDialog("shortcuts")],
];

function Editing() {
  return (
    <>
      <TextBox
        class="title"
        label="Title"
        placeholder="Untitled problem"
        value={draft.value.title}
        onCommit={(title) => editDraft((old) => ({ ...old, title }))}
      />
      <Choice class="questions" label="Question" {...questionChoice()} />
    </>
  );
}

function History() {
  return (
    <fieldset class="history" aria-label="History">
      <IconButton icon="undo" label="Undo" shortcut="Ctrl+Z" disabled={!canUndo.value} onClick={undo} />
      <IconButton icon="redo" label="Redo" shortcut="Ctrl+Shift+Z" disabled={!canRedo.value} onClick={redo} />
    </fieldset>
  );
}

export function Header() {
  useEffect(listenForFiles, []);
  return (
    <header class="top">
      <h1>
        <img src={logo} alt="" /> <span>Tightrope</span>
      </h1>
      {!lessonParts.value && <Editing />}
      {shows("palette") && <History />}
      <nav aria-label="Page">
        {presenting.value && (
          <IconButton icon="close" label="Leave presenter mode" shortcut="P" onClick={togglePresenting} />
        )}
        {!isInlined && (
          <button type="button" class="quiet" onClick={() => showDialog("lessons")}>
            Lessons
          </button>
        )}
        <button type="button" class="quiet" onClick={() => showDialog("presets")}>
          Presets
        </button>
        <PopoverMenu label="Menu" items={MENU.filter(([label]) => label !== "Share" || !isInlined)} />
        <IconButton
          icon={isDark.value ? "sun" : "moon"}
          label={isDark.value ? "Light colours" : "Dark colours"}
          onClick={toggleDark}
        />
        <input
          ref={picker}
          type="file"
          hidden
          aria-label="Problem file"
          onChange={({ currentTarget: input }) => {
            void openIncoming(input.files?.[0]);
            input.value = "";
          }}
        />
      </nav>
    </header>
  );
}
