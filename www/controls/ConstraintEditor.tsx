import type { StatedConstraint } from "#wasm";
import { setConstraint } from "../problem/edits";
import { draft, editDraft, notice } from "../state/work";
import { Pick } from "../widgets/Choice";
import { Field, TextBox } from "../widgets/fields";
import { Select } from "../widgets/Select";
import { removeConstraint, renameConstraint } from "../worlds/edits";
import { kindOf } from "../worlds/kinds";
import { signalNames } from "../worlds/signals";

const SENSES = { at_most: "at most", at_least: "at least" };

export function ConstraintEditor({
  constraint,
  index,
  close,
}: {
  constraint: StatedConstraint;
  index: number;
  close: () => void;
}) {
  const rename = (name: string) => {
    if (name) editDraft((old) => renameConstraint(old, index, name));
    else notice.value = "A constraint needs a name.";
  };
  const signals = signalNames(draft.value);
  return (
    <>
      {signals.length > 1 && (
        <Field label="Signal">
          <Select
            label={`Signal of constraint ${index + 1}`}
            options={signals.map((name) => [name, name])}
            value={constraint.signal}
            onChange={rename}
          />
        </Field>
      )}
      {kindOf(draft.value).signalEdits && (
        <Field label="Name">
          <TextBox label={`Name of constraint ${index + 1}`} value={constraint.signal} onCommit={rename} />
        </Field>
      )}
      <Field label="Kind">
        <Pick
          label={`Kind of constraint ${index + 1}`}
          options={SENSES}
          value={constraint.sense}
          onChange={(sense) => editDraft((old) => setConstraint(old, index, { sense }))}
        />
      </Field>
      <button
        type="button"
        onClick={() => {
          close();
          editDraft((old) => removeConstraint(old, index));
        }}
      >
        Remove the {constraint.signal} constraint
      </button>
    </>
  );
}
