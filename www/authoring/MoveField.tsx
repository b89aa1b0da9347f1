import { useState } from "preact/hooks";
import { type Control, controlsOf, positionIn } from "../lessons/controls";
import type { Move } from "../lessons/format";
import { instruction, positionWords } from "../lessons/instruction";
import type { SetUp } from "../lessons/setUp";
import { isChance } from "../runs/run";
import { wantedControl } from "../state/view";
import { Pick } from "../widgets/Choice";
import { commitChance } from "../widgets/chance";
import { commitNumber, TextBox } from "../widgets/fields";
import { useShared } from "../widgets/useShared";
import { ModelTarget } from "./ModelTarget";
import { firstMove, moveTo } from "./parts";
import { useSteady } from "./useSteady";

interface Props {
  move: Move;
  setUp: SetUp;
  onChange: (move: Move) => void;
}

function Target({ move, setUp, onChange, control }: Props & { control: Control }) {
  const { within = [Number(move.to), Number(move.to)] } = move;
  const setTarget = (to: number | string) =>
    String(to) === String(move.to) || onChange(moveTo(move.control, control, setUp, to));
  if (control.options)
    return <Pick label="Target" options={control.options} value={String(move.to)} onChange={setTarget} />;
  if (control.isRule)
    return (
      <textarea
        aria-label="Target"
        rows={3}
        spellcheck={false}
        value={String(move.to)}
        onInput={(event) => setTarget(event.currentTarget.value)}
      />
    );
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

export function MoveField({ move, setUp, onChange }: Props) {
  const controls = controlsOf(setUp);
  const control = controls.get(move.control);
  const start = control && positionIn(control, setUp);
  const usable = [...controls].filter(([name, { obstacle }]) => !obstacle || name === move.control);
  const names = Object.fromEntries(usable.map(([name, { words }]) => [name, words]));
  // The author's words were for the old target, so a new one comes without them.
  const [oldWords, setOldWords] = useState<string>();
  const offered = useSteady(move.words ? undefined : oldWords);
  const retarget = (next: Move) => {
    if (move.words && !next.words) setOldWords(move.words);
    onChange(next);
  };
  useShared(wantedControl, move.control);
  return (
    <fieldset class="move">
      <legend>To find out, the reader moves</legend>
      <div>
        <Pick<string>
          label="Control to move"
          options={control ? names : { [move.control]: "a control that is gone", ...names }}
          value={move.control}
          onChange={(name) => retarget(firstMove(name, controls.get(name) as Control, setUp))}
        />
        {control && !control.construction && (
          <>
            {start !== undefined && !control.isRule && `from ${positionWords(control, start)} `}to{" "}
            <Target {...{ move, setUp, control }} onChange={retarget} />
          </>
        )}
      </div>
      {control?.construction && <ModelTarget {...{ move, setUp, control }} onChange={retarget} />}
      <input
        type="text"
        aria-label="Instruction"
        placeholder={control && instruction(control, { ...move, words: "" })}
        value={move.words ?? ""}
        onInput={(event) => {
          setOldWords(undefined);
          onChange({ ...move, words: event.currentTarget.value || undefined });
        }}
      />
      {offered && (
        <p class="aside">
          The target has changed, so your instruction was taken out.{" "}
          <button type="button" class="quiet" onClick={() => onChange({ ...move, words: offered })}>
            Put it back
          </button>
        </p>
      )}
    </fieldset>
  );
}
