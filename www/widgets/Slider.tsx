import type { ComponentChildren } from "preact";
import { useRef } from "preact/hooks";
import { clamp, figure, rounded } from "../base/format";
import { beginGesture, endGesture } from "../state/work";
import { RangeInput } from "./RangeInput";

const STEPS = 400;

/** Between a value and its share of the way along the track. */
export interface Track {
  toValue(share: number): number;
  toShare(value: number): number;
}

export function logTrack(least: number, most: number): Track {
  return {
    toValue: (share) => rounded(least * (most / least) ** share, 2),
    toShare: (value) => Math.log(value / least) / Math.log(most / least),
  };
}

export interface SliderProps {
  label: string;
  value: number;
  track: Track;
  onInput: (value: number) => void;
  color?: string;
  disabled?: boolean;
  /** The value is not the user's, but where the automatic choice happens to be. */
  ghost?: boolean;
  /** The value as a screen reader says it. */
  spoken?: string;
  children?: ComponentChildren;
}

export function Slider({
  label,
  value,
  track,
  onInput,
  color,
  disabled,
  ghost,
  spoken,
  children,
}: SliderProps) {
  // Values are rounded, so several steps can share one. Remembering the step lets keys get past.
  const last = useRef({ step: 0, value: Number.NaN });
  const untouched = last.current.value === value && track.toValue(last.current.step / STEPS) === value;
  const step = untouched ? last.current.step : Math.round(STEPS * clamp(track.toShare(value) || 0, 0, 1));
  const move = (to: number) => {
    last.current = { step: to, value: track.toValue(to / STEPS) };
    if (last.current.value !== value || ghost) onInput(last.current.value);
  };
  const nudge = (event: KeyboardEvent) => {
    const direction = { ArrowRight: 1, ArrowUp: 1, ArrowLeft: -1, ArrowDown: -1 }[event.key];
    if (!direction) return;
    event.preventDefault();
    let to = clamp(step + 4 * direction, 0, STEPS);
    while (to > 0 && to < STEPS && track.toValue(to / STEPS) === value) to += direction;
    move(to);
  };
  const grab = () => {
    beginGesture();
    const held = new AbortController();
    const release = () => {
      held.abort();
      endGesture();
    };
    for (const type of ["pointerup", "pointercancel"]) addEventListener(type, release, held);
  };
  return (
    <div class={`slider${ghost ? " ghost" : ""}`} style={{ "--thumb": color }}>
      <div class="marks" aria-hidden="true">
        {children}
      </div>
      <RangeInput
        aria-label={label}
        aria-valuetext={ghost ? "automatic" : (spoken ?? figure(value))}
        max={STEPS}
        value={step}
        disabled={disabled}
        onGrab={grab}
        onKeyDown={nudge}
        onMove={move}
      />
    </div>
  );
}

const percent = (share: number) => `${100 * clamp(share, 0, 1)}%`;

/** A stretch of the track, between two shares. */
export function Band({ from, to, kind }: { from: number; to: number; kind: string }) {
  return (
    <i
      class={`band ${kind}`}
      style={{ left: percent(Math.min(from, to)), right: percent(1 - Math.max(from, to)) }}
    />
  );
}

/** A tick with words under it, which run away from the nearer end. Minor words go if the track is short. */
export function Mark({ at, minor, children }: { at: number; minor?: boolean; children: ComponentChildren }) {
  return (
    <>
      <i class="tick" style={{ left: percent(at) }} />
      <small
        class={minor ? "minor" : undefined}
        style={{ left: percent(at), translate: `-${percent(at < 0.2 ? 0.05 : at > 0.8 ? 0.95 : 0.5)}` }}
      >
        {children}
      </small>
    </>
  );
}
