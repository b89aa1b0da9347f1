import { refusal } from "../runs/run";
import { draft, editDraft } from "../state/work";
import { kindOf } from "../worlds/kinds";
import { StatusLine } from "./StatusLine";

/** For work that is kept although the solver refuses it. */
export function UnfinishedStatus() {
  const { reason, repairs } = kindOf(draft.value).unfinished?.() ?? { reason: refusal.value, repairs: [] };
  return (
    <StatusLine status="refused" headline="Not solved yet." detail={reason}>
      {repairs.map(([label, repaired], index) => (
        <button
          key={label}
          type="button"
          class={index === 0 ? "primary" : undefined}
          onClick={() => editDraft((old) => ({ ...old, world: repaired() }))}
        >
          {label}
        </button>
      ))}
    </StatusLine>
  );
}
