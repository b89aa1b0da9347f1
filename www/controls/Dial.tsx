import type { ComponentChildren } from "preact";
import { rounded, whole } from "../base/format";
import { type Part, shows } from "../state/embed";
import { ExactSlider } from "../widgets/ExactSlider";
import type { Track } from "../widgets/Slider";
import { MEANINGS, Var } from "../widgets/symbols";
import { wanted } from "../widgets/wanted";

interface Props {
  /** The name that lessons and embeds know it by. */
  control: Part | `learn.${string}`;
  /** The name that a lesson moves it by, if that differs. */
  moved?: string;
  name: string;
  symbol?: string;
  /** What it means, where that is more than its symbol says. */
  hint?: string;
  value: number;
  track: Track;
  onInput: (value: number) => void;
  /** The value is automatic, and `onInput` would fix it. */
  ghost?: boolean;
  disabled?: boolean;
  marks?: ComponentChildren;
  children?: ComponentChildren;
}

/** A labelled slider with its number. */
export function Dial({
  control,
  moved = control,
  name,
  symbol = "",
  hint = MEANINGS[symbol],
  value,
  marks,
  children,
  ...slider
}: Props) {
  if (!shows(control, control.startsWith("learn.") ? "method" : control)) return null;
  const label = symbol ? `${name} ${symbol}` : name;
  const exact = Number.isInteger(value) && value < 1e10 ? whole(value) : String(value);
  const automatic = Number.isFinite(value) ? `auto ${rounded(value, 2)}` : "auto";
  const text = slider.disabled ? "–" : slider.ghost ? automatic : exact;
  return (
    <div class={`dial${slider.disabled ? " disabled" : ""}`} {...wanted(moved)}>
      <span class="name" data-explain={hint}>
        {name}{" "}
        {symbol && (
          <Var meaning={hint} focusable={false}>
            {symbol}
          </Var>
        )}
      </span>
      <ExactSlider {...{ label, value, text }} typed={slider.ghost ? "" : String(value)} {...slider}>
        {marks}
      </ExactSlider>
      {children}
    </div>
  );
}
