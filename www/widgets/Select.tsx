import type { ComponentChildren } from "preact";

interface Props<Key extends string> {
  label?: string;
  options: [value: Key, words: string][];
  value: Key;
  onChange: (value: Key) => void;
  class?: string;
  /** Options that come before the others. */
  children?: ComponentChildren;
}

export function Select<Key extends string>({ label, options, onChange, children, ...rest }: Props<Key>) {
  return (
    <select aria-label={label} onChange={(event) => onChange(event.currentTarget.value as Key)} {...rest}>
      {children}
      {options.map(([key, words]) => (
        <option key={key} value={key}>
          {words}
        </option>
      ))}
    </select>
  );
}
