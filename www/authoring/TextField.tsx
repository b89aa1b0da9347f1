import { useRef } from "preact/hooks";
import { FIGURE, OF_A_CONSTRAINT, OF_THE_RUN } from "../lessons/figures";
import type { Move } from "../lessons/format";
import { Prose } from "../lessons/Prose";
import { draft } from "../state/work";
import { isPreviewingMove, previewMove } from "./capture";

const NEEDS_PROOF = new RegExp(String.raw`\$|${FIGURE}`);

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
  /** It is read only once this has been made. */
  afterMove?: Move;
}

/** A passage of a lesson. If it holds mathematics or a live figure, it is also shown as it will be read. */
export function TextField({ label, value, onInput, afterMove, ...rest }: Props) {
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
      {afterMove && isPreviewingMove.value && (
        <p class="proof aside">For now, the page shows the move made.</p>
      )}
      {NEEDS_PROOF.test(value) && (!afterMove || isPreviewingMove.value) && (
        <p class="proof">
          <Prose isFrozen={!afterMove && isPreviewingMove.value}>{value}</Prose>
        </p>
      )}
    </div>
  );
}
