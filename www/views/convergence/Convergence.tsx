import { useContext } from "preact/hooks";
import { methodOf } from "../../problem/methods";
import { earlyOptimum } from "../../runs/earlyOptimum";
import { OptimumContext } from "../../runs/landmarks";
import { type Run, solutionIfSolved } from "../../runs/run";
import { hoveredIteration } from "../../runs/solverTimeline";
import { shows } from "../../state/embed";
import { MultiplierFigure, ViolationFigure } from "./ConstraintFigures";
import type { RunProps } from "./IterationFigure";
import { ResidualFigure } from "./ResidualFigure";
import { ValueFigure } from "./ValueFigure";

function FiguresBelow(props: RunProps) {
  const { settings, draft } = props.run;
  if (methodOf(settings).family === "planning")
    return shows("violation figure") ? <ResidualFigure {...props} /> : null;
  if (draft.constraints.length === 0) {
    return (
      <p class="empty aside">
        With no constraint there is no price to find. Add a cost or a utility to watch λ converge, or choose a
        method under Dynamic programming.
      </p>
    );
  }
  return (
    <>
      {shows("price figure") && <MultiplierFigure {...props} />}
      {shows("violation figure") && <ViolationFigure {...props} />}
    </>
  );
}

export function Convergence({ run }: { run: Run }) {
  const known = useContext(OptimumContext);
  const at = Math.min(hoveredIteration.value ?? run.snapshot.iteration, run.length - 1);
  // A solved run knows the optimum at once, which keeps the mark in step with a drag.
  const solution =
    solutionIfSolved(run) ?? (earlyOptimum.value?.run === run.id ? earlyOptimum.value.solution : undefined);
  const reached = solution?.lambda && { ...solution, lambda: solution.lambda, unstable_step: null };
  const props = { run, at, optimum: reached ?? ((known.fresh && known.value) || undefined) };
  return (
    <>
      {shows("value figure") && <ValueFigure {...props} />}
      <FiguresBelow {...props} />
    </>
  );
}
