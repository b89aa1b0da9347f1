import type { Series } from "#wasm";
import { Figure, type FigureProps } from "../../charts/Figure";
import type { Content } from "../../charts/Plot";
import { isOutdated, type LearningRun, lengthOf } from "../../runs/learningRun";
import { learningTimeline } from "../../runs/learningTimeline";
import { choice } from "../../state/view";

/** A close-up leaves out this share of the samples, whose large errors would flatten the rest. */
const EARLY = 0.05;

type Props = Omit<FigureProps, "content"> &
  Omit<Content, "x"> & {
    run: LearningRun;
    /** The lowest figure of a view names the axis that they share. */
    isLowest?: boolean;
    /** The share of the axis that is left free for names at the ends of the curves. */
    room?: number;
  };

export const rangeChoice = () => ({
  label: "Samples in the charts",
  ...choice("learn.range", { all: "all", late: "close up" }),
});

function from(least: number, series: Series): Series {
  const isSaved = (_: number, at: number) => (series.x?.[at] ?? 0) >= least;
  return { ...series, x: series.x?.filter(isSaved), y: series.y.filter(isSaved) };
}

/** A chart along the samples, tied to the timeline. */
export function SampleFigure({ run, y, series, rules = [], isLowest, room = 0, ...rest }: Props) {
  const last = lengthOf(run);
  const least = rangeChoice().value === "late" ? EARLY * last : 0;
  const content = {
    x: { log: true, label: isLowest ? "samples" : "", include: [last ** (1 + room)] },
    y,
    series: series.map((one) => from(least, one)),
    rules,
    now: Math.max(0.5, learningTimeline.playhead.value),
  };
  return (
    <Figure
      {...rest}
      content={content}
      outdated={isOutdated.value}
      onPress={(spot) => learningTimeline.seek(spot.x)}
    />
  );
}
