import type { ComponentChildren } from "preact";

interface Props {
  count: number;
  current: number;
  /** The parts that have a tick. */
  done?: number[];
  onChoose: (index: number) => void;
  children?: ComponentChildren;
}

export function PartTabs({ count, current, done = [], onChoose, children }: Props) {
  return (
    <fieldset class="segments" aria-label="Parts of the lesson">
      <span class="aside">Part</span>
      {Array.from({ length: count }, (_, index) => (
        <button
          key={index}
          type="button"
          class={done.includes(index) ? "done" : undefined}
          title={done.includes(index) ? "Done" : undefined}
          aria-pressed={index === current}
          onClick={() => onChoose(index)}
        >
          {index + 1}
        </button>
      ))}
      {children}
    </fieldset>
  );
}
