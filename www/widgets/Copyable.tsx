import { useRef, useState } from "preact/hooks";
import { escaped } from "../base/markup";

export function Copyable({ label, text, rows }: { label: string; text: string; rows: number }) {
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

export function Snippet({ title, source }: { title: string; source: string }) {
  return (
    <>
      <Copyable
        label="Snippet"
        rows={3}
        text={`<iframe title="${escaped(title)}" width="100%" height="680" style="border:0" loading="lazy" allow="fullscreen" src="${escaped(source)}"></iframe>`}
      />
      <a href={source} target="_blank" rel="noopener">
        Preview it in a new tab
      </a>
    </>
  );
}
