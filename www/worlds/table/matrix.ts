// A policy as a matrix, for a table that is too large for a diagram.

import type { Criterion, Randomized } from "#wasm";
import { figure } from "../../base/format";
import type { Box, Point } from "../../base/geometry";
import { cellAt, rectangle } from "../../base/geometry";
import type { Camera } from "../../drawing/camera";
import { CellScene, drawFog, strokeCellEdges } from "../../drawing/cellScene";
import { inkOn, mix, type Rgb, toRgb } from "../../drawing/colors";
import { type Layer, type LayerName, layerOf, occupancyLayer, type Shown } from "../../drawing/layers";
import type { Pen } from "../../drawing/pen";
import { drawRandomized, randomizedOf } from "../../drawing/randomized";
import { type Description, isUntried, type Scene } from "../../drawing/scene";
import type { Theme } from "../../state/theme";
import { chanceOf, describeState, type Outline, pairOccupancy } from "./describe";
import type { Pair } from "./table";

/** Width over height of the picture. */
const SHAPE = 1.8;

/** One column a state and one row an action, wrapped into bands with a row of labels over each. */
export class MatrixScene extends CellScene implements Scene {
  readonly width: number;
  readonly height: number;
  readonly layer: Layer | undefined;
  readonly randomized: Randomized[] | undefined;
  /** The states in a band. The actions' names take one more column, on the left. */
  private readonly columns: number;
  private readonly rowsOfBand: number;

  constructor(
    private readonly outline: Outline,
    private readonly shown: Shown | undefined,
    layer: LayerName,
    criterion: Criterion,
    private readonly theme: Theme,
  ) {
    super();
    const states = outline.states.length;
    this.rowsOfBand = outline.actions.length + 1;
    const bands = Math.max(1, Math.round(Math.sqrt(states / (SHAPE * this.rowsOfBand))));
    this.columns = Math.ceil(states / bands);
    this.width = this.columns + 1;
    this.height = bands * this.rowsOfBand;
    this.randomized = randomizedOf(shown);
    this.layer = shown && layerOf(layer, shown, states, criterion, theme);
    if (this.layer?.name === "policy")
      this.layer = { ...this.layer, caption: "probability, paler if rarely visited", ends: ["0", "1"] };
    else if (shown && this.layer?.name === "occupancy")
      this.layer = {
        ...this.layer,
        ...occupancyLayer("x(s, a)", pairOccupancy(shown, outline), shown, criterion),
      };
  }

  /** The action is −1 in a row of labels. */
  pairAt(point: Point): Pair | undefined {
    const { x, y } = cellAt(point);
    const state = Math.floor(y / this.rowsOfBand) * this.columns + x - 1;
    const isInside = x > 0 && x < this.width && state >= 0 && state < this.outline.states.length;
    return isInside ? { state, action: (y % this.rowsOfBand) - 1 } : undefined;
  }

  private firstAvailable(state: number): number {
    return this.outline.actions.findIndex((_, action) => this.outline.isAvailable(state, action));
  }

  /** Occupancy has a number for each pair, and the other layers one for each state. */
  private placeInLayer({ state, action }: Pair): number {
    return this.layer?.name === "occupancy" ? state * this.outline.actions.length + action : state;
  }

  draw(pen: Pen, camera: Camera): void {
    const [floor, full] = [toRgb(this.theme.floor), toRgb(this.theme.visited)];
    pen.cells(camera, (x, y) => this.colorOf(this.pairAt({ x, y }), floor, full));
    if (camera.side >= 8) strokeCellEdges(pen, camera, this.theme.paper);
    if (camera.side >= 22) this.writeCells(pen, camera);
    drawRandomized(pen, camera, this.theme, this.shown, (state) => this.stateBox(this.positionOf(state)));
    if (!(this.shown && "tries" in this.shown)) return;
    drawFog(pen, camera, this.theme, (x, y) => {
      const pair = this.pairAt({ x, y });
      return !!pair && pair.action >= 0 && isUntried(this.shown, pair.state);
    });
  }

  private colorOf(pair: Pair | undefined, floor: Rgb, full: Rgb): Rgb | undefined {
    const { layer, outline } = this;
    if (!pair || pair.action < 0 || !outline.isAvailable(pair.state, pair.action)) return undefined;
    if (layer?.name !== "policy") return layer ? layer.colors[layer.level(this.placeInLayer(pair))] : floor;
    const chance = chanceOf(this.shown, outline, pair.state, pair.action);
    return mix(floor, full, chance * (0.3 + 0.7 * layer.prominence(pair.state)));
  }

  private writeCells(pen: Pen, camera: Camera): void {
    const { layer, outline, theme } = this;
    const { left, top, side } = camera;
    for (const { x, y } of rectangle(...camera.visible())) {
      const pair = this.pairAt({ x, y });
      const write = (text: string, color: string, down = 0.5) => {
        const size = Math.min(18, 0.36 * side, (1.9 * side) / text.length);
        pen.text(text, left + (x + 0.5) * side, top + (y + down) * side, { size, color });
      };
      if (!pair) {
        const action = (y % this.rowsOfBand) - 1;
        const name = outline.actions[action] ?? "";
        const isNumbered = side <= 50 && name === `action ${action}`;
        if (x === 0) write(isNumbered ? String(action) : name.slice(0, 12), theme.muted);
      } else if (pair.action < 0)
        write(outline.states[pair.state]?.slice(0, 12) ?? "", theme.muted, 1 - Math.min(0.3, 14 / side));
      else if (!outline.isAvailable(pair.state, pair.action)) write("–", theme.muted);
      else if (layer?.name === "policy")
        write(chanceOf(this.shown, outline, pair.state, pair.action).toFixed(2), theme.ink);
      else if (layer && (layer.name === "occupancy" || pair.action === this.firstAvailable(pair.state))) {
        const place = this.placeInLayer(pair);
        write(figure(layer.numbers[place]), inkOn(layer.colors[layer.level(place)]));
      }
    }
  }

  marks(): string {
    return "a column for each state, a row for each action";
  }

  /** On the state's label. */
  private positionOf(state: number): Point {
    return { x: 1.5 + (state % this.columns), y: 0.5 + Math.floor(state / this.columns) * this.rowsOfBand };
  }

  statePositions(): Point[] {
    return this.outline.states.map((_, state) => this.positionOf(state));
  }

  stateBox(position: Point): Box {
    return { ...this.nearest(position), height: this.rowsOfBand };
  }

  describe(box: Box): Description | undefined {
    const pair = this.pairAt(box);
    return pair && this.shown && describeState(this.outline, this.shown, pair.state, pair.action);
  }
}
