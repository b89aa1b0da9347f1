import type { Optimum } from "#wasm";
import { alongIterations, Figure, type FigureProps } from "../../charts/Figure";
import type { Content } from "../../charts/Plot";
import type { Run } from "../../runs/run";

/** Errors below this are rounding. */
export const FLOOR = 1e-12;
/** The share of a chart that is left free for names at the ends of its curves. */
const NAME_ROOM = 0.1;

export interface RunProps {
  run: Run;
  /** The iteration whose numbers the legend gives. */
  at: number;
  optimum: Optimum | undefined;
}

export function IterationFigure({
  run,
  y,
  series,
  rules = [],
  xLabel = "",
  ...rest
}: Omit<FigureProps, "content"> & Omit<Content, "x"> & { run: Run; xLabel?: string }) {
  const { marks, ...pointer } = alongIterations();
  const content = {
    x: {
      whole: true,
      include: [0, 1, (run.length - 1) * (run.draft.constraints.length > 1 ? 1 + NAME_ROOM : 1)],
      label: xLabel,
    },
    y,
    series,
    now: run.snapshot.iteration,
    rules: [...rules, ...marks],
  };
  return <Figure {...rest} {...pointer} content={content} />;
}
