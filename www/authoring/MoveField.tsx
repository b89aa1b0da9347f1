import { useRef } from "preact/hooks";
import { type Control, controlsOf } from "../lessons/controls";
import type { Move } from "../lessons/format";
import { instruction, positionWords } from "../lessons/instruction";
import { onPage } from "../lessons/setUp";
import { isChance } from "../runs/run";
import { wantedControl } from "../state/view";
import { Pick } from "../widgets/Choice";
import { commitChance } from "../widgets/chance";
import { commitNumber, TextBox } from "../widgets/fields";
import { useShared } from "../widgets/useShared";
import { isPreviewingMove } from "./capture";
import { firstMove, moveTo } from "./parts";

interface Props {
  move: Move;
  onChange: (move: Move) => void;
}

function Target({ move, onChange, control }: Props & { control: Control }) {
  const { within = [Number(move.to), Number(move.to)], words } = move;
  const setTarget = (to: number | string) =>
    onChange({ ...moveTo(move.control, control, onPage.value, to), words });
  if (control.options)
    return <Pick label="Target" options={control.options} value={String(move.to)} onChange={setTarget} />;
  const commit = control.signal !== undefined && isChance(control.signal) ? commitChance : commitNumber;
  const box = (label: string, value: number, onCommit: (typed: number) => void) => (
    <TextBox
      class="number"
      numeric
      label={label}
      value={positionWords(control, value).replaceAll(",", "")}
      onCommit={(text) => commit(label, text, onCommit)}
    />
  );
  return (
    <>
      {box("Target", Number(move.to), setTarget)}
      <span class="range">
        or anywhere from
        {box("Least that will do", within[0], (least) => onChange({ ...move, within: [least, within[1]] }))}
        to
        {box("Most that will do", within[1], (most) => onChange({ ...move, within: [within[0], most] }))}
      </span>
    </>
  );
}

export function MoveField({ move, onChange }: Props) {
  const controls = controlsOf(onPage.value);
  const control = controls.get(move.control);
  const position = control?.read(onPage.value);
  const held = useRef(position);
  if (!isPreviewingMove.value) held.current = position;
  const start = held.current;
  const names = Object.fromEntries([...controls].map(([name, { words }]) => [name, words]));
  useShared(wantedControl, move.control);
  return (
    <fieldset class="move">
      <legend>To find out, the reader moves</legend>
      <div>
        <Pick<string>
          label="Control to move"
          options={control ? names : { [move.control]: "a control that is gone", ...names }}
          value={move.control}
          onChange={(name) => onChange(firstMove(name, controls.get(name) as Control, onPage.value))}
        />
        {control && (
          <>
            {start !== undefined && `from ${positionWords(control, start)} `}to{" "}
            <Target {...{ move, onChange, control }} />
          </>
        )}
      </div>
      <input
        type="text"
        aria-label="Instruction"
        placeholder={control && instruction(control, { ...move, words: "" })}
        value={move.words ?? ""}
        onInput={(event) => onChange({ ...move, words: event.currentTarget.value || undefined })}
      />
    </fieldset>
  );
}
