import type { Point } from "../../../base/geometry";

const CELL = 0.08;

const COLUMNS = 1024;
const ROWS = 256;

/** The cells wrap round at the edges, which at worst makes a place look more crowded than it is. */
const indexOf = (column: number, row: number) => (column & (COLUMNS - 1)) * ROWS + (row & (ROWS - 1));

/** How much is drawn at each place, so that what is placed next can keep clear of it. */
export class Ink {
  private readonly amounts = new Float32Array(COLUMNS * ROWS);

  /** A disc that fades towards its edge. A negative amount takes it away again. */
  add({ x, y }: Point, radius: number, amount: number): void {
    const reach = Math.ceil(radius / CELL);
    const [column, row] = [Math.round(x / CELL), Math.round(y / CELL)];
    for (let across = column - reach; across <= column + reach; across++) {
      for (let down = row - reach; down <= row + reach; down++) {
        const dx = across * CELL - x;
        const dy = down * CELL - y;
        const share = 1 - (dx * dx + dy * dy) / (radius * radius);
        const index = indexOf(across, down);
        if (share > 0) this.amounts[index] = (this.amounts[index] ?? 0) + share * amount;
      }
    }
  }

  at({ x, y }: Point): number {
    return this.amounts[indexOf(Math.round(x / CELL), Math.round(y / CELL))] ?? 0;
  }
}
