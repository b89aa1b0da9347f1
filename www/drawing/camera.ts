import { clamp } from "../base/format";
import type { Box, Cell, Point, Size } from "../base/geometry";
import { nearestCell } from "../base/geometry";

const LARGEST_CELL = 160;

/** Zoom 1 fits the whole world; the centre is in shares of its width and height. */
export interface View {
  zoom: number;
  x: number;
  y: number;
}

export const WHOLE: View = { zoom: 1, x: 0.5, y: 0.5 };

/** Maps between a scene's units, such as cells, and the canvas's CSS pixels. */
export class Camera {
  /** The pixels in one unit. */
  readonly side: number;
  /** The world's top left corner. */
  readonly left: number;
  readonly top: number;
  private readonly fitted: number;

  constructor(
    readonly world: Size,
    readonly canvas: Size,
    view: View,
  ) {
    this.fitted = Math.min(
      LARGEST_CELL,
      (canvas.width - 2) / world.width,
      (canvas.height - 2) / world.height,
    );
    this.side = clamp(this.fitted * view.zoom, this.fitted, LARGEST_CELL);
    const corner = (room: number, length: number, centre: number) =>
      length <= room ? (room - length) / 2 : clamp(room / 2 - centre * length, room - length, 0);
    this.left = corner(canvas.width, this.side * world.width, view.x);
    this.top = corner(canvas.height, this.side * world.height, view.y);
  }

  /** The point of the scene under a pixel. It may lie outside the world. */
  toScene({ x, y }: Point): Point {
    return { x: (x - this.left) / this.side, y: (y - this.top) / this.side };
  }

  toCanvas({ x, y }: Point): Point {
    return { x: this.left + x * this.side, y: this.top + y * this.side };
  }

  boxOnCanvas(box: Box): Box {
    return { ...this.toCanvas(box), width: box.width * this.side, height: box.height * this.side };
  }

  /** The first and the last cell in sight. */
  visible(): [Cell, Cell] {
    const cellUnder = (x: number, y: number) => nearestCell(this.world, this.toScene({ x, y }));
    return [cellUnder(0, 0), cellUnder(this.canvas.width, this.canvas.height)];
  }

  /** The view after zooming about the point `from` and carrying that point to `to`. */
  moved(
    factor: number,
    from: Point = { x: this.canvas.width / 2, y: this.canvas.height / 2 },
    to: Point = from,
  ): View {
    const side = clamp(this.side * factor, this.fitted, LARGEST_CELL);
    return {
      zoom: side / this.fitted,
      x: ((from.x - this.left) / this.side + (this.canvas.width / 2 - to.x) / side) / this.world.width,
      y: ((from.y - this.top) / this.side + (this.canvas.height / 2 - to.y) / side) / this.world.height,
    };
  }

  /** The nearest view that has the whole box in sight. */
  revealing(box: Box): View {
    const from = this.boxOnCanvas(box);
    const to = {
      x: clamp(from.x, 0, this.canvas.width - from.width),
      y: clamp(from.y, 0, this.canvas.height - from.height),
    };
    return this.moved(1, from, to);
  }
}
