// A diagram as one camera shows it, with all its places and sizes in pixels.

import { clamp } from "../../../base/format";
import type { Box, Point } from "../../../base/geometry";
import type { Camera } from "../../../drawing/camera";
import { blend } from "../../../drawing/colors";
import type { Layer } from "../../../drawing/layers";
import type { Theme } from "../../../state/theme";
import { pairOfFlaw } from "../flaws";
import { examined, type TableWorld } from "../table";
import { moved } from "./arcs";
import { type Geometry, NODE_RADIUS } from "./geometry";
import { type Route, STATE_RADIUS } from "./routes";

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

export interface ShownRoute extends Route {
  chance: number | undefined;
  occupancy: number | undefined;
  isFlawed: boolean;
}

export class Projection {
  readonly side: number;
  readonly radius: number;
  readonly nodeRadius: number;
  readonly typeSize: number;
  /** The width of a thin line. */
  readonly weight: number;
  readonly places: Point[];
  readonly routes: ShownRoute[];
  /** Where labels may go: the canvas, and what lies outside it when zoomed in. */
  readonly bounds: Box;

  constructor(
    readonly subject: Subject,
    camera: Camera,
  ) {
    const { side, left, top, canvas, world } = camera;
    const { geometry, corner, table, chances, occupancy } = subject;
    this.side = side;
    // A long chain keeps circles that can hold a number, for as long as they do not touch.
    this.radius = Math.max(STATE_RADIUS * side, Math.min(12, 0.58 * side));
    this.nodeRadius = clamp(NODE_RADIUS * side, 1.5, 9);
    this.typeSize = clamp(Math.min(8.5 + 0.06 * side, canvas.width / 30), 11, 22);
    this.weight = clamp(side / 90, 0.5, 1.5);
    const onCanvas = ({ x, y }: Point) => camera.toCanvas({ x: x - corner.x, y: y - corner.y });
    this.places = geometry.places.map(onCanvas);
    const flawed = examined(table).flaws.map((flaw) => pairOfFlaw(table, flaw));
    this.routes = geometry.routes.map((route, index) => ({
      ...route,
      node: onCanvas(route.node),
      stem: route.stem.map(onCanvas),
      arrows: route.arrows.map((arrow) => arrow.map(onCanvas)),
      chance: chances?.[index],
      occupancy: occupancy?.[index],
      isFlawed: flawed.some((pair) => pair?.state === route.state && pair.action === route.action),
    }));
    this.bounds = {
      x: Math.min(0, left),
      y: Math.min(0, top),
      width: Math.max(canvas.width, world.width * side),
      height: Math.max(canvas.height, world.height * side),
    };
  }

  /** From grey for an action that is never taken, whose strength is `faintest`, to the accent. */
  colorOf({ chance, isFlawed }: ShownRoute, faintest: number): string {
    const { bad, muted, paper, accent } = this.subject.theme;
    if (isFlawed) return bad;
    if (chance === undefined) return muted;
    return blend(blend(paper, muted, faintest), accent, Math.min(1, 1.3 * Math.sqrt(chance)));
  }

  /** The emptiest direction from a state, and of equally empty ones the nearest to `best`. */
  emptiest(state: number, best: number): number {
    const { places, ink } = this.subject.geometry;
    const place = places[state] as Point;
    const angles = [0, 1, -1, 2, -2, 3, -3, 4].map((step) => best + (step * Math.PI) / 4);
    const inks = angles.map((angle, rank) =>
      [0.55, 0.7].reduce((sum, reach) => sum + ink.at(moved(place, angle, reach)), 0.1 * rank),
    );
    return angles[inks.indexOf(Math.min(...inks))] ?? best;
  }
}
