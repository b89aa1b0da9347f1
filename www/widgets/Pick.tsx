interface Props {
  label: string;
  options: Record<string, string>;
  value: string;
  onChange: (value: string) => void;
}

/** A `Choice` with too many options for a row. With one option there is nothing to pick. */
export function Pick({ label, options, value, onChange }: Props) {
  if (Object.keys(options).length < 2) return null;
  return (
    <select
      class="pick"
      aria-label={label}
      value={value}
      onChange={(event) => onChange(event.currentTarget.value)}
    >
      {Object.entries(options).map(([key, words]) => (
        <option key={key} value={key}>
          {words}
        </option>
      ))}
    </select>
  );
}
