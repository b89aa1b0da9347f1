// Finds room for a diagram's labels. All sizes and places are in pixels.

import type { Box, Point, Size } from "../../../base/geometry";
import { along } from "../../../base/geometry";
import type { Pen } from "../../../drawing/pen";
import { angleTo, lengthOf, moved } from "./arcs";

const MOST_CHARACTERS = 20;
const LINE_HEIGHT = 1.15;

/** Some words of one colour. */
export interface Run {
  text: string;
  color: string;
  bold?: boolean;
}

/** A label sits beside a point, in the direction of `angle`, with `gap` between them. */
export interface Spot {
  point: Point;
  angle: number;
  gap: number;
}

export interface Label {
  lines: Run[];
  size: number;
  /** The best first. */
  spots: Spot[];
  /** The lines that it belongs to. It keeps farther from all others. */
  owners?: Point[][];
  /** In units of the type size. It keeps this room, so that it stays put while its numbers change. */
  leastWidth?: number;
}

export type Placed = Label & { box: Box; isOnLine: boolean };

export const shortened = (name: string): string => {
  const characters = [...name];
  return characters.length > MOST_CHARACTERS ? `${characters.slice(0, MOST_CHARACTERS - 1).join("")}…` : name;
};

/** In units of the type size. It is an estimate, since a picture may be shown in another font. */
export const widthOf = (text: string): number =>
  [...text].reduce(
    (sum, one) =>
      sum + (one > "\u2e7f" ? 1 : /[ .,:iljtfr1]/.test(one) ? 0.34 : /[mwMW%]/.test(one) ? 0.8 : 0.53),
    0,
  );

export const spotsAround = (point: Point, gap: number, best: number): Spot[] =>
  [0, 1, -1, 2, -2, 3, -3, 4, -4, 5, -5, 6].map((step) => ({
    point,
    gap,
    angle: best + (step * Math.PI) / 6,
  }));

/** On both sides of a line, and first on the outside of its bend. */
export function spotsAlong(line: Point[], gap: number, shares: number[]): Spot[] {
  const [first, last, middle] = [0, 1, 0.5].map((share) => along(line, share)) as [Point, Point, Point];
  const isBentLeft = (last.x - first.x) * (middle.y - first.y) <= (last.y - first.y) * (middle.x - first.x);
  return (isBentLeft ? [-1, 1] : [1, -1]).flatMap((side) =>
    shares.map((share) => {
      const point = along(line, share);
      return { point, gap, angle: angleTo(point, along(line, share + 0.02)) + (side * Math.PI) / 2 };
    }),
  );
}

function boxAt({ point, angle, gap }: Spot, { width, height }: Size): Box {
  // Far enough that the box clears the line through the point, across the direction.
  const reach = (Math.abs(Math.cos(angle)) * width + Math.abs(Math.sin(angle)) * height) / 2;
  const corner = Math.min(Math.abs(Math.cos(angle)), Math.abs(Math.sin(angle)));
  const { x, y } = moved(point, angle, gap + reach - 0.25 * corner * height);
  return { x: x - width / 2, y: y - height / 2, width, height };
}

const overlap = (one: Box, other: Box) =>
  one.x < other.x + other.width &&
  other.x < one.x + one.width &&
  one.y < other.y + other.height &&
  other.y < one.y + one.height;

/** The size of the squares in which lines are recorded. */
const GRAIN = 3;

/** What is already on the picture. */
export class Room {
  private readonly boxes: Box[] = [];
  private readonly lines = new Map<number, Point[]>();

  constructor(private readonly bounds: Box) {}

  private static key(x: number, y: number): number {
    return (Math.floor(x / GRAIN) << 15) + Math.floor(y / GRAIN);
  }

  takeLine(line: Point[]): void {
    const count = Math.min(400, Math.ceil(lengthOf(line) / GRAIN));
    for (let step = 0; step <= count; step++) {
      const { x, y } = along(line, step / count);
      this.lines.set(Room.key(x, y), line);
    }
  }

  takeDisc({ x, y }: Point, radius: number): void {
    // Two crossed boxes leave the corners free.
    const [long, short] = [radius, 0.72 * radius];
    this.boxes.push({ x: x - long, y: y - short, width: 2 * long, height: 2 * short });
    this.boxes.push({ x: x - short, y: y - long, width: 2 * short, height: 2 * long });
  }

  private isFree(box: Box): boolean {
    const { x, y, width, height } = this.bounds;
    const isInside =
      box.x >= x && box.y >= y && box.x + box.width <= x + width && box.y + box.height <= y + height;
    return isInside && !this.boxes.some((taken) => overlap(taken, box));
  }

  /** Whether a line other than the `owners` comes within `margin` of the box. */
  private crosses({ x, y, width, height }: Box, margin: number, owners: Point[][] = []): boolean {
    for (let across = x - margin; across <= x + width + margin; across += GRAIN) {
      for (let down = y - margin; down <= y + height + margin; down += GRAIN) {
        const line = this.lines.get(Room.key(across, down));
        if (line && !owners.includes(line)) return true;
      }
    }
    return false;
  }

  /** Takes the first spot that is well clear of other lines, or else just clear. If it `mustShow`, it may lie on one. */
  place(label: Label, mustShow: boolean): Placed | undefined {
    const width = Math.max(...label.lines.map(({ text }) => widthOf(text))) * label.size;
    const height = (label.lines.length * LINE_HEIGHT - 0.25) * label.size;
    const room = { width: Math.max(width, (label.leastWidth ?? 0) * label.size), height };
    const free = label.spots
      .map((spot) => ({ spot, ...boxAt(spot, room) }))
      .filter((box) => this.isFree(box));
    const clear = free.filter((box) => !this.crosses(box, -GRAIN / 2));
    const isApart = (box: Box) => !this.crosses(box, 0.6 * label.size, label.owners);
    const apart = clear.filter(isApart);
    const isUntouched = (box: Box) => !this.crosses(box, 0);
    const box =
      apart.find(isUntouched) ??
      clear.find(isUntouched) ??
      apart[0] ??
      clear[0] ??
      (mustShow ? free[0] : undefined);
    if (!box) return undefined;
    this.boxes.push({ x: box.x - 4, y: box.y - 1, width: box.width + 8, height: box.height + 2 });
    return { ...label, box: boxAt(box.spot, { width, height }), isOnLine: clear.length === 0 };
  }

  /** Places all of them or none. A few may lie on lines. */
  placeAll(labels: Label[]): Placed[] | undefined {
    const before = this.boxes.length;
    const placed: Placed[] = [];
    let onLines = 0;
    for (const label of labels) {
      const own =
        this.place(label, false) ??
        (++onLines <= 1 + labels.length / 12 ? this.place(label, true) : undefined);
      if (!own) {
        this.boxes.length = before;
        return undefined;
      }
      placed.push(own);
    }
    return placed;
  }
}

export function writeLines(pen: Pen, lines: Run[], size: number, { x, y }: Point): void {
  lines.forEach(({ text, color, bold }, line) => {
    pen.text(text, x, y + (line - (lines.length - 1) / 2) * LINE_HEIGHT * size, { size, color, bold });
  });
}
