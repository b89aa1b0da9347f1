// Multipliers that the user sets by hand. The world shows the best policy for them.

import { useState } from "preact/hooks";
import { figure, percent } from "../../base/format";
import type { Run } from "../../runs/run";
import { usePolicyOverride } from "../common";
import { useBestResponse } from "../multipliers";

function useResponseInWorld(run: Run, multipliers: number[] | undefined): void {
  const response = useBestResponse(multipliers).value;
  const words = run.draft.constraints.map(
    ({ signal }, index) =>
      `λ = ${figure(response?.lambda[index])}: ${signal} ${(response?.chances.includes(signal) ? percent : figure)(response?.totals[index] ?? 0)}`,
  );
  usePolicyOverride(
    response
      ? { snapshot: response, layer: "reward", note: `By hand, ${words.slice(0, 2).join("; ")}` }
      : null,
  );
}

/** They last until the next run. The landscape makes room for those that were `typed`, but never moves under a drag. */
export function useManualMultipliers(run: Run) {
  const [state, setState] = useState<{ run: number; manual: number[]; typed?: number[] } | null>(null);
  const { manual, typed } = (state?.run === run.id && state) || {};
  useResponseInWorld(run, manual);
  return {
    manual,
    typed,
    setManual: (next: number[] | undefined, isTyped = false) =>
      setState(next ? { run: run.id, manual: next, typed: isTyped ? next : typed } : null),
  };
}
