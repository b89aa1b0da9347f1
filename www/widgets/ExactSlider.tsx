import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { capitalized } from "../base/format";
import { notice } from "../state/work";
import { commitNumber } from "./fields";
import { Slider, type SliderProps } from "./Slider";

const HOW = "Click to type a number, or type while on the slider.";
const STARTS_A_NUMBER = /^[\d.,+−-]$/;

interface Props extends SliderProps {
  /** The value as it is shown. */
  text: string;
  /** The value as someone would type it, if that differs. */
  typed?: string;
  commit?: typeof commitNumber;
}

/** A slider whose number turns into a box on a click, on Enter, or as soon as a number is begun. */
export function ExactSlider({ text, typed = text, commit = commitNumber, ...slider }: Props) {
  const [entry, setEntry] = useState<string | null>(null);
  const whole = useRef<HTMLDivElement>(null);
  const box = useRef<HTMLInputElement>(null);
  const isCancelled = useRef(false);
  /** The box opened on the present value, which typing replaces. */
  const isPrefilled = useRef(false);
  const name = capitalized(slider.label);
  useLayoutEffect(() => {
    isCancelled.current = false;
    box.current?.focus();
    if (isPrefilled.current) box.current?.select();
  }, [entry === null]);

  const openBox = (firstKey?: string) => {
    isPrefilled.current = firstKey === undefined;
    setEntry(firstKey ?? typed);
  };
  const leave = (written: string) => {
    // The old value, typed again, makes no edit that would clear a complaint.
    if (!isCancelled.current) notice.value = "";
    if (!isCancelled.current && written !== typed) commit(name, written, slider.onInput);
    isCancelled.current = true;
    setEntry(null);
  };
  const onKeyDown = (event: KeyboardEvent) => {
    if (event.ctrlKey || event.metaKey) return;
    if (entry === null && event.key === "Enter") openBox();
    else if (entry === null && STARTS_A_NUMBER.test(event.key)) openBox(event.key);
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
          onClick={() => slider.disabled || openBox()}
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
