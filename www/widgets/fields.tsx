import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { notice } from "../state/work";

interface TextProps {
  label: string;
  value: string;
  onCommit: (text: string) => void;
  placeholder?: string;
  numeric?: boolean;
  class?: string;
  title?: string;
  isInvalid?: boolean;
}

/** Takes effect on Enter or on leaving it, so that half-typed text is never acted on. */
export function TextBox({ label, value, onCommit, numeric, isInvalid, ...rest }: TextProps) {
  const [typed, setTyped] = useState<string | null>(null);
  return (
    <input
      type="text"
      inputMode={numeric ? "decimal" : undefined}
      aria-label={label}
      aria-invalid={isInvalid}
      autocapitalize="off"
      spellcheck={false}
      autocomplete="off"
      value={typed ?? value}
      data-typing={typed !== null}
      onInput={(event) => {
        setTyped(event.currentTarget.value);
        // The old value, typed again, makes no edit that would clear a complaint.
        notice.value = "";
      }}
      onChange={(event) => {
        onCommit(event.currentTarget.value.trim());
        setTyped(null);
      }}
      onBlur={() => setTyped(null)}
      onKeyDown={(event) => event.key === "Escape" && setTyped(null)}
      {...rest}
    />
  );
}

/** Takes a decimal comma and a typographic minus; NaN if it is no number. */
export function parseNumber(text: string): number {
  const plain = text.replace("−", "-").replace(/^(-?0?|-?\d+(?!,\d{3}$)),(?=\d+$)/, "$1.");
  return /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(plain) ? Number(plain) : Number.NaN;
}

interface NumberProps {
  label: string;
  value: number | undefined;
  onCommit: (value: number) => void;
  /** Lets the box be emptied. */
  onClear?: () => void;
  placeholder?: string;
}

/** Passes on the number that was typed for `name`, or says why it is none. */
export function commitNumber(name: string, text: string, onCommit: (value: number) => void): void {
  const number = parseNumber(text);
  if (Number.isFinite(number)) onCommit(number);
  else notice.value = `${name} must be a finite number such as 0.25${instead(text)}.`;
}

export const instead = (text: string): string =>
  text ? `, not “${text.slice(0, 40)}”` : ", and cannot be empty";

export function NumberBox({ label, value, onCommit, onClear, ...rest }: NumberProps) {
  const commit = (text: string) => (text === "" && onClear ? onClear() : commitNumber(label, text, onCommit));
  return (
    <TextBox class="number" numeric label={label} value={String(value ?? "")} onCommit={commit} {...rest} />
  );
}

export function Field({ label, children }: { label: ComponentChildren; children: ComponentChildren }) {
  return (
    // biome-ignore lint/a11y/noLabelWithoutControl: the control is among the children
    <label class="field">
      <span>{label}</span>
      {children}
    </label>
  );
}

export function NumberField(props: NumberProps) {
  return (
    <Field label={props.label}>
      <NumberBox {...props} />
    </Field>
  );
}

interface CheckProps {
  label: string;
  checked: boolean;
  onChange: (on: boolean) => void;
}

export function Check({ label, checked, onChange }: CheckProps) {
  return (
    <label class="check">
      <input type="checkbox" checked={checked} onChange={(event) => onChange(event.currentTarget.checked)} />
      {label}
    </label>
  );
}

interface CheckListProps {
  options: [name: string, label: string][];
  chosen: string[];
  onChange: (chosen: string[]) => void;
}

export function CheckList({ options, chosen, onChange }: CheckListProps) {
  const set = (name: string, on: boolean) =>
    onChange(on ? [...chosen, name] : chosen.filter((other) => other !== name));
  return options.map(([name, label]) => (
    <Check key={name} label={label} checked={chosen.includes(name)} onChange={(on) => set(name, on)} />
  ));
}
