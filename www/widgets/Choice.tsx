import { Select } from "./Select";
import { wanted } from "./wanted";

interface Props<Key extends string> {
  label: string;
  options: Record<Key, string>;
  value: Key;
  onChange: (value: Key) => void;
}

interface RowProps<Key extends string> extends Omit<Props<Key>, "value"> {
  /** Undefined while none is on. */
  value: Key | undefined;
  class?: string;
  /** The name that lessons know it by. */
  control?: string;
  hints?: Partial<Record<Key, string>>;
}

/** A row of buttons of which one is on. */
export function Choice<Key extends string>({
  label,
  options,
  value,
  onChange,
  control,
  hints,
  class: look = "segments",
}: RowProps<Key>) {
  return (
    <fieldset class={look} aria-label={label} {...(control && wanted(control))}>
      {(Object.keys(options) as Key[]).map((key) => (
        <button
          key={key}
          type="button"
          aria-pressed={key === value}
          data-explain={hints?.[key]}
          onClick={() => onChange(key)}
        >
          {options[key]}
        </button>
      ))}
    </fieldset>
  );
}

/** A `Choice` with too many options for a row. With one option there is nothing to pick. */
export function Pick<Key extends string>({ options, ...rest }: Props<Key>) {
  const entries = Object.entries(options) as [Key, string][];
  return entries.length < 2 ? null : <Select class="pick" options={entries} {...rest} />;
}
