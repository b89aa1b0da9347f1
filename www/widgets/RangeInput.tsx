import type { ComponentProps } from "preact";
import { useRef } from "preact/hooks";

/** A finger that has moved this many pixels has shown which way it goes. */
const SLOP = 8;

interface Props
  extends Pick<ComponentProps<"input">, "aria-label" | "aria-valuetext" | "disabled" | "onKeyDown"> {
  /** A whole number from 0 to `max`. */
  value: number;
  max: number;
  onMove: (value: number) => void;
  onGrab?: () => void;
}

/**
 * A browser moves a range input as soon as a finger lands on it, even one that goes on to scroll the page.
 * This one waits until the finger slides along it or taps it.
 */
export function RangeInput({ onMove, onGrab, max, ...input }: Props) {
  /** While a finger is down and not sliding: where the browser would have put the value. */
  const waiting = useRef<{ value?: number } | undefined>(undefined);
  const latestOnMove = useRef(onMove);
  latestOnMove.current = onMove;

  const followFinger = (start: PointerEvent) => {
    const touching = new AbortController();
    let isScrolling = false;
    const stopWaiting = (isMeant: boolean) => {
      const value = waiting.current?.value;
      waiting.current = undefined;
      touching.abort();
      if (isMeant && value !== undefined) latestOnMove.current(value);
    };
    const onPointerMove = ({ screenX, screenY }: PointerEvent) => {
      const [across, down] = [Math.abs(screenX - start.screenX), Math.abs(screenY - start.screenY)];
      if (isScrolling || Math.max(across, down) < SLOP) return;
      if (across > down) stopWaiting(true);
      else isScrolling = true;
    };
    const onPointerCancel = () => {
      isScrolling = true;
    };
    waiting.current = {};
    addEventListener("pointermove", onPointerMove, touching);
    addEventListener("pointercancel", onPointerCancel, touching);
    addEventListener("pointerup", () => stopWaiting(!isScrolling), touching);
    // A scroll cancels the pointer, but the browser moves the input for as long as the touch lasts.
    addEventListener("touchend", () => stopWaiting(false), touching);
    addEventListener("touchcancel", () => stopWaiting(false), touching);
  };
  return (
    <input
      type="range"
      min={0}
      max={max}
      {...input}
      onPointerDown={(event) => {
        onGrab?.();
        if (event.pointerType === "touch") followFinger(event);
      }}
      onInput={({ currentTarget: range }) => {
        if (!waiting.current) return onMove(range.valueAsNumber);
        waiting.current.value = range.valueAsNumber;
        range.valueAsNumber = input.value;
      }}
    />
  );
}
