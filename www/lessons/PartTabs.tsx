import type { ComponentChildren } from "preact";

interface Props {
  count: number;
  current: number;
  onChoose: (index: number) => void;
  children?: ComponentChildren;
}

export function PartTabs({ count, current, onChoose, children }: Props) {
  return (
    <fieldset class="segments" aria-label="Parts of the lesson">
      <span class="aside">Part</span>
      {Array.from({ length: count }, (_, index) => (
        <button key={index} type="button" aria-pressed={index === current} onClick={() => onChoose(index)}>
          {index + 1}
        </button>
      ))}
      {children}
    </fieldset>
  );
}
