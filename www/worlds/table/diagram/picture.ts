// Draws a diagram: its lines, then its states, and then as many labels as there is room for.

import { clamp, figure } from "../../../base/format";
import type { Point } from "../../../base/geometry";
import { inkOn, toCss } from "../../../drawing/colors";
import type { Pen } from "../../../drawing/pen";
import { examined, PROBABILITY, stateName, valueAt } from "../table";
import { angleTo, moved, stoppingShort } from "./arcs";
import { drawLabels } from "./labels";
import type { Projection, ShownRoute } from "./projection";
import { type Label, Room, type Run, shortened, spotsAround, widthOf, writeLines } from "./room";

const LEAST_TYPE = 9;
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

/** An end state has two rings. Returns the words that do not fit inside. */
function drawState(pen: Pen, view: Projection, state: number): Run[] {
  const { table, layer, theme, isUntried } = view.subject;
  const place = view.places[state] as Point;
  const shade = isUntried(state) ? undefined : layer?.colors[layer.level(state)];
  const fill = shade ? toCss(shade) : isUntried(state) ? theme.fog : theme.floor;
  const rim = Math.max(0.8, 1.4 * view.weight);
  const isEnd = !view.routes.some((route) => route.state === state);
  const rings = isEnd ? [theme.ink, theme.paper, theme.paper, theme.ink, fill] : [theme.ink, fill];
  for (const [ring, color] of rings.entries())
    pen.disc(place.x, place.y, Math.max(0.5, view.radius - ring * rim), color);

  const hasNumber = layer && layer.name !== "policy" && Number.isFinite(layer.numbers[state]);
  const number = hasNumber ? [{ text: figure(layer.numbers[state]) }] : [];
  const name = shortened(stateName(table, state));
  const space = name.indexOf(" ", name.length / 2 - 2);
  const wrappings = [[name], ...(space > 0 ? [[name.slice(0, space), name.slice(space + 1)]] : [])];
  const names = wrappings.map((texts) => texts.map((text) => ({ text, bold: true })));
  const diameter = 1.8 * (view.radius - (rings.length - 1) * rim);
  const sizeOf = (lines: { text: string }[]) =>
    Math.min(
      1.15 * view.typeSize,
      diameter / Math.hypot(1.12 * Math.max(...lines.map(({ text }) => widthOf(text))), lines.length),
    );
  const inside = [...names.map((own) => [...own, ...number]), ...names].find(
    (lines) => sizeOf(lines) >= LEAST_TYPE,
  );
  const color = shade && layer?.name !== "policy" ? inkOn(shade) : theme.ink;
  if (inside)
    writeLines(
      pen,
      inside.map((line) => ({ ...line, color })),
      sizeOf(inside),
      place,
    );
  const outside = inside ? number.filter((line) => !inside.includes(line)) : [...(names[0] ?? []), ...number];
  return outside.map((line) => ({ ...line, color: theme.ink }));
}

export function drawDiagram(pen: Pen, view: Projection): void {
  const room = new Room(view.bounds);
  for (const route of view.routes.toSorted((one, other) => (one.chance ?? 0) - (other.chance ?? 0))) {
    drawRoute(pen, view, route);
    room.takeDisc(route.node, view.nodeRadius);
    for (const line of [route.stem, ...route.arrows]) room.takeLine(line);
  }
  const stateLabels = view.places.map((place, state): Label => {
    room.takeDisc(place, view.radius);
    const spots = spotsAround(place, view.radius + 2, view.emptiest(state, Math.PI / 2));
    return { lines: drawState(pen, view, state), size: view.typeSize, spots };
  });
  drawStarts(pen, view, room);
  drawLabels(pen, view, room, stateLabels);
}
