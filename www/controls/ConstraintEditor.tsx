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
  const label = `Name of constraint ${index + 1}`;
  return (
    <>
      <Field label="Name">
        {kindOf(draft.value).signalEdits ? (
          <TextBox label={label} value={constraint.signal} onCommit={rename} />
        ) : (
          <Select
            label={label}
            options={signalNames(draft.value).map((name) => [name, name])}
            value={constraint.signal}
            onChange={rename}
          />
        )}
      </Field>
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
