import { clamp } from "./format";

export interface Point {
  x: number;
  y: number;
}

export interface Size {
  width: number;
  height: number;
}

/** Its point is the top left corner. */
export type Box = Point & Size;

/** A square of a grid, by its column and row. */
export type Cell = Point;

export const centreOf = ({ x, y, width, height }: Box): Point => ({ x: x + width / 2, y: y + height / 2 });

export const distance = (from: Point, to: Point): number =>
  Math.sqrt((to.x - from.x) ** 2 + (to.y - from.y) ** 2);

export const between = (from: Point, to: Point, share: number): Point => ({
  x: from.x + share * (to.x - from.x),
  y: from.y + share * (to.y - from.y),
});

/** The point at a share of the way through evenly spaced points. */
export function along(points: Point[], share: number): Point {
  const place = share * (points.length - 1);
  const [from = { x: 0, y: 0 }, to = from] = points.slice(Math.floor(place), Math.floor(place) + 2);
  return between(from, to, place % 1);
}

export const cellAt = ({ x, y }: Point): Cell => ({ x: Math.floor(x), y: Math.floor(y) });

export const contains = ({ width, height }: Size, { x, y }: Point): boolean =>
  x >= 0 && y >= 0 && x < width && y < height;

export function nearestCell({ width, height }: Size, point: Point): Cell {
  const { x, y } = cellAt(point);
  return { x: clamp(x, 0, width - 1), y: clamp(y, 0, height - 1) };
}

/** The smallest box that holds both. */
export function boxAround(one: Box, other: Box): Box {
  const x = Math.min(one.x, other.x);
  const y = Math.min(one.y, other.y);
  const right = Math.max(one.x + one.width, other.x + other.width);
  const bottom = Math.max(one.y + one.height, other.y + other.height);
  return { x, y, width: right - x, height: bottom - y };
}

/** The cells between two corners, row by row. */
export function* rectangle(from: Cell, to: Cell): Iterable<Cell> {
  for (let y = Math.min(from.y, to.y); y <= Math.max(from.y, to.y); y++) {
    for (let x = Math.min(from.x, to.x); x <= Math.max(from.x, to.x); x++) yield { x, y };
  }
}
