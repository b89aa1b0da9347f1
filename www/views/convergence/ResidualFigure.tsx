import type { Series } from "#wasm";
import { figure } from "../../base/format";
import { gammaOf, horizonOf } from "../../problem/criterion";
import { hasLine } from "../../problem/methods";
import { theme } from "../../state/theme";
import { FLOOR, IterationFigure, type RunProps } from "./IterationFigure";

export function ResidualFigure({ run, at }: Omit<RunProps, "optimum">) {
  const { ink, muted } = theme.value;
  const { criterion } = run.draft;
  const residuals = run.trace.column("residual");
  const sweeps = hasLine(run.settings, "estimate");
  const contracts = sweeps && criterion.kind === "discounted";
  const bound: Series = {
    y: residuals.map((_, sweep) => (residuals[0] ?? 0) * gammaOf(criterion) ** sweep),
    color: muted,
    stroke: "dashed",
    backdrop: true,
  };
  const rate = contracts
    ? " Each sweep multiplies it by γ at most."
    : sweeps
      ? ""
      : " Near the answer it dives, as in Newton’s method.";
  return (
    <IterationFigure
      run={run}
      title="Bellman residual"
      caption={`The most that a sweep would change V.${rate}`}
      xLabel={
        sweeps
          ? `iteration (one ${horizonOf(criterion) === undefined ? "sweep" : "backward pass"} each)`
          : "iteration (one improvement each)"
      }
      description={`Residual ${figure(residuals[at])} at iteration ${at}`}
      y={{ log: true, floor: FLOOR }}
      series={[...(contracts ? [bound] : []), { y: residuals, color: ink }]}
      keys={[
        { color: ink, stroke: "points", name: "this run", value: figure(residuals[at], 2) },
        contracts && { color: muted, stroke: "dashed", name: "shrinking by γ" },
      ]}
    />
  );
}
