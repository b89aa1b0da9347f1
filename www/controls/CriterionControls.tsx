import { useRef } from "preact/hooks";
import { rounded } from "../base/format";
import type { CriterionKeys } from "../problem/criterion";
import { CRITERIA, isDiscounted, keysOf } from "../problem/criterion";
import { setGamma, setHorizon } from "../problem/edits";
import { draft, editDraft, notice, opening } from "../state/work";
import { Pick } from "../widgets/Choice";
import { logTrack, type Track } from "../widgets/Slider";
import { setCriterion } from "../worlds/edits";
import { Dial } from "./Dial";

/** Logarithmic in the effective horizon 1/(1 − γ). */
const DISCOUNT: Track = {
  toValue: (share) => Number((1 - rounded(1000 ** -share, 2)).toFixed(4)),
  toShare: (gamma) => -Math.log10(1 - gamma) / 3,
};
const steps = logTrack(1, 500);
const HORIZON: Track = { ...steps, toValue: (share) => Math.round(steps.toValue(share)) };

export function CriterionChoice() {
  const { criterion } = draft.value;
  const { gamma, horizon } = keysOf(criterion);
  // Trying another choice and coming back must not lose this problem's numbers.
  const earlier = useRef<Partial<CriterionKeys> & { opening: number }>({ opening: 0 });
  if (earlier.current.opening !== opening.value) earlier.current = { opening: opening.value };
  if (gamma >= 0 && gamma < 1) earlier.current.gamma = gamma;
  if (horizon !== undefined) earlier.current.horizon = horizon;
  return (
    <Pick
      label="How long totals count"
      options={CRITERIA}
      value={criterion.kind}
      onChange={(next) =>
        editDraft((old) => (next === old.criterion.kind ? old : setCriterion(old, next, earlier.current)))
      }
    />
  );
}

function commitHorizon(horizon: number): void {
  if (Number.isInteger(horizon) && horizon >= 1 && horizon < 2 ** 32)
    editDraft((old) => setHorizon(old, horizon));
  else notice.value = `A deadline must be a whole number of steps such as 40, not ${horizon}.`;
}

/** A file may have both a discount and a horizon. */
export function CriterionDials() {
  const { criterion } = draft.value;
  const { gamma, horizon } = keysOf(criterion);
  return (
    <>
      {isDiscounted(criterion) && (
        <Dial
          name="discount"
          symbol="γ"
          control="gamma"
          value={gamma}
          track={DISCOUNT}
          onInput={(value) => editDraft((old) => setGamma(old, value))}
        />
      )}
      {horizon !== undefined && (
        <Dial
          name="deadline"
          symbol="H"
          control="gamma"
          moved="horizon"
          hint="The horizon: everything stops after this many steps, and each step has its own policy."
          value={horizon}
          track={HORIZON}
          onInput={commitHorizon}
        />
      )}
      {criterion.kind === "episodic" && (
        <div class="dial undiscounted">No discount: every step counts, to the end.</div>
      )}
    </>
  );
}
