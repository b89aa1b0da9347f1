import { RangeInput } from "./RangeInput";
import { wanted } from "./wanted";

interface Props {
  label: string;
  at: number;
  last: number;
  /** The place as a screen reader says it. */
  spoken?: string;
  onSeek: (at: number) => void;
}

/** A slider over steps from 0 to `last`, filled as far as it has come. */
export function Scrubber({ label, at, last, spoken, onSeek }: Props) {
  return (
    <div
      class="slider scrubber"
      style={{ "--done": `${(100 * at) / Math.max(1, last)}%` }}
      {...wanted(label)}
    >
      <div class="marks" />
      <RangeInput aria-label={label} aria-valuetext={spoken} max={last} value={at} onMove={onSeek} />
    </div>
  );
}
