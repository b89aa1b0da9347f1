import { useRef, useState } from "preact/hooks";
import { escaped } from "../export/svg";
import { link, linkTo } from "../keep/address";
import { PARTS, type Part } from "../keep/embed";
import { saveProblem } from "../problem/file";
import { closeDialog, lessonId } from "../state/room";
import { draft } from "../state/work";
import { Dialog } from "../widgets/Dialog";
import { Check } from "../widgets/fields";

const USUAL: Part[] = ["status", "world", "charts", "timeline", "thresholds"];

function Copyable({ label, text, rows }: { label: string; text: string; rows: number }) {
  const box = useRef<HTMLTextAreaElement>(null);
  const [outcome, setOutcome] = useState({ text: "", words: "" });
  const copy = async () => {
    box.current?.select();
    try {
      await navigator.clipboard.writeText(text);
      setOutcome({ text, words: "Copied." });
    } catch {
      setOutcome({ text, words: "It is selected: copy it as you would any text." });
    }
  };
  return (
    <>
      <textarea ref={box} readOnly aria-label={label} rows={rows} value={text} />
      <p class="actions">
        <button type="button" class="primary" onClick={copy}>
          Copy the {label.toLowerCase()}
        </button>
        <span class="aside" aria-live="polite">
          {outcome.text === text && outcome.words}
        </span>
      </p>
    </>
  );
}

function Embedding() {
  const [chosen, setChosen] = useState(USUAL);
  const all = Object.keys(PARTS) as Part[];
  const source = `${linkTo()}&embed=${all.filter((part) => chosen.includes(part)).join(".") || "status"}`;
  const title = escaped(draft.value.title || "Tightrope");
  return (
    <>
      <h3>Embed it in another page</h3>
      <fieldset class="parts" aria-label="Parts to show">
        {all.map((part) => (
          <Check
            key={part}
            label={PARTS[part]}
            checked={chosen.includes(part)}
            onChange={(on) => setChosen(on ? [...chosen, part] : chosen.filter((other) => other !== part))}
          />
        ))}
      </fieldset>
      <Copyable
        label="Snippet"
        rows={3}
        text={`<iframe title="${title}" width="100%" height="680" style="border:0" loading="lazy" allow="fullscreen" src="${escaped(source)}"></iframe>`}
      />
      <a href={source} target="_blank" rel="noopener">
        Preview it in a new tab
      </a>
    </>
  );
}

export function Share() {
  return (
    <Dialog title="Share" onClose={closeDialog}>
      {link.value === null ? (
        <>
          <p>
            This problem is too large for a link. Share its file instead: it opens by a drop on this page.
          </p>
          <p class="actions">
            <button type="button" class="primary" onClick={() => saveProblem(draft.value)}>
              Save the problem file
            </button>
          </p>
        </>
      ) : (
        <>
          <p class="aside">
            {lessonId.value
              ? "This link opens the lesson."
              : "The link itself holds the problem, the settings and the view. Nothing is uploaded."}
            {location.protocol === "file:" &&
              " It names a file on this computer, so for others, share from a hosted copy."}
          </p>
          <Copyable label="Link" rows={2} text={linkTo()} />
          <Embedding />
        </>
      )}
    </Dialog>
  );
}
