// Draws a diagram: its lines, then its states, and then as many labels as there is room for.

import { clamp } from "../../../base/format";
import type { Point } from "../../../base/geometry";
import { inkOn, toCss } from "../../../drawing/colors";
import type { Pen } from "../../../drawing/pen";
import { examined, PROBABILITY, valueAt } from "../table";
import { angleTo, moved, stoppingShort } from "./arcs";
import { drawLabels } from "./labels";
import type { Projection, ShownRoute } from "./projection";
import { type Label, Room, spotsAround, writeLines } from "./room";
import { type StateWords, stateWords } from "./stateWords";

/** With no policy, every action is drawn as if it had this probability. */
const MIDDLING = 0.25;

const flat = (line: Point[]) => [line.flatMap(({ x, y }) => [x, y])];

/** It ends at the rim of the state that the line runs into. */
function drawArrow(
  pen: Pen,
  { radius, weight }: Projection,
  line: Point[],
  color: string,
  width: number,
): void {
  const length = 6.5 * weight + 1.6 * width;
  const tip = stoppingShort(line, radius + 1).at(-1) as Point;
  const shaft = stoppingShort(line, radius + 1 + 0.8 * length);
  const back = angleTo(tip, shaft.at(-1) as Point);
  pen.stroke(flat(shaft), color, 1, width);
  pen.fill(flat([tip, moved(tip, back - 0.4, length), moved(tip, back + 0.4, length)]), color, 1);
}

/** A line's width shows how much of the state's traffic it carries. */
function drawRoute(pen: Pen, view: Projection, route: ShownRoute): void {
  const { node, stem, arrows, rows, chance = MIDDLING } = route;
  const color = view.colorOf(route, 0.5);
  const width = (share: number) => Math.max(0.7, view.weight * (1.1 + 2.6 * share));
  pen.stroke(flat(stem), color, 1, width(chance));
  arrows.forEach((arrow, outcome) => {
    const probability = clamp(valueAt(view.subject.table, rows[outcome] ?? 0, PROBABILITY) || 0, 0, 1);
    drawArrow(pen, view, arrow, color, width(chance * probability));
  });
  pen.disc(node.x, node.y, view.nodeRadius, color);
}

/** An S on the rim, as on a grid. If all states are as likely to be the start, none is marked. */
function drawStarts(pen: Pen, view: Projection, room: Room): void {
  const { table, theme } = view.subject;
  const { start } = examined(table);
  if (start.length > 1 && start.every((weight) => weight === start[0])) return;
  const radius = clamp(0.33 * view.radius, 5.5, 12);
  view.places.forEach((place, state) => {
    if (start[state] === 0) return;
    const { x, y } = moved(place, view.emptiest(state, -0.75 * Math.PI), view.radius + 0.45 * radius);
    pen.disc(x, y, radius + 1.5, theme.paper);
    pen.disc(x, y, radius, Number.isNaN(start[state]) ? theme.bad : theme.ink);
    pen.text("S", x, y + 0.05 * radius, { size: 1.4 * radius, color: theme.paper, bold: true });
    room.takeDisc({ x, y }, radius);
  });
}

const rimOf = (view: Projection) => Math.max(0.8, 1.4 * view.weight);

/** The colours of a state's rim, from the outside in. An end state has two rings. */
function ringsOf({ routes, subject: { theme } }: Projection, state: number): string[] {
  const isEnd = !routes.some((route) => route.state === state);
  return isEnd ? [theme.ink, theme.paper, theme.paper, theme.ink] : [theme.ink];
}

function drawState(pen: Pen, view: Projection, state: number, { inside, size }: StateWords): void {
  const { layer, theme, isUntried } = view.subject;
  const place = view.places[state] as Point;
  const shade = isUntried(state) ? undefined : layer?.colors[layer.level(state)];
  const fill = shade ? toCss(shade) : isUntried(state) ? theme.fog : theme.floor;
  for (const [ring, color] of [...ringsOf(view, state), fill].entries())
    pen.disc(place.x, place.y, Math.max(0.5, view.radius - ring * rimOf(view)), color);
  const color = shade && layer?.name !== "policy" ? inkOn(shade) : theme.ink;
  const lines = inside.map((line) => ({ ...line, color }));
  writeLines(pen, lines, size, place);
}

export function drawDiagram(pen: Pen, view: Projection): void {
  const room = new Room(view.bounds);
  for (const route of view.routes.toSorted((one, other) => (one.chance ?? 0) - (other.chance ?? 0))) {
    drawRoute(pen, view, route);
    room.takeDisc(route.node, view.nodeRadius);
    for (const line of [route.stem, ...route.arrows]) room.takeLine(line);
  }
  const radii = view.places.map((_, state) => view.radius - ringsOf(view, state).length * rimOf(view));
  const stateLabels = stateWords(view, radii).map((words, state): Label => {
    const place = view.places[state] as Point;
    drawState(pen, view, state, words);
    room.takeDisc(place, view.radius);
    const spots = spotsAround(place, view.radius + 2, view.emptiest(state, Math.PI / 2));
    const lines = words.outside.map((line) => ({ ...line, color: view.subject.theme.ink }));
    return { lines, size: view.typeSize, spots };
  });
  drawStarts(pen, view, room);
  drawLabels(pen, view, room, stateLabels);
}
