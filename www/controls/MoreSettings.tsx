import type { Settings } from "#wasm";
import { applies } from "../problem/methods";
import { complaint, draft, editSettings, settings } from "../state/work";
import { Check, Field, NumberField, parseNumber, TextBox } from "../widgets/fields";

type Numeric = Exclude<keyof Settings, "method" | "start" | "paper">;

/** The name, its label, what an empty box means, and a setting that it replaces. */
const NUMBERS: [Numeric, string, string, (keyof Settings)?][] = [
  ["tolerance", "Tolerance", "1e-8"],
  ["max_iterations", "Iteration limit", "automatic"],
  ["inner_steps", "Fixed count of inner steps", "none", "inner_tolerance"],
  ["inner_tolerance", "Inner tolerance", "automatic", "inner_steps"],
  ["crpo_tolerance", "Violation let pass", "automatic"],
  ["kp", "Proportional gain", "automatic"],
  ["ki", "Integral gain", "automatic"],
  ["kd", "Derivative gain", "automatic"],
  ["epsilon", "Standard CMDP to within ε (sets τ)", "off"],
  ["seed", "Random first λ, from seed", "off", "start"],
];

function setStart(text: string): void {
  const start = text
    .split(/[\s;]+|,\s+/)
    .filter(Boolean)
    .map(parseNumber);
  const count = draft.value.constraints.length;
  if (start.length === 0) editSettings({ start: undefined });
  else if (start.length === count && start.every(Number.isFinite)) editSettings({ start, seed: undefined });
  else complaint.value = `The first λ needs one number for each constraint (${count}), with spaces between.`;
}

export function MoreSettings() {
  const chosen = settings.value;
  return (
    <>
      {NUMBERS.filter(([name]) => applies(name, chosen)).map(([name, label, placeholder, replaces]) => (
        <NumberField
          key={name}
          label={label}
          placeholder={placeholder}
          value={chosen[name]}
          onCommit={(value) => editSettings({ [replaces ?? name]: undefined, [name]: value })}
          onClear={() => editSettings({ [name]: undefined })}
        />
      ))}
      {applies("start", chosen) && (
        <Field label="First λ">
          <TextBox
            class="number"
            label="First λ"
            placeholder="0"
            value={chosen.start?.join(" ") ?? ""}
            onCommit={setStart}
          />
        </Field>
      )}
      {applies("paper", chosen) && (
        <Check
          label="Paper-exact: the theorem’s step, box and counts"
          checked={!!chosen.paper}
          onChange={(paper) => editSettings({ paper })}
        />
      )}
    </>
  );
}
