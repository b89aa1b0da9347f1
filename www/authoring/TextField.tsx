import { useRef } from "preact/hooks";
import { OF_A_CONSTRAINT, OF_THE_RUN, type Quote } from "../lessons/figures";
import type { Move } from "../lessons/format";
import { draft } from "../state/work";
import { Proof } from "./Proof";
import { previewMove } from "./preview";

function figures(): [name: string, words: string][] {
  const ofConstraints = draft.value.constraints.flatMap(({ signal }, index) =>
    Object.entries(OF_A_CONSTRAINT).map(([name, words]): [string, string] => [
      `${name} ${index + 1}`,
      `${signal}: ${words}`,
    ]),
  );
  return [...Object.entries(OF_THE_RUN), ...ofConstraints];
}

interface Props {
  label: string;
  value: string;
  onInput: (text: string) => void;
  placeholder: string;
  rows: number;
  quote: Quote;
  /** It is read only once this has been made. */
  afterMove?: Move;
}

export function TextField({ label, value, onInput, quote, afterMove, ...rest }: Props) {
  const box = useRef<HTMLTextAreaElement>(null);
  const insert = (name: string) => {
    if (!box.current) return;
    box.current.setRangeText(`{${name}}`, box.current.selectionStart, box.current.selectionEnd, "end");
    box.current.focus();
    onInput(box.current.value);
  };
  return (
    <div class="passage" onFocusIn={(event) => afterMove && previewMove(afterMove, event.currentTarget)}>
      <span>{label}</span>
      <select
        aria-label={`Quote a live figure in the ${label.toLowerCase()}`}
        onChange={({ currentTarget: list }) => {
          insert(list.value);
          list.value = "";
        }}
      >
        <option value="">Quote a live figure…</option>
        {figures().map(([name, words]) => (
          <option key={name} value={name}>
            {words}
          </option>
        ))}
      </select>
      <textarea
        ref={box}
        aria-label={label}
        value={value}
        onInput={(event) => onInput(event.currentTarget.value)}
        {...rest}
      />
      <Proof text={value} quote={quote} />
      {afterMove && <p class="aside">While you write here, the page shows the move made.</p>}
    </div>
  );
}
