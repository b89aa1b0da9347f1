import type { StatedConstraint } from "#wasm";
import { exactPercent, percent, whole } from "../../base/format";
import { Figure } from "../../charts/Figure";
import { theme } from "../../state/theme";

/** Among fewer agents the share swings so far that the rest would look flat. */
const FEWEST = 20;

export interface TotalsProps {
  /** Each episode's total of the constraint's signal. */
  totals: Float64Array;
  constraint: StatedConstraint;
  color: string;
  fresh: boolean;
  /** Why these totals cannot be taken at face value, if so. It takes the caption's place. */
  caveat: string | undefined;
}

/** For a probability. Each total is then 0 or 1, so a histogram would have only two bars. */
export function Tally({ totals, constraint, color, fresh, caveat }: TotalsProps) {
  const { ink } = theme.value;
  let count = 0;
  const shares = totals.map((total, episode) => {
    count += total;
    return (100 * count) / (episode + 1);
  });
  const share = percent(count / totals.length);
  const threshold = exactPercent(constraint.threshold);
  const agents = totals.map((_, episode) => episode + 1);
  return (
    <Figure
      title="Episodes"
      caption={caveat ?? "One agent ends this way or does not. Over many, the share settles at the chance."}
      description={`${share} of ${whole(totals.length)} episodes end with ${constraint.signal}, against a threshold of ${threshold}`}
      outdated={!fresh}
      keys={[
        { color: ink, stroke: "dashed", name: "threshold", value: threshold },
        { color, name: constraint.signal, value: share },
      ]}
      content={{
        x: { label: "agents so far", include: [0] },
        y: {
          label: `% that end with ${constraint.signal}`,
          include: [0, 150 * Math.min(constraint.threshold, 2 / 3)],
        },
        series: [{ x: agents.subarray(FEWEST - 1), y: shares.subarray(FEWEST - 1), color, stroke: "line" }],
        rules: [{ at: 100 * constraint.threshold, color: ink }],
      }}
    />
  );
}
