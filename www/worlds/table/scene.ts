import type { Criterion, Table } from "#wasm";
import { figure } from "../../base/format";
import type { Box, Point } from "../../base/geometry";
import { rectangle } from "../../base/geometry";
import type { Camera } from "../../drawing/camera";
import { CellScene, drawFog, strokeCellEdges } from "../../drawing/cellScene";
import { inkOn, mix, toRgb } from "../../drawing/colors";
import { type Layer, type LayerName, layerOf, type Shown } from "../../drawing/layers";
import type { Pen } from "../../drawing/pen";
import { type Description, isUntried, type Scene, stateFacts } from "../../drawing/scene";
import type { Theme } from "../../state/theme";

/** Width over height of the picture. */
const SHAPE = 1.8;
const MOST_LISTED = 12;

/** One column a state and one row an action, wrapped into bands with a row of labels over each. */
export class TableScene extends CellScene implements Scene {
  readonly width: number;
  readonly height: number;
  readonly layer: Layer | undefined;
  private readonly unavailable: Set<number>;
  /** The states in a band. The actions' names take one more column, on the left. */
  private readonly columns: number;

  constructor(
    private readonly table: Table,
    private readonly actionNames: string[],
    private readonly snapshot: Shown | undefined,
    layer: LayerName,
    criterion: Criterion,
    private readonly theme: Theme,
  ) {
    super();
    const bands = Math.max(1, Math.round(Math.sqrt(table.states / (SHAPE * (table.actions + 1)))));
    this.columns = Math.ceil(table.states / bands);
    this.unavailable = new Set(table.unavailable);
    this.width = this.columns + 1;
    this.height = bands * (table.actions + 1);
    this.layer = snapshot && layerOf(layer, snapshot, table.states, criterion, theme);
    if (this.layer?.name === "policy")
      this.layer = { ...this.layer, caption: "probability, paler if rarely visited", ends: ["0", "1"] };
  }

  /** The action is −1 in a row of labels. */
  private pairAt(x: number, y: number): { state: number; action: number } | undefined {
    const rows = this.table.actions + 1;
    const state = Math.floor(y / rows) * this.columns + x - 1;
    return x > 0 && state < this.table.states ? { state, action: (y % rows) - 1 } : undefined;
  }

  private isOffered(state: number, action: number): boolean {
    return !this.unavailable.has(state * this.table.actions + action);
  }

  private firstOffered(state: number): number {
    let action = 0;
    while (action < this.table.actions - 1 && !this.isOffered(state, action)) action++;
    return action;
  }

  private probability(state: number, action: number): number {
    return this.snapshot?.policy[state * this.table.actions + action] ?? 0;
  }

  draw(pen: Pen, camera: Camera): void {
    this.drawPairs(pen, camera);
    if (!(this.snapshot && "tries" in this.snapshot)) return;
    drawFog(pen, camera, this.theme, (x, y) => {
      const pair = this.pairAt(x, y);
      return !!pair && pair.action >= 0 && isUntried(this.snapshot, pair.state);
    });
  }

  private drawPairs(pen: Pen, camera: Camera): void {
    const layer = this.layer;
    const theme = this.theme;
    const { left, top, side } = camera;
    const floor = toRgb(theme.floor);
    const full = toRgb(theme.visited);
    pen.cells(camera, (x, y) => {
      const pair = this.pairAt(x, y);
      if (!pair || pair.action < 0 || !this.isOffered(pair.state, pair.action)) return undefined;
      if (layer?.name !== "policy") return layer ? layer.colors[layer.level(pair.state)] : floor;
      return mix(
        floor,
        full,
        this.probability(pair.state, pair.action) * (0.3 + 0.7 * layer.prominence(pair.state)),
      );
    });
    if (side >= 8) strokeCellEdges(pen, camera, theme.paper);
    if (side < 22) return;
    const names = this.actionNames;
    for (const { x, y } of rectangle(...camera.visible())) {
      const pair = this.pairAt(x, y);
      const write = (text: string, color: string, down = 0.5) => {
        const size = Math.min(18, 0.36 * side, (1.9 * side) / text.length);
        pen.text(text, left + (x + 0.5) * side, top + (y + down) * side, { size, color });
      };
      if (!pair) {
        const action = (y % (this.table.actions + 1)) - 1;
        const name = side > 50 || this.table.action_names ? names[action] : String(action);
        if (x === 0 && action >= 0) write(name?.slice(0, 12) ?? "", theme.muted);
      } else if (pair.action < 0)
        write(
          this.table.state_names?.[pair.state]?.slice(0, 12) ?? `${side > 70 ? "state " : ""}${pair.state}`,
          theme.muted,
          1 - Math.min(0.3, 14 / side),
        );
      else if (!this.isOffered(pair.state, pair.action)) write("–", theme.muted);
      else if (layer?.name === "policy")
        write(this.probability(pair.state, pair.action).toFixed(2), theme.ink);
      else if (layer && pair.action === this.firstOffered(pair.state))
        write(figure(layer.numbers[pair.state]), inkOn(layer.colors[layer.level(pair.state)]));
    }
  }

  marks(): string {
    return this.unavailable.size > 0
      ? "states across, actions down; – is not available"
      : "a column for each state, a row for each action";
  }

  /** On the states' labels. */
  statePositions(): Point[] {
    const rows = this.table.actions + 1;
    return Array.from({ length: this.table.states }, (_, state) => ({
      x: 1.5 + (state % this.columns),
      y: 0.5 + Math.floor(state / this.columns) * rows,
    }));
  }

  stateBox(position: Point): Box {
    return { ...this.nearest(position), height: this.table.actions + 1 };
  }

  describe({ x, y }: Box): Description | undefined {
    const pair = this.pairAt(x, y);
    if (!pair || !this.snapshot) return undefined;
    const names = this.actionNames;
    const first = Math.max(0, Math.min(pair.action - MOST_LISTED / 2, this.table.actions - MOST_LISTED));
    const listed = Array.from(
      { length: Math.min(MOST_LISTED, this.table.actions) },
      (_, index) => first + index,
    );
    const name = this.table.state_names?.[pair.state];
    return {
      title: `State ${pair.state}${name === undefined ? "" : ` (${name})`}${pair.action < 0 ? "" : `, ${names[pair.action]}`}`,
      actions: listed.map((action) => [
        names[action] ?? "",
        this.isOffered(pair.state, action) ? this.probability(pair.state, action) : null,
      ]),
      facts: stateFacts(this.snapshot, pair.state),
    };
  }
}
