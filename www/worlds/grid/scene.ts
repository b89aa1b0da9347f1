import type { Draft, Grid, Randomized, Tile } from "#wasm";
import { capitalized, clamp, figure } from "../../base/format";
import type { Box, Point } from "../../base/geometry";
import { type Cell, contains, rectangle } from "../../base/geometry";
import type { Camera } from "../../drawing/camera";
import { CellScene, drawFog, strokeCellEdges } from "../../drawing/cellScene";
import { blend, inkOn, mix, type Rgb, ramp, toCss, toRgb } from "../../drawing/colors";
import { ACTIONS, addArrow, addHatch, addPointer, DIRECTIONS, FadedPaths } from "../../drawing/glyphs";
import { type Layer, type LayerName, layerOf, type Shown } from "../../drawing/layers";
import type { Outline, Pen } from "../../drawing/pen";
import { drawRandomized, randomizedOf } from "../../drawing/randomized";
import { type Description, isUntried, type Scene, stateFacts } from "../../drawing/scene";
import type { Theme } from "../../state/theme";
import { type Cells, cellsOf } from "./cells";
import { isMirrored, type Look, lookOf, ON_GOAL } from "./looks";
import { outlineSignals } from "./outlines";
import { allSignals, floorOf, signalsOf, tileName } from "./palette";

/** Cells smaller than this get the main flow in place of each action's arrow. */
const GLYPH_SIDE = 15;
const NUMBER_SIDE = 38;
const FLOW_SPACING = 17;

export class GridScene extends CellScene implements Scene {
  readonly width: number;
  readonly height: number;
  readonly layer: Layer | undefined;
  readonly randomized: Randomized[] | undefined;
  private readonly cells: Cells;
  /** For each kind of cell. */
  private readonly looks: Look[];
  /** The states of the grid that was solved, whose walls may be an edit behind. */
  private readonly states: Int32Array | undefined;

  constructor(
    draft: Draft,
    private readonly grid: Grid,
    private readonly solved: { grid: Grid; snapshot: Shown } | undefined,
    layer: LayerName,
    private readonly theme: Theme,
  ) {
    super();
    this.cells = cellsOf(grid);
    ({ width: this.width, height: this.height } = this.cells);
    const floor = floorOf(grid);
    const signals = allSignals(draft, grid);
    this.looks = this.cells.tiles.map((tile) => lookOf(tile, floor, signals, theme));
    const old = solved && cellsOf(solved.grid);
    if (solved && old?.width === this.width && old.height === this.height) {
      this.states = old.states;
      this.randomized = randomizedOf(solved.snapshot);
      this.layer = layerOf(layer, solved.snapshot, old.open, draft.criterion, theme);
    }
  }

  private tileAt(x: number, y: number): Tile {
    return this.cells.tiles[this.cells.kinds[y * this.width + x] ?? 0] as Tile;
  }

  private lookAt(x: number, y: number): Look {
    return this.looks[this.cells.kinds[y * this.width + x] ?? 0] as Look;
  }

  private hatchesAt(x: number, y: number): string[] {
    return contains(this, { x, y }) ? this.lookAt(x, y).hatches : [];
  }

  /** −1 where nothing is known. */
  private stateAt(x: number, y: number): number {
    const cell = y * this.width + x;
    return this.cells.states[cell] === -1 ? -1 : (this.states?.[cell] ?? -1);
  }

  private isUntried(x: number, y: number): boolean {
    return isUntried(this.solved?.snapshot, this.stateAt(x, y));
  }

  draw(pen: Pen, camera: Camera): void {
    const detailed = camera.side >= GLYPH_SIDE;
    this.fill(pen, camera, detailed);
    const hidesTiles = !!this.layer && this.layer.name !== "policy";
    if (detailed) {
      this.hatch(pen, camera, hidesTiles);
      strokeCellEdges(pen, camera, this.theme.paper);
    }
    if (hidesTiles) outlineSignals(pen, camera, this.theme, (x, y) => this.hatchesAt(x, y));
    if (this.randomized?.length) this.outlineRandomized(pen, camera);
    if (this.layer?.name === "policy" || this.layer?.name === "reward") {
      (detailed ? this.arrows(camera, this.layer) : this.flow(camera)).fill(pen, this.theme.dart);
    }
    if (this.layer && this.layer.name !== "policy" && camera.side >= NUMBER_SIDE)
      this.numbers(pen, camera, this.layer);
    if (this.layer?.name === "value" && camera.side >= NUMBER_SIDE) this.pointers(pen, camera, this.layer);
    this.letters(pen, camera);
    if (this.solved && "tries" in this.solved.snapshot)
      drawFog(pen, camera, this.theme, (x, y) => this.isUntried(x, y));
  }

  private fill(pen: Pen, camera: Camera, detailed: boolean): void {
    const layer = this.layer;
    const visited = toRgb(this.theme.visited);
    const washes = new Map<Look, Rgb[]>();
    // A hazard keeps its own hue, and deepens where it is walked on. Tiny ones start paler, or a
    // large world would be all speckle.
    const addWash = (look: Look) => {
      const [hatch] = look.hatches;
      const pale = hatch
        ? mix(toRgb(this.theme.floor), look.fill, clamp(camera.side / 10, 0.4, 1))
        : look.fill;
      const wash = ramp([pale, hatch ? mix(look.fill, toRgb(hatch), detailed ? 0.45 : 0.8) : visited]);
      washes.set(look, wash);
      return wash;
    };
    pen.cells(camera, (x, y) => {
      const look = this.lookAt(x, y);
      const state = this.stateAt(x, y);
      if (!layer || state < 0 || this.isUntried(x, y)) return look.fill;
      if (layer.name !== "policy") return layer.colors[layer.level(state)];
      if (look.kind === "goal") return look.fill;
      const level = layer.level(state);
      return level === 0 && look.hatches.length === 0
        ? look.fill
        : (washes.get(look) ?? addWash(look))[level];
    });
  }

  private hatch(pen: Pen, camera: Camera, hidesTiles: boolean): void {
    const { left, top, side } = camera;
    const faint = new Map<string, Outline>();
    // On a tile of another colour, such as a goal, faint lines would mix into some other signal's hue.
    const solid = new Map<string, Outline>();
    for (const { x, y } of rectangle(...camera.visible())) {
      const { hatches, kind } = this.lookAt(x, y);
      const paths = kind === "goal" ? solid : faint;
      for (const color of hatches) {
        const path = paths.get(color) ?? [];
        addHatch(path, left + x * side, top + y * side, side, isMirrored(color, this.theme));
        paths.set(color, path);
      }
    }
    // A signal's own colour may vanish on a colour scale, so there its lines are paler.
    const isOnScale = hidesTiles && this.layer?.name !== "reward";
    const opacity = isOnScale ? 0.3 : this.layer ? 0.4 : 0.85;
    for (const [color, path] of faint)
      pen.stroke(path, isOnScale ? blend(color, "#ffffff", 0.6) : color, opacity, side > 30 ? 1.5 : 1);
    for (const [color, path] of solid) pen.stroke(path, color, 1, side > 30 ? 3 : 2);
  }

  private arrows(camera: Camera, layer: Layer): FadedPaths {
    const { left, top, side } = camera;
    const paths = new FadedPaths();
    for (const { x, y } of rectangle(...camera.visible())) {
      const state = this.stateAt(x, y);
      if (state < 0 || this.tileAt(x, y).terminal || this.isUntried(x, y)) continue;
      const path = paths.at(0.16 + 0.84 * Math.min(1, 1.4 * layer.prominence(state)));
      DIRECTIONS.forEach(([dx, dy], action) => {
        const length = 0.48 * side * Math.sqrt(this.solved?.snapshot.policy[4 * state + action] ?? 0);
        if (length > 0.5)
          addArrow(path, left + (x + 0.5) * side, top + (y + 0.5) * side, dx * length, dy * length);
      });
    }
    return paths;
  }

  /** One arrow for each block of cells: its moves added up, weighted by visits. */
  private flow(camera: Camera): FadedPaths {
    const { left, top, side } = camera;
    const [first, last] = camera.visible();
    const paths = new FadedPaths();
    const block = Math.ceil(FLOW_SPACING / side);
    const flows: (Cell & { dx: number; dy: number })[] = [];
    for (let y = first.y - (first.y % block); y <= last.y; y += block) {
      for (let x = first.x - (first.x % block); x <= last.x; x += block) flows.push(this.flowIn(x, y, block));
    }
    const strengths = flows.map(({ dx, dy }) => Math.hypot(dx, dy));
    const sum = (power: number) => strengths.reduce((total, strength) => total + strength ** power, 0);
    const strong = sum(2) / sum(1);
    flows.forEach(({ x, y, dx, dy }, index) => {
      const strength = strengths[index] ?? 0;
      const share = Math.min(1, Math.sqrt(strength / strong));
      if (!(share > 0.3)) return;
      const scale = (FLOW_SPACING * (0.35 + 0.5 * share)) / strength;
      addArrow(
        paths.at(share),
        left + x * side - (dx * scale) / 2,
        top + y * side - (dy * scale) / 2,
        dx * scale,
        dy * scale,
      );
    });
    return paths;
  }

  /** Placed at the block's centre of visits, which keeps arrows on the route and off the walls. */
  private flowIn(left: number, top: number, block: number): Cell & { dx: number; dy: number } {
    const { policy, visits } = (this.solved as { snapshot: Shown }).snapshot;
    let mass = 0;
    let sumX = 0;
    let sumY = 0;
    let dx = 0;
    let dy = 0;
    for (let y = top; y < Math.min(this.height, top + block); y++) {
      for (let x = left; x < Math.min(this.width, left + block); x++) {
        const state = this.stateAt(x, y);
        if (state < 0) continue;
        const count = visits[state] || 0;
        mass += count;
        sumX += count * (x + 0.5);
        sumY += count * (y + 0.5);
        dx += count * ((policy[4 * state + 1] ?? 0) - (policy[4 * state + 3] ?? 0));
        dy += count * ((policy[4 * state + 2] ?? 0) - (policy[4 * state] ?? 0));
      }
    }
    // Where the moves all but cancel, what is left may be mere rounding.
    const drifts = Math.hypot(dx, dy) > 1e-4 * mass;
    return { x: sumX / mass, y: sumY / mass, dx: drifts ? dx : 0, dy: drifts ? dy : 0 };
  }

  /** The Lagrangian reward shares its cell with the arrows, and goes in a corner. */
  private numbers(pen: Pen, camera: Camera, layer: Layer): void {
    const { left, top, side } = camera;
    const cornered = layer.name === "reward";
    const [across, down] = cornered ? [0.73, 0.87] : [0.5, 0.5];
    const size = Math.min(28, cornered ? side / 5.2 : Math.max(11, side / 3.6));
    for (const { x, y } of rectangle(...camera.visible())) {
      const state = this.stateAt(x, y);
      if (state < 0 || this.isUntried(x, y)) continue;
      const number = layer.numbers[state] ?? 0;
      const color = inkOn(layer.colors[layer.level(state)]);
      const text = Math.abs(number) < 10 ? number.toFixed(2).replace("-", "−") : figure(number);
      pen.text(text, left + (x + across) * side, top + (y + down) * side, { size, color });
    }
  }

  /** The policy at the cells' edges, clear of their numbers. Between equal values it is a mere tie-break. */
  private pointers(pen: Pen, camera: Camera, layer: Layer): void {
    const { left, top, side } = camera;
    for (const { x, y } of rectangle(...camera.visible())) {
      const state = this.stateAt(x, y);
      if (state < 0 || this.tileAt(x, y).terminal || this.isUntried(x, y)) continue;
      const outline: Outline = [];
      DIRECTIONS.forEach(([dx, dy], action) => {
        const next = contains(this, { x: x + dx, y: y + dy }) ? this.stateAt(x + dx, y + dy) : -1;
        const chance = this.solved?.snapshot.policy[4 * state + action] ?? 0;
        if (chance < 0.1 || layer.numbers[next < 0 ? state : next] === layer.numbers[state]) return;
        const size = 0.11 * side * Math.sqrt(chance);
        addPointer(
          outline,
          left + (x + 0.5 + 0.47 * dx) * side,
          top + (y + 0.5 + 0.47 * dy) * side,
          dx * size,
          dy * size,
        );
      });
      if (outline.length > 0) pen.fill(outline, inkOn(layer.colors[layer.level(state)]), 0.8);
    }
  }

  private outlineRandomized(pen: Pen, camera: Camera): void {
    const states = new Set(this.randomized?.map(({ state }) => state));
    const boxes = new Map<number, Box>();
    this.states?.forEach((state, cell) => {
      if (states.has(state))
        boxes.set(state, this.nearest({ x: cell % this.width, y: Math.floor(cell / this.width) }));
    });
    drawRandomized(pen, camera, this.theme, this.solved?.snapshot, (state) => boxes.get(state));
  }

  /** In a corner where the cell has other marks, and as a badge where it is too small to see. */
  private letters(pen: Pen, camera: Camera): void {
    const { left, top, side } = camera;
    const [first, last] = camera.visible();
    const marked: (Cell & { look: Look })[] = [];
    for (let y = first.y; y <= last.y; y++) {
      for (let x = first.x; x <= last.x; x++) {
        const look = this.lookAt(x, y);
        if (look.letter && (side >= GLYPH_SIDE || look.kind === "goal" || look.letter === "S"))
          marked.push({ x, y, look });
      }
    }
    if (side < GLYPH_SIDE && marked.length > 60) return;
    for (const { x, y, look } of marked) {
      const ends = look.kind === "goal" || look.kind === "pit";
      const centred =
        side < 2 * GLYPH_SIDE
          ? ends || look.letter === "S"
          : ends && (this.layer?.name ?? "policy") === "policy";
      const [offset, size] = centred ? [0.5, Math.max(10, 0.45 * side)] : [0.19, Math.max(7, 0.19 * side)];
      const across = left + (x + offset) * side;
      const down = top + (y + offset) * side;
      const start = look.letter === "S";
      const color = start ? this.theme.paper : look.kind === "goal" ? ON_GOAL : this.theme.ink;
      if (!centred || side < 2 * GLYPH_SIDE)
        pen.disc(across, down, 0.68 * size, start ? this.theme.ink : toCss(look.fill));
      pen.text(look.letter, across, down + 0.04 * size, { size, color, bold: true });
    }
  }

  marks(side: number): string {
    const shown = this.solved?.snapshot;
    if (shown && "tries" in shown)
      return `${shown.tries.includes(0) ? "fog: not tried; " : ""}arrows: ${shown.walk ? "what it would do now" : "its answer"}`;
    return side < GLYPH_SIDE ? "arrows: the main flow" : "arrow area: chance of each move";
  }

  statePositions(): Point[] {
    const all = [...rectangle({ x: 0, y: 0 }, { x: this.width - 1, y: this.height - 1 })];
    return all.filter(({ x, y }) => !this.tileAt(x, y).wall).map(({ x, y }) => ({ x: x + 0.5, y: y + 0.5 }));
  }

  stateBox(position: Point): Box {
    return this.nearest(position);
  }

  describe({ x, y }: Box): Description {
    const tile = this.tileAt(x, y);
    const state = this.stateAt(x, y);
    const snapshot = this.solved?.snapshot;
    const title = `${capitalized(tileName(tile, floorOf(this.grid)))} at row ${y + 1}, column ${x + 1}`;
    if (tile.wall) return { title, actions: [], facts: [] };
    const pays = signalsOf(tile).map((name): [string, string] => [name, String(tile.signals[name])]);
    const known = snapshot && state >= 0;
    return {
      title,
      actions:
        known && !tile.terminal
          ? ACTIONS.map((name, action) => [name, snapshot.policy[4 * state + action] ?? 0])
          : [],
      facts: [
        [tile.on_entry ? "reward on entering" : "reward", String(tile.reward).replace(/^-/, "−")],
        ...pays,
        ...(tile.slip === undefined ? [] : [["slip", String(tile.slip)] as [string, string]]),
        ...(tile.wind ?? []).flatMap((chance, way): [string, string][] =>
          chance > 0 ? [[`blown ${ACTIONS[way]}`, String(chance)]] : [],
        ),
        ...(known ? stateFacts(snapshot, state) : []),
      ],
    };
  }
}
