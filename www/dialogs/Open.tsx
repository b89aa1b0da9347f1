import { useEffect, useMemo, useState } from "preact/hooks";
import { readDraft } from "#wasm";
import { chooseFile, openIncoming, typedText } from "../controls/incoming";
import { restoration } from "../lessons/backup";
import { type Autosave, autosaves, forget, openAutosave, unsaved } from "../saving/autosave";
import { Thumbnail } from "../stage/Thumbnail";
import { isInlined } from "../state/inlined";
import { leaveForOtherWork } from "../state/panels";
import { notice } from "../state/work";
import { Dialog } from "../widgets/Dialog";
import { kindOf } from "../worlds/kinds";
import { Backup } from "./Backup";

const PAGE = 12;

function draftOf({ state }: Autosave) {
  try {
    return readDraft(state.problem);
  } catch {
    return undefined;
  }
}

function Kept({ kept, onForget }: { kept: Autosave; onForget: () => void }) {
  const draft = useMemo(() => draftOf(kept), [kept.key]);
  const [sure, setSure] = useState(false);
  const title = draft ? draft.title || kindOf(draft).summary() : "Work that this version cannot read";
  const open = () => {
    leaveForOtherWork();
    try {
      openAutosave(kept);
    } catch (error) {
      notice.value = `That work was not opened. ${(error as Error).message}`;
    }
  };
  return (
    <li>
      <button type="button" class="kept" onClick={open}>
        {draft && <Thumbnail draft={draft} />}
        <strong>{title}</strong>
        <span class="aside">
          {new Date(kept.time).toLocaleString([], { dateStyle: "medium", timeStyle: "short" })}
        </span>
      </button>
      <button
        type="button"
        class="quiet"
        onClick={() => (sure ? onForget() : setSure(true))}
        onBlur={() => setSure(false)}
      >
        {sure ? "Delete for good" : "Delete"}
      </button>
    </li>
  );
}

function RestoreReport() {
  useEffect(
    () => () => {
      restoration.value = null;
    },
    [],
  );
  if (!restoration.value) return null;
  const { report, isWhole } = restoration.value;
  return (
    <p class={isWhole ? undefined : "fault"} role="alert">
      <strong>{report}</strong>
    </p>
  );
}

export function Open() {
  const [deletions, setDeletions] = useState(0);
  const kept = useMemo(autosaves, [deletions, restoration.value]);
  const text = typedText.value;
  const [listed, setListed] = useState(PAGE);
  return (
    <Dialog title="Open">
      <p class="aside">
        A problem file, a map, a spreadsheet, a list of transitions, a model from Gymnasium, NumPy or another
        library, or a link from Share. You can also drop or paste one anywhere on the page.
      </p>
      <textarea
        aria-label="Pasted problem"
        placeholder={"Paste or type here, such as:\nSFFF\nFHFH\nFFFH\nHFFG"}
        rows={5}
        wrap="off"
        spellcheck={false}
        value={text}
        onInput={(event) => {
          typedText.value = event.currentTarget.value;
        }}
      />
      <p class="actions">
        <button type="button" class={text ? "" : "primary"} onClick={chooseFile}>
          Choose a file…
        </button>
        <button
          type="button"
          class={text ? "primary" : ""}
          disabled={!text.trim()}
          onClick={() => openIncoming(text)}
        >
          Read this text
        </button>
      </p>
      {!isInlined && <h3>Your work in this browser</h3>}
      {!isInlined && <Backup />}
      <RestoreReport />
      {unsaved.value && <p class="fault">The present work could not be stored. Save it as a file.</p>}
      {kept.length === 0 && !isInlined && (
        <p class="aside">Whatever you change or bring in, outside lessons, is kept here.</p>
      )}
      <ul class="rows">
        {kept.slice(0, listed).map((one) => (
          <Kept
            key={one.key}
            kept={one}
            onForget={() => {
              forget(one);
              setDeletions(deletions + 1);
            }}
          />
        ))}
      </ul>
      {kept.length > listed && (
        <button type="button" onClick={() => setListed(listed + PAGE)}>
          Show older work
        </button>
      )}
    </Dialog>
  );
}
