import { useEffect, useRef } from "preact/hooks";
import type { Draft, StatedConstraint } from "#wasm";
import { exactPercent, figure, percent, rounded } from "../base/format";
import { setConstraint } from "../problem/edits";
import { finiteReach, useReach, useUnbound } from "../runs/landmarks";
import { isChance, marksEnding } from "../runs/run";
import { amendDraft, draft, editDraft, gestureStart } from "../state/work";
import { commitChance } from "../widgets/chance";
import { ExactSlider } from "../widgets/ExactSlider";
import { Band, Mark } from "../widgets/Slider";
import { Words } from "../widgets/symbols";
import { signalColor } from "../worlds/signals";
import { thresholdTrack } from "./thresholdTrack";

/** Its threshold is a stand-in until the signal's range is known. */
let justAdded: StatedConstraint | undefined;

export function chooseThresholdFor(constraint: StatedConstraint | undefined): void {
  justAdded = constraint;
}

/** Alone, a new constraint binds. Beside others it starts slack, since it might clash with them. */
function firstThreshold(
  { constraints }: Draft,
  { sense }: StatedConstraint,
  [least, most]: [number, number],
  unbound: number,
): number {
  const [tight, loose] = sense === "at_most" ? [least, most] : [most, least];
  return rounded(constraints.length === 1 ? (tight + unbound) / 2 : unbound + (loose - unbound) / 10, 3);
}

export function ThresholdSlider({ constraint, index }: { constraint: StatedConstraint; index: number }) {
  const knownReach = useReach(index);
  const knownUnbound = useUnbound(index);
  const reach = knownReach.value;
  const unbound = knownUnbound.value;
  const [least, most] = finiteReach(reach ?? [0, 0], unbound ?? constraint.threshold);
  const ready = knownReach.fresh && knownUnbound.fresh;
  useEffect(() => {
    if (!ready || constraint !== justAdded) return;
    justAdded = undefined;
    if (least < most && typeof unbound === "number")
      amendDraft((old) =>
        setConstraint(old, index, { threshold: firstThreshold(old, constraint, [least, most], unbound) }),
      );
  }, [ready]);
  const asChance = isChance(constraint.signal);
  // A discounted chance is shown as a plain number, but is typed like any other chance.
  const takesPercent = marksEnding(constraint.signal);
  const shown = (total: number) =>
    (asChance ? percent : figure)(Math.abs(total) < 1e-9 * (most - least) ? 0 : total);
  // Until the signal's range is known, the track is a range around the threshold. It never changes during a drag.
  const held = useRef(thresholdTrack(least, most));
  if (!gestureStart.value) {
    const stretch = 3 * (Math.abs(constraint.threshold) || 1);
    const from = constraint.threshold < 0 ? -stretch : 0;
    held.current = reach ? thresholdTrack(least, most) : thresholdTrack(from, from + stretch);
  }
  const track = held.current;
  const [tight, loose] = (constraint.sense === "at_most" ? [least, most] : [most, least]).map(
    track.toShare,
  ) as [number, number];
  const free = typeof unbound === "number" ? track.toShare(unbound) : undefined;
  const isWorthMarking = (end: number) => {
    const goesWithoutSaying = asChance && (end < 1e-6 || end > 1 - 1e-6);
    const isClear = free === undefined || Math.abs(track.toShare(end) - free) > 0.36;
    return Number.isFinite(end) && isClear && !goesWithoutSaying;
  };
  return (
    <ExactSlider
      text={asChance ? exactPercent(constraint.threshold) : String(constraint.threshold)}
      commit={takesPercent ? commitChance : undefined}
      label={`${constraint.signal} threshold`}
      value={constraint.threshold}
      spoken={asChance ? exactPercent(constraint.threshold) : undefined}
      track={track}
      color={signalColor(draft.value, constraint.signal)}
      onInput={(threshold) => editDraft((old) => setConstraint(old, index, { threshold }))}
    >
      {reach && least < most && (
        <>
          <Band kind="reachable" from={tight} to={loose} />
          <Band kind="binding" from={tight} to={free ?? tight} />
          {isWorthMarking(reach[0]) && (
            <Mark minor at={track.toShare(least)}>
              min {shown(least)}
            </Mark>
          )}
          {isWorthMarking(reach[1]) && (
            <Mark minor at={track.toShare(most)}>
              max {shown(most)}
            </Mark>
          )}
          {free !== undefined && (
            <Mark at={free}>
              <Words>binds</Words> {constraint.sense === "at_most" ? "below" : "above"} {shown(unbound ?? 0)}
            </Mark>
          )}
        </>
      )}
    </ExactSlider>
  );
}
