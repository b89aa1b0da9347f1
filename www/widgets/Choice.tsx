interface Props<Key extends string> {
  label: string;
  options: Record<Key, string>;
  value: Key;
  onChange: (value: Key) => void;
  class?: string;
}

/** A row of buttons of which one is on. */
export function Choice<Key extends string>({
  label,
  options,
  value,
  onChange,
  class: look = "segments",
}: Props<Key>) {
  return (
    <fieldset class={look} aria-label={label}>
      {(Object.keys(options) as Key[]).map((key) => (
        <button key={key} type="button" aria-pressed={key === value} onClick={() => onChange(key)}>
          {options[key]}
        </button>
      ))}
    </fieldset>
  );
}
