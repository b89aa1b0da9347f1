import type { Setting } from "#wasm";
import { draft, notice } from "../state/work";
import { Check, Field, NumberField, parseNumber, TextBox } from "../widgets/fields";

type Described = Pick<Setting, "label" | "otherwise" | "kind">;

interface Props {
  setting: Described;
  value: unknown;
  /** Undefined means the default. */
  onSet: (value: unknown) => void;
}

function setMultipliers({ setting, onSet }: Props, text: string): void {
  const multipliers = text
    .split(/[\s;]+|,\s+/)
    .filter(Boolean)
    .map(parseNumber);
  const count = draft.value.constraints.length;
  if (multipliers.length === 0) onSet(undefined);
  else if (multipliers.length === count && multipliers.every(Number.isFinite)) onSet(multipliers);
  else
    notice.value = `${setting.label} needs one number for each constraint (${count}), with spaces between.`;
}

/** The control that suits a setting's kind. */
export function SettingField(props: Props) {
  const { value, onSet } = props;
  const { label, otherwise, kind } = props.setting;
  if (kind === "switch" || kind === "boolean")
    return <Check label={label} checked={!!(value ?? otherwise === "true")} onChange={onSet} />;
  if (kind === "multipliers") {
    return (
      <Field label={label}>
        <TextBox
          class="number"
          label={label}
          placeholder={otherwise}
          value={Array.isArray(value) ? value.join(" ") : ""}
          onCommit={(text) => setMultipliers(props, text)}
        />
      </Field>
    );
  }
  return (
    <NumberField
      label={label}
      placeholder={otherwise}
      value={typeof value === "number" ? value : undefined}
      onCommit={onSet}
      onClear={() => onSet(undefined)}
    />
  );
}
