// The picture of the achievable set, from back to front.

import type { Series, Stroke } from "#wasm";
import type { Point } from "../../base/geometry";
import type { Content } from "../../charts/Plot";
import { blend } from "../../drawing/colors";
import { theme } from "../../state/theme";
import { allowedPart, distinct, type Layout, layoutOf, type Picture } from "./layout";
import { notesOf } from "./notes";
import { type Axis, clipLine, clipPolygon, closed, type Frame, partOf, widthOf } from "./plane";

const series = (points: (Point | undefined)[], stroke: Stroke, color: string, weight = 1): Series => ({
  x: Float64Array.from(points, (point) => point?.x ?? Number.NaN),
  y: Float64Array.from(points, (point) => point?.y ?? Number.NaN),
  backdrop: true,
  ...{ stroke, color, weight },
});

/** Enough to hide what lies under an area. */
const OPAQUE = 5;

const outlineOf = ({ x: [left, right], y: [bottom, top] }: Frame): Point[] => [
  { x: left, y: bottom },
  { x: right, y: bottom },
  { x: right, y: top },
  { x: left, y: top },
];

/** The whole set in a small `box`, with the part that the picture shows. */
function overviewOf({ frame, region, constraints }: Picture, bounds: Frame, box: Frame): Series[] {
  const { ink, muted, accent, paper } = theme.value;
  const around = partOf(bounds, [-0.1, 1.1], [-0.14, 1.14]);
  const along = (axis: Axis, point: Point) =>
    box[axis][0] + (widthOf(box[axis]) * (point[axis] - around[axis][0])) / widthOf(around[axis]);
  const shrunk = (points: Point[]) => points.map((point) => ({ x: along("x", point), y: along("y", point) }));
  const window = clipPolygon(outlineOf(frame), partOf(around, [0.03, 0.97], [0.05, 0.95]));
  return [
    series(outlineOf(box), "area", paper, OPAQUE),
    series(closed(outlineOf(box)), "line", blend(paper, muted, 0.3), 0.8),
    series(shrunk(region), "area", muted),
    series(shrunk(allowedPart(region, constraints)), "area", accent, 2.5),
    series(shrunk(closed(region)), "line", muted, 0.7),
    series(shrunk(closed(window)), "line", ink, 0.8),
  ];
}

function seriesOf(picture: Picture, layout: Layout): Series[] {
  const { frame, color, iterates, overview } = picture;
  const { ink, muted, accent, bad, paper } = theme.value;
  const line = (points: Point[], shade: string, weight = 1, stroke: Stroke = "line") =>
    series(clipLine(points, layout.inner), stroke, shade, weight);
  const haloed = (point: Point | undefined, shade: string, weight: number, stroke: Stroke = "dots") => [
    series([point], "dots", paper, weight + 0.3),
    series([point], stroke, shade, weight),
  ];
  const upright = (x: number) => frame.y.map((y) => ({ x, y }));
  return [
    series(layout.whole, "area", blend(paper, muted, 0.5)),
    series(layout.allowed, "area", accent),
    line(closed(picture.region), blend(paper, muted, 0.8)),
    ...picture.constraints.map(({ threshold }) => line(upright(threshold), color, 1.1, "dashed")),
    line(layout.frontier, accent, 1.7),
    series(distinct(picture.corners, frame), "dots", muted, 0.6),
    line(layout.lift, accent),
    line(layout.line, ink, picture.isByHand ? 1.5 : 1.1),
    ...(overview && layout.inset ? overviewOf(picture, overview, layout.inset) : []),
    line(iterates, blend(paper, color, 0.55)),
    series(iterates.slice(0, -1), "dots", blend(paper, color, 0.8), 0.65),
    line(layout.miss, layout.excess > 0 ? bad : muted, 2),
    ...haloed(layout.lift[1], accent, 0.9),
    ...haloed(picture.optimum, ink, 1.8, "rings"),
    series([layout.dual], "dots", ink),
    series(iterates.slice(-1), "dots", color, 1.05),
    ...haloed(picture.chosenCorner ?? layout.picked, accent, 1.4),
  ];
}

export function contentOf(picture: Picture): Content {
  const layout = layoutOf(picture);
  return {
    x: { label: `total ${picture.signal}`, include: picture.frame.x, tight: true },
    y: { label: "reward", include: picture.frame.y, tight: true },
    series: seriesOf(picture, layout),
    notes: notesOf(picture, layout),
  };
}
