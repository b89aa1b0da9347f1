// What a diagram's labels say. Where they do not all fit, a whole kind of number is left out, since a gap
// among numbers of one kind would read as a zero.

import { figure, rounded } from "../../../base/format";
import { centreOf, type Point } from "../../../base/geometry";
import type { Pen } from "../../../drawing/pen";
import { wrongTotal } from "../flaws";
import { actionName, columnNames, FIRST_SIGNAL, PROBABILITY, REWARD, valueAt } from "../table";
import { angleTo } from "./arcs";
import type { Projection, ShownRoute } from "./projection";
import {
  type Label,
  type Room,
  type Run,
  type Spot,
  shortened,
  spotsAlong,
  spotsAround,
  widthOf,
  writeLines,
} from "./room";

/** The least pixels in a unit at which all names, and then numbers, are tried. */
const SIDE_FOR_LABELS = 20;
const SIDE_FOR_NUMBERS = 36;
const THUMBNAIL_HEIGHT = 200;
/** A probability this near 0 or 1 is shown by the line's weight alone. */
const NEARLY = 0.005;

interface Detail {
  shows(column: number): boolean;
  omitted?: string;
}

/** The fullest first. */
const DETAILS: Detail[] = [
  { shows: () => true },
  { shows: (column) => column < FIRST_SIGNAL, omitted: "signals" },
  { shows: (column) => column === REWARD, omitted: "probabilities and signals" },
];

const plain = (value: number) =>
  Number.isNaN(value) ? "?" : String(rounded(value, Math.abs(value) < 1000 ? 3 : 6)).replace(/^-/, "−");

/** The payments of a row on which all outcomes of its action agree, or else those on which they differ. */
function payments(
  view: Projection,
  { rows }: ShownRoute,
  row: number,
  detail: Detail,
  areShared: boolean,
): Run[] {
  const { table, theme, signalColors } = view.subject;
  return columnNames(table).flatMap((name, column): Run | [] => {
    const amount = valueAt(table, row, column);
    const isShared = rows.every((other) => Object.is(valueAt(table, other, column), amount));
    if (column === PROBABILITY || amount === 0 || isShared !== areShared || !detail.shows(column)) return [];
    if (column === REWARD)
      return { text: (amount > 0 ? "+" : "") + plain(amount), color: theme.ink, bold: true };
    return {
      text: `${shortened(name)} ${plain(amount)}`,
      color: signalColors[column - FIRST_SIGNAL] ?? theme.ink,
    };
  });
}

const highestFirst = (one: Spot, other: Spot) => one.point.y - other.point.y;

function shareOf({ chance = 0, occupancy }: ShownRoute): string {
  if (occupancy !== undefined) return `, x = ${figure(occupancy, 2)}`;
  return chance >= NEARLY && chance < 1 - NEARLY ? ` ${Math.round(100 * chance)}%` : "";
}

function actionLabel(view: Projection, route: ShownRoute, detail?: Detail): Label {
  const { table, theme } = view.subject;
  const name = shortened(actionName(table, route.action));
  const total = wrongTotal(table, route);
  const lines = [
    {
      text: name + (/\d$/.test(name) ? shareOf(route).replace(/^ /, ": ") : shareOf(route)),
      color: view.colorOf(route, 1),
      bold: (route.chance ?? 0) >= NEARLY,
    },
    ...(detail ? payments(view, route, route.rows[0] ?? 0, detail, true) : []),
    ...(total === undefined ? [] : [{ text: `adds up to ${rounded(total, 4)}`, color: theme.bad }]),
  ];
  const outward = angleTo(view.places[route.state] as Point, route.node);
  const isLoop = route.rows.every((row) => table.rows[row]?.next === route.state);
  const upOrDown = (Math.sin(outward) > 0.05 ? 1 : -1) * (Math.PI / 2);
  const spots = [4, 10].flatMap((gap) =>
    spotsAround(route.node, view.nodeRadius + gap, isLoop ? outward : upOrDown),
  );
  // With room for a percentage, the labels stay where they are while the policy changes.
  const owners = [route.stem, ...route.arrows];
  if (isLoop)
    spots.push(...owners.flatMap((line) => spotsAlong(line, 4, [0.5]).slice(0, 1)).sort(highestFirst));
  return { lines, size: view.typeSize, spots, owners, leastWidth: detail && widthOf(`${name} 00%`) };
}

function outcomeLabels(view: Projection, route: ShownRoute, detail: Detail): Label[] {
  const { table, theme } = view.subject;
  return route.rows.map((row, outcome) => {
    const probability = valueAt(table, row, PROBABILITY);
    const isShown = detail.shows(PROBABILITY) && !(route.rows.length === 1 && probability === 1);
    const chance = isShown
      ? [{ text: plain(probability), color: route.isFlawed ? theme.bad : theme.muted }]
      : [];
    const line = route.arrows[outcome] ?? [];
    const spots = spotsAlong(line, 2 + 1.5 * view.weight, [0.4, 0.3, 0.5, 0.22, 0.6, 0.7, 0.8]);
    const lines = [...chance, ...payments(view, route, row, detail, false)];
    return { lines, size: 0.92 * view.typeSize, spots, owners: [line], leastWidth: widthOf("0.00") };
  });
}

const hasWords = ({ lines }: Label) => lines.length > 0;

export function drawLabels(pen: Pen, view: Projection, room: Room, ofStates: Label[]): void {
  const { routes, side, bounds, subject } = view;
  const write = (placed: ReturnType<Room["place"]>[]) => {
    for (const { lines, size, box, isOnLine } of placed.filter((own) => !!own)) {
      const [right, bottom] = [box.x + box.width, box.y + box.height];
      if (isOnLine)
        pen.fill([[box.x, box.y, right, box.y, right, bottom, box.x, bottom]], subject.theme.paper, 0.9);
      writeLines(pen, lines, size, centreOf(box));
    }
  };
  const isThumbnail = bounds.height <= THUMBNAIL_HEIGHT;
  const noteOmitted = (omitted: string) =>
    pen.text(`Not shown: the ${omitted}.`, bounds.x + bounds.width / 2, bounds.y + bounds.height - 8, {
      size: 0.92 * view.typeSize,
      color: subject.theme.muted,
    });
  write(ofStates.filter(hasWords).map((label) => room.place(label, side >= SIDE_FOR_LABELS)));
  for (const detail of side >= SIDE_FOR_NUMBERS && !isThumbnail ? DETAILS : []) {
    const outcomes = routes.flatMap((route) => outcomeLabels(view, route, detail)).filter(hasWords);
    const placed = room.placeAll([...routes.map((route) => actionLabel(view, route, detail)), ...outcomes]);
    if (!placed) continue;
    write(placed);
    const omitted =
      subject.table.signals.length > 0 ? detail.omitted : detail.omitted?.replace(/( and )?signals/, "");
    if (omitted) noteOmitted(omitted);
    return;
  }
  if (!isThumbnail) noteOmitted("probabilities and payments");
  // In a small picture, an action is named only where the policy differs from the state before.
  const words = (route: ShownRoute | undefined) =>
    route && `${shareOf(route)} ${(route.chance ?? 0) >= NEARLY}`;
  const isNew = (route: ShownRoute, index: number) =>
    words(route) !== words(routes.findLast(({ action }, other) => other < index && action === route.action));
  const named = routes.filter(
    (route, index) => route.isFlawed || side >= SIDE_FOR_LABELS || isNew(route, index),
  );
  // What the policy mixes says most, and then what it takes.
  const rank = (route: ShownRoute) =>
    route.isFlawed ? 3 : (route.chance ?? 0) < NEARLY ? 0 : shareOf(route) ? 2 : 1;
  named.sort((one, other) => rank(other) - rank(one));
  write(named.map((route) => room.place(actionLabel(view, route), route.isFlawed)));
}
