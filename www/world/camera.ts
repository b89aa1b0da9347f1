import type { Cell } from "../problem/cells";
import type { Size } from "../widgets/canvas";
import { clamp } from "../widgets/format";

const LARGEST_CELL = 160;

/** Zoom 1 fits the whole world; the centre is in shares of its width and height. */
export interface View {
  zoom: number;
  x: number;
  y: number;
}

export const WHOLE: View = { zoom: 1, x: 0.5, y: 0.5 };

/** Maps between cells and the canvas's CSS pixels. */
export class Camera {
  /** A cell's side. */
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

  /** It may lie outside the world. */
  cellAt(x: number, y: number): Cell {
    return { x: Math.floor((x - this.left) / this.side), y: Math.floor((y - this.top) / this.side) };
  }

  contains({ x, y }: Cell): boolean {
    return x >= 0 && y >= 0 && x < this.world.width && y < this.world.height;
  }

  nearest({ x, y }: Cell): Cell {
    return { x: clamp(x, 0, this.world.width - 1), y: clamp(y, 0, this.world.height - 1) };
  }

  /** The first and the last cell in sight. */
  visible(): [Cell, Cell] {
    return [
      this.nearest(this.cellAt(0, 0)),
      this.nearest(this.cellAt(this.canvas.width, this.canvas.height)),
    ];
  }

  /** The view after zooming about the point `from` and carrying that point to `to`. */
  moved(
    factor: number,
    from: Cell = { x: this.canvas.width / 2, y: this.canvas.height / 2 },
    to: Cell = from,
  ): View {
    const side = clamp(this.side * factor, this.fitted, LARGEST_CELL);
    return {
      zoom: side / this.fitted,
      x: ((from.x - this.left) / this.side + (this.canvas.width / 2 - to.x) / side) / this.world.width,
      y: ((from.y - this.top) / this.side + (this.canvas.height / 2 - to.y) / side) / this.world.height,
    };
  }

  /** The nearest view that has the whole cell in sight. */
  revealing(cell: Cell): View {
    const from = { x: this.left + cell.x * this.side, y: this.top + cell.y * this.side };
    const to = {
      x: clamp(from.x, 0, this.canvas.width - this.side),
      y: clamp(from.y, 0, this.canvas.height - this.side),
    };
    return this.moved(1, from, to);
  }
}
