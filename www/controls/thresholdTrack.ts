import type { Track } from "../widgets/Slider";

/** The share of the track beyond each end of the reachable range. */
const OVERHANG = 0.07;

/**
 * Finest near the low end of the reachable range, where budgets tend to lie. It overhangs both
 * ends, so that a class can cross into infeasibility, but stops at a total of 0.
 */
export function thresholdTrack(least: number, most: number): Track {
  const span = most - least > 1e-9 * Math.abs(most) ? most - least : Math.max(2, Math.abs(most));
  const from = Math.max(least >= 0 ? -Math.sqrt(least / span) : -1, -OVERHANG);
  const length = 1 + OVERHANG / 2 - from;
  const exact = (share: number) => {
    const root = from + share * length;
    return least + span * root * Math.abs(root);
  };
  return {
    toValue(share) {
      // Round at the digit that one step of the track changes.
      const step = Math.max(Math.abs(exact(share + 0.004) - exact(share)), 1e-4 * span);
      const power = Math.floor(Math.log10(step));
      return Number(`${Math.round(exact(share) / 10 ** power)}e${power}`) + 0;
    },
    toShare(value) {
      const offset = (value - least) / span;
      return (Math.sign(offset) * Math.sqrt(Math.abs(offset)) - from) / length;
    },
  };
}
