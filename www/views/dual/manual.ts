// Multipliers that the user sets by hand. The world shows the best policy for them.

import { useRef, useState } from "preact/hooks";
import { figure, percent } from "../../base/format";
import { problemOf, useAnswer } from "../../runs/answers";
import type { Run } from "../../runs/run";
import { chosenStep } from "../../state/step";
import { usePolicyOverride } from "../common";

function useBestResponse(run: Run, multipliers: number[] | undefined, redraw: () => void): void {
  // Asking about each position in turn would cancel the last, and show nothing all through a drag.
  const asked = useRef({ multipliers, answered: true });
  if (asked.current.answered || !multipliers) asked.current.multipliers = multipliers;
  const step = chosenStep.value;
  const question = asked.current.multipliers && {
    response: { lambda: Float64Array.from(asked.current.multipliers), step },
  };
  const { value, fresh } = useAnswer("response", question, (draft, settings) => [
    ...problemOf(draft, settings),
    asked.current.multipliers,
    step,
  ]);
  asked.current.answered = fresh;
  if (fresh && asked.current.multipliers !== multipliers) queueMicrotask(redraw);
  const response = multipliers && value;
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
  useBestResponse(run, manual, () => setState((old) => old && { ...old }));
  return {
    manual,
    typed,
    setManual: (next: number[] | undefined, isTyped = false) =>
      setState(next ? { run: run.id, manual: next, typed: isTyped ? next : typed } : null),
  };
}
