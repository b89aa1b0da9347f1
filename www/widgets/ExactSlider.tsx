import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { capitalized } from "../base/format";
import { commitNumber } from "./fields";
import { Slider, type SliderProps } from "./Slider";

const HOW = "Click to type a number, or type while on the slider.";

interface Props extends SliderProps {
  /** The value as it is shown. */
  text: string;
  /** The value as someone would type it, if that differs. */
  typed?: string;
  commit?: typeof commitNumber;
}

/** A slider whose number turns into a box on a click, on Enter, or as soon as a digit is typed. */
export function ExactSlider({ text, typed = text, commit = commitNumber, ...slider }: Props) {
  const [entry, setEntry] = useState<string | null>(null);
  const whole = useRef<HTMLDivElement>(null);
  const box = useRef<HTMLInputElement>(null);
  const isCancelled = useRef(false);
  const name = capitalized(slider.label);
  useLayoutEffect(() => {
    isCancelled.current = false;
    box.current?.focus();
    if (entry === typed) box.current?.select();
  }, [entry === null]);

  const leave = (written: string) => {
    if (!isCancelled.current && written !== typed) commit(name, written, slider.onInput);
    isCancelled.current = true;
    setEntry(null);
  };
  const onKeyDown = (event: KeyboardEvent) => {
    if (event.ctrlKey || event.metaKey) return;
    if (entry === null && /^(Enter|[\d-])$/.test(event.key))
      setEntry(event.key === "Enter" ? typed : event.key);
    else if (entry !== null && (event.key === "Enter" || event.key === "Escape")) {
      isCancelled.current = event.key === "Escape";
      whole.current?.querySelector("input")?.focus();
    } else return;
    event.preventDefault();
  };
  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: the keys are those of the slider and the box inside
    <div ref={whole} class="exact" onKeyDown={onKeyDown}>
      <Slider {...slider} />
      {entry === null ? (
        <span
          class={slider.ghost ? "readout ghost" : "readout"}
          aria-hidden="true"
          data-readout={`${name}, exact`}
          title={HOW}
          onClick={() => slider.disabled || setEntry(typed)}
        >
          {text}
        </span>
      ) : (
        <input
          ref={box}
          type="text"
          class="number"
          inputMode="decimal"
          autocomplete="off"
          aria-label={`${name}, exact`}
          data-typing
          value={entry}
          onInput={(event) => setEntry(event.currentTarget.value)}
          onBlur={(event) => leave(event.currentTarget.value.trim())}
        />
      )}
    </div>
  );
}
