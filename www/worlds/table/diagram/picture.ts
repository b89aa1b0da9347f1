// Draws a diagram through one camera: its lines, then its nodes, then as many labels as there is room for.

import { clamp, figure, rounded } from "../../../base/format";
import { centreOf, distance, type Point } from "../../../base/geometry";
import type { Camera } from "../../../drawing/camera";
import { blend, inkOn, toCss } from "../../../drawing/colors";
import type { Layer } from "../../../drawing/layers";
import type { Pen } from "../../../drawing/pen";
import type { Theme } from "../../../state/theme";
import { pairOfFlaw, wrongTotal } from "../flaws";
import {
  actionName,
  actionsIn,
  examined,
  FIRST_SIGNAL,
  PROBABILITY,
  REWARD,
  type TableWorld,
  valueAt,
} from "../table";
import { angleTo, moved, stoppingShort } from "./arcs";
import { type Geometry, NODE_RADIUS } from "./geometry";
import {
  type Label,
  type Placed,
  Room,
  type Run,
  shortened,
  spotsAlong,
  spotsAround,
  widthOf,
  writeLines,
} from "./labels";
import { type Route, STATE_RADIUS } from "./routes";

/** The least pixels in a unit at which numbers, and the names of actions, are tried at all. */
const SIDE_FOR_NUMBERS = 42;
const SIDE_FOR_NAMES = 22;
const LEAST_TYPE = 10;

export interface Subject {
  table: TableWorld;
  geometry: Geometry;
  /** The place of the scene's origin. */
  corner: Point;
  layer: Layer | undefined;
  /** Each route's probability in the policy, and its x(s, a) if that is shown. */
  chances: number[] | undefined;
  occupancy: number[] | undefined;
  isUntried(state: number): boolean;
  signalColors: string[];
  theme: Theme;
}

const number = (value: number) =>
  Number.isNaN(value) ? "?" : String(rounded(value, Math.abs(value) < 1000 ? 3 : 6)).replace(/^-/, "−");

export class Picture {
  private readonly radius: number;
  private readonly nodeRadius: number;
  private readonly type: number;
  /** Line widths are in these. */
  private readonly weight: number;
  private readonly places: Point[];
  private readonly routes: Route[];
  private readonly room: Room;
  private readonly flawed: Set<Route>;

  constructor(
    private readonly subject: Subject,
    private readonly camera: Camera,
  ) {
    const { side, left, top, canvas, world } = camera;
    const { geometry, corner, table } = subject;
    // A long chain keeps circles that can hold a number, for as long as they do not touch.
    this.radius = Math.max(STATE_RADIUS * side, Math.min(11, 0.5 * side));
    this.nodeRadius = clamp(NODE_RADIUS * side, 1.5, 9);
    this.type = clamp(Math.min(8 + 0.065 * side, canvas.width / 30), 11, 22);
    this.weight = clamp(side / 90, 0.5, 1.5);
    const onCanvas = ({ x, y }: Point) => camera.toCanvas({ x: x - corner.x, y: y - corner.y });
    this.places = geometry.places.map(onCanvas);
    this.routes = geometry.routes.map((route) => ({
      ...route,
      node: onCanvas(route.node),
      stem: route.stem.map(onCanvas),
      arrows: route.arrows.map((arrow) => arrow.map(onCanvas)),
    }));
    const [x, y] = [Math.min(0, left), Math.min(0, top)];
    const [width, height] = [
      Math.max(canvas.width, world.width * side),
      Math.max(canvas.height, world.height * side),
    ];
    this.room = new Room({ x, y, width, height });
    const pairs = examined(table).flaws.map((flaw) => pairOfFlaw(table, flaw));
    this.flawed = new Set(
      this.routes.filter(({ state, action }) =>
        pairs.some((pair) => pair?.state === state && pair.action === action),
      ),
    );
  }

  /** Tells whether it had room for the probabilities and payments. */
  draw(pen: Pen): boolean {
    const byChance = [...this.routes.keys()].sort((one, other) => this.chance(one) - this.chance(other));
    for (const index of byChance) this.drawRoute(pen, index);
    this.places.forEach((_, state) => void this.drawStart(pen, state));
    const outside = this.places.flatMap((_, state) => this.drawState(pen, state) ?? []);

    const { room, camera } = this;
    const placed: (Placed | undefined)[] = outside.map((label) =>
      room.place(label, camera.side >= SIDE_FOR_NAMES),
    );
    const isClose = camera.side >= SIDE_FOR_NUMBERS;
    const names = byChance
      .toReversed()
      .filter((index) => camera.side >= SIDE_FOR_NAMES || this.isFlawed(index));
    // Their order is that of the routes, since an order that follows the policy would move them about.
    for (const index of names.sort((one, other) => one - other))
      placed.push(room.place(this.actionLabel(index), isClose || this.isFlawed(index)));
    const numbers = isClose
      ? room.placeAll(this.routes.flatMap((_, index) => this.numberLabels(index)))
      : undefined;
    for (const label of [...placed, ...(numbers ?? [])])
      if (label) writeLines(pen, label.lines, label.size, centreOf(label.box));
    return numbers !== undefined;
  }

  private isFlawed(index: number): boolean {
    return this.flawed.has(this.routes[index] as Route);
  }

  /** With no policy, every action has a middling weight. */
  private chance(index: number): number {
    return this.subject.chances?.[index] ?? 0.3;
  }

  private colorOf(index: number, faintest: number): string {
    const { theme, chances } = this.subject;
    if (this.isFlawed(index)) return theme.bad;
    if (!chances) return theme.muted;
    const unused = blend(theme.paper, theme.muted, faintest);
    return blend(unused, theme.accent, Math.min(1, 1.3 * Math.sqrt(this.chance(index))));
  }

  private strokeLine(pen: Pen, line: Point[], color: string, width: number): void {
    pen.stroke([line.flatMap(({ x, y }) => [x, y])], color, 1, width);
  }

  /** It ends `gap` before the last point. */
  private drawArrow(pen: Pen, line: Point[], gap: number, color: string, width: number): void {
    const length = 6.5 * this.weight + 1.6 * width;
    const tip = stoppingShort(line, gap).at(-1) as Point;
    const shaft = stoppingShort(line, gap + 0.8 * length);
    const back = angleTo(tip, shaft.at(-1) as Point);
    const head = [tip, moved(tip, back - 0.4, length), moved(tip, back + 0.4, length)];
    this.strokeLine(pen, shaft, color, width);
    pen.fill([head.flatMap(({ x, y }) => [x, y])], color, 1);
  }

  private drawRoute(pen: Pen, index: number): void {
    const { node, stem, arrows, rows } = this.routes[index] as Route;
    const color = this.colorOf(index, 0.5);
    const width = (flow: number) => Math.max(0.7, this.weight * (1.1 + 2.6 * flow));
    this.strokeLine(pen, stem, color, width(this.chance(index)));
    arrows.forEach((arrow, outcome) => {
      const probability = clamp(valueAt(this.subject.table, rows[outcome] ?? 0, PROBABILITY) || 0, 0, 1);
      this.drawArrow(pen, arrow, this.radius + 1.5, color, width(this.chance(index) * probability));
    });
    pen.disc(node.x, node.y, this.nodeRadius + this.weight, this.subject.theme.paper);
    pen.disc(node.x, node.y, this.nodeRadius, color);
    if (this.camera.side < SIDE_FOR_NAMES) return;
    this.room.takeDisc(node, this.nodeRadius);
    for (const line of [stem, ...arrows])
      this.room.takeLine(line, (line.length - 1) * distance(line[0] as Point, line[1] as Point));
  }

  /** The emptiest direction from a state, and of equally empty ones the nearest to `best`. */
  private emptiest(state: number, best: number): number {
    const { places, ink } = this.subject.geometry;
    const place = places[state] as Point;
    const angles = spotsAround(place, 0, best).map(({ angle }) => angle);
    const inks = angles.map(
      (angle, rank) =>
        0.02 * rank + [0.55, 0.7].reduce((sum, reach) => sum + ink.at(moved(place, angle, reach)), 0),
    );
    return angles[inks.indexOf(Math.min(...inks))] ?? best;
  }

  /** An arrow from nowhere, as automata have it. If every state can be the start, none is marked. */
  private drawStart(pen: Pen, state: number): void {
    const { start } = examined(this.subject.table);
    if (start[state] === 0 || (start.length > 1 && start.every((weight) => weight === start[0]))) return;
    const place = this.places[state] as Point;
    const angle = this.emptiest(state, Math.PI);
    const length = this.radius + Math.max(9, 0.26 * this.camera.side);
    const line = [moved(place, angle, length), place];
    const { ink, bad } = this.subject.theme;
    this.drawArrow(pen, line, this.radius + 1.5, Number.isNaN(start[state]) ? bad : ink, 1.5 * this.weight);
    this.room.takeLine(line, length);
  }

  /** Returns its label, if that does not fit inside. */
  private drawState(pen: Pen, state: number): Label | undefined {
    const { table, layer, theme, isUntried } = this.subject;
    const place = this.places[state] as Point;
    const { radius } = this;
    const shade = isUntried(state) ? undefined : layer?.colors[layer.level(state)];
    const fill = shade ? toCss(shade) : isUntried(state) ? theme.fog : theme.floor;
    const rim = Math.max(0.8, 1.4 * this.weight);
    const isEnd = actionsIn(table, state).length === 0;
    const rings = isEnd ? [theme.ink, theme.paper, theme.paper, theme.ink, fill] : [theme.ink, fill];
    rings.forEach(
      (color, ring) => void pen.disc(place.x, place.y, Math.max(0.5, radius - ring * rim), color),
    );
    this.room.takeDisc(place, radius);

    const color = shade && layer?.name !== "policy" ? inkOn(shade) : theme.ink;
    const name = shortened(table.states[state]?.name ?? "");
    const value =
      layer && layer.name !== "policy" && Number.isFinite(layer.numbers[state])
        ? [figure(layer.numbers[state])]
        : [];
    const asLines = (texts: string[], color: string): Run[] =>
      texts.map((text, line) => ({ text, color, bold: line < texts.length - value.length }));
    const inner = radius - rings.length * rim * 0.5;
    const sizeOf = (texts: string[]) =>
      Math.min(
        1.15 * this.type,
        (1.95 * inner) / Math.hypot(Math.max(...texts.map(widthOf)), texts.length * 1.05),
      );
    const middle = name.indexOf(" ", name.length / 2 - 2);
    const ways = [[name], ...(middle > 0 ? [[name.slice(0, middle), name.slice(middle + 1)]] : [])];
    const inside = ways.map((way) => [...way, ...value]).find((texts) => sizeOf(texts) >= LEAST_TYPE);
    if (inside) {
      writeLines(pen, asLines(inside, color), sizeOf(inside), place);
      return undefined;
    }
    const nameFits = value.length > 0 && sizeOf([name]) >= LEAST_TYPE;
    if (nameFits) writeLines(pen, [{ text: name, color, bold: true }], sizeOf([name]), place);
    const lines = asLines(nameFits ? value : [name, ...value], theme.ink);
    return {
      lines,
      size: this.type,
      spots: spotsAround(place, radius + 2, this.emptiest(state, Math.PI / 2)),
    };
  }

  /** The amounts that these rows pay, in the columns where they all agree or, if `differing`, where they do not. */
  private payments(route: Route, row: number, differing: boolean): Run[] {
    const { table, theme, signalColors } = this.subject;
    const columns = [REWARD, ...table.signals.map((_, signal) => FIRST_SIGNAL + signal)];
    return columns.flatMap((column) => {
      const amount = valueAt(table, row, column);
      const differs = route.rows.some((other) => !Object.is(valueAt(table, other, column), amount));
      if (amount === 0 || differs !== differing) return [];
      const signal = table.signals[column - FIRST_SIGNAL];
      return signal === undefined
        ? { text: (amount > 0 ? "+" : "") + number(amount), color: theme.ink, bold: true }
        : {
            text: `${shortened(signal)} ${number(amount)}`,
            color: signalColors[column - FIRST_SIGNAL] ?? theme.ink,
          };
    });
  }

  private actionLabel(index: number): Label {
    const route = this.routes[index] as Route;
    const { table, chances, occupancy, theme } = this.subject;
    const chance = chances?.[index] ?? 0;
    const name = shortened(actionName(table, route.action));
    const share = occupancy
      ? ` ${figure(occupancy[index], 2)}`
      : chance >= 0.005 && chance < 0.995
        ? ` ${Math.round(100 * chance)}%`
        : "";
    const total = wrongTotal(table, route);
    const lines = [
      { text: name + share, color: this.colorOf(index, 1), bold: chance >= 0.005 },
      ...(total === undefined ? [] : [{ text: `adds up to ${rounded(total, 4)}`, color: theme.bad }]),
    ];
    const outward = angleTo(this.places[route.state] as Point, route.node);
    const best = Math.abs(Math.sin(outward)) < 0.3 && route.arrows.length > 1 ? -Math.PI / 2 : outward;
    const spots = [3, 9].flatMap((gap) => spotsAround(route.node, this.nodeRadius + gap, best));
    return {
      lines,
      size: this.type,
      spots,
      least: this.camera.side >= SIDE_FOR_NUMBERS ? name.length + 3 : 0,
    };
  }

  /** What all of an action's outcomes pay stands by its stem, and the rest by each arrow. */
  private numberLabels(index: number): Label[] {
    const route = this.routes[index] as Route;
    const { table, theme } = this.subject;
    const size = 0.92 * this.type;
    const gap = 2 + 2 * this.weight;
    const outcomes = route.rows.map((row, outcome): Label => {
      const probability = valueAt(table, row, PROBABILITY);
      const isSure = route.rows.length === 1 && probability === 1;
      const chance = isSure
        ? []
        : [{ text: number(probability), color: this.isFlawed(index) ? theme.bad : theme.muted }];
      const spots = spotsAlong(route.arrows[outcome] ?? [], gap, [0.42, 0.3, 0.54, 0.2, 0.66]);
      return { lines: [...chance, ...this.payments(route, row, true)], size, spots, least: 3 };
    });
    const spots = [
      ...spotsAlong(route.stem, gap, [0.68, 0.8, 0.56]),
      ...spotsAround(route.node, this.nodeRadius + 3, Math.PI / 2),
    ];
    const shared = { lines: this.payments(route, route.rows[0] ?? 0, false), size, spots };
    return [shared, ...outcomes].filter(({ lines }) => lines.length > 0);
  }
}
