// A table as a state diagram: states are circles, and each action is a dot with an arrow to each outcome.

import type { Draft, Randomized } from "#wasm";
import { figure } from "../../../base/format";
import { type Box, centreOf, distance, type Point } from "../../../base/geometry";
import type { Camera } from "../../../drawing/camera";
import { colorAmong } from "../../../drawing/colors";
import { type Layer, type LayerName, layerOf, type Shown } from "../../../drawing/layers";
import type { Pen } from "../../../drawing/pen";
import { drawRandomized, randomizedOf } from "../../../drawing/randomized";
import { type Description, isUntried, type Scene } from "../../../drawing/scene";
import { orderSignals } from "../../../problem/edits";
import type { Theme } from "../../../state/theme";
import { chanceOf, describeState, type Outline, pairOccupancy } from "../describe";
import type { Part } from "../selection";
import { actionName, columnNames, PROBABILITY, stateName, type TableWorld, valueAt } from "../table";
import { angleTo, turn } from "./arcs";
import {
  type Geometry,
  gapTo,
  geometryOf,
  heldFrame,
  type Located,
  nearestOf,
  nodesOf,
  partAt,
} from "./geometry";
import { drawDiagram } from "./picture";
import { Projection, type Subject } from "./projection";
import { type Route, STATE_RADIUS } from "./routes";

/** How far from a node the pointer still means it. */
const REACH = 0.12;
const MOST_LISTED = 12;

export class DiagramScene implements Scene {
  readonly width: number;
  readonly height: number;
  readonly isRound = true;
  readonly layer: Layer | undefined;
  readonly randomized: Randomized[] | undefined;
  readonly geometry: Geometry;
  readonly frame: Box;
  private readonly subject: Subject;

  constructor(
    draft: Draft,
    private readonly table: TableWorld,
    private readonly outline: Outline,
    private readonly shown: Shown | undefined,
    layer: LayerName,
    theme: Theme,
  ) {
    this.geometry = geometryOf(table);
    this.frame = heldFrame.value ?? this.geometry.frame;
    this.width = this.frame.width;
    this.height = this.frame.height;
    this.randomized = randomizedOf(shown);
    this.layer = shown && layerOf(layer, shown, table.states.length, draft.criterion, theme);
    const { routes } = this.geometry;
    const occupancy = shown && this.layer?.name === "occupancy" ? pairOccupancy(shown, outline) : undefined;
    const signals = orderSignals(draft, table.signals);
    this.subject = {
      table,
      geometry: this.geometry,
      corner: this.frame,
      layer: this.layer,
      chances: shown && routes.map(({ state, action }) => chanceOf(shown, outline, state, action)),
      occupancy:
        occupancy && routes.map(({ state, action }) => occupancy[state * table.actions.length + action] ?? 0),
      isUntried: (state) => isUntried(shown, state),
      signalColors: table.signals.map((name) => colorAmong(signals, name, theme)),
      theme,
    };
  }

  draw(pen: Pen, camera: Camera): void {
    const positions = this.statePositions();
    const boxOf = (state: number) => positions[state] && this.stateBox(positions[state]);
    drawRandomized(pen, camera, this.subject.theme, this.shown, boxOf, this.isRound);
    drawDiagram(pen, new Projection(this.subject, camera));
  }

  marks(): string {
    return "the bolder an action, the likelier";
  }

  /** The diagram's own coordinates are those of the states' positions. */
  toDiagram({ x, y }: Point): Point {
    return { x: x + this.frame.x, y: y + this.frame.y };
  }

  fromDiagram({ x, y }: Point): Point {
    return { x: x - this.frame.x, y: y - this.frame.y };
  }

  private boxOf({ centre, radius }: Pick<Located, "centre" | "radius">): Box {
    const { x, y } = this.fromDiagram(centre);
    return { x: x - radius, y: y - radius, width: 2 * radius, height: 2 * radius };
  }

  private nearestNode(point: Point): Located {
    return nearestOf(nodesOf(this.geometry), this.toDiagram(point)) as Located;
  }

  /** `reach` is how far from a node a point still means it. */
  partAt(point: Point, reach = REACH): Part | undefined {
    return partAt(this.geometry, this.toDiagram(point), reach);
  }

  boxOfPart({ state, action }: Part): Box | undefined {
    const node = nodesOf(this.geometry).find(({ part }) => part.state === state && part.action === action);
    return node && this.boxOf(node);
  }

  hitTest(point: Point): Box | undefined {
    const node = this.nearestNode(point);
    return gapTo(node, this.toDiagram(point)) <= REACH ? this.boxOf(node) : undefined;
  }

  nearest(point: Point): Box {
    return this.boxOf(this.nearestNode(point));
  }

  /** The nearest node that lies more in this direction than in any other. */
  neighbour(from: Box, direction: Point): Box {
    const start = this.toDiagram(centreOf(from));
    const heading = Math.atan2(direction.y, direction.x);
    const isAhead = ({ centre }: Located) =>
      distance(start, centre) > 1e-6 && Math.abs(turn(heading, angleTo(start, centre))) <= Math.PI / 4 + 1e-6;
    const next = nearestOf(nodesOf(this.geometry).filter(isAhead), start);
    return next ? this.boxOf(next) : from;
  }

  describe(box: Box): Description | undefined {
    const { state, action } = this.nearestNode(centreOf(box)).part;
    const route = this.geometry.routes.find((own) => own.state === state && own.action === action);
    if (route) return this.describeAction(route);
    if (!this.shown) return { title: stateName(this.table, state), actions: [], facts: [] };
    const { actions, ...rest } = describeState(this.outline, this.shown, state);
    const isEnd = !this.geometry.routes.some((own) => own.state === state);
    return { ...rest, actions: actions.filter(([, chance]) => chance !== null && !isEnd) };
  }

  private describeAction({ state, action, rows }: Route): Description {
    const { table, shown, outline } = this;
    const outcome = (row: number): [string, string] => {
      const amounts = columnNames(table).flatMap((name, column) => {
        const value = valueAt(table, row, column);
        if (column === PROBABILITY) return figure(value);
        return value === 0 ? [] : `${name} ${figure(value)}`;
      });
      return [`to ${stateName(table, table.rows[row]?.next ?? 0)}`, amounts.join(", ")];
    };
    return {
      title: `${actionName(table, action)}, in ${stateName(table, state)}`,
      actions: shown ? [["in the policy", chanceOf(shown, outline, state, action)]] : [],
      facts: rows.slice(0, MOST_LISTED).map(outcome),
    };
  }

  statePositions(): Point[] {
    return this.geometry.places.map((place) => this.fromDiagram(place));
  }

  stateBox(position: Point): Box {
    return this.boxOf({ centre: this.toDiagram(position), radius: STATE_RADIUS });
  }

  /** A walk records only its states. Each arrow between two of them gets its true share of such steps. */
  way(from: number, to: number, draw: number): Point[] {
    const ways = this.geometry.routes.flatMap(({ state, rows, stem, arrows }, index) =>
      rows.flatMap((row, outcome) => {
        if (state !== from || this.table.rows[row]?.next !== to) return [];
        const weight = (this.subject.chances?.[index] ?? 1) * valueAt(this.table, row, PROBABILITY);
        return { weight, stem, arrow: arrows[outcome] ?? [] };
      }),
    );
    let left = draw * ways.reduce((sum, { weight }) => sum + weight, 0);
    for (const { weight, stem, arrow } of ways) {
      left -= weight;
      if (left <= 0) return [...stem, ...arrow.slice(1)].map((point) => this.fromDiagram(point));
    }
    return [];
  }
}
