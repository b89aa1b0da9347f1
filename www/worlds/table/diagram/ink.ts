import type { Point } from "../../../base/geometry";

const CELL = 0.08;

/** Far apart cells may share a key, which only makes a place look more crowded than it is. */
const keyOf = (column: number, row: number) => (column << 15) + row;

/** How much is drawn at each place, so that what is placed next can keep clear of it. */
export class Ink {
  private readonly amounts = new Map<number, number>();

  /** A disc that fades towards its edge. A negative amount takes it away again. */
  add({ x, y }: Point, radius: number, amount: number): void {
    const reach = Math.ceil(radius / CELL);
    const [column, row] = [Math.round(x / CELL), Math.round(y / CELL)];
    for (let across = column - reach; across <= column + reach; across++) {
      for (let down = row - reach; down <= row + reach; down++) {
        const share = 1 - ((across * CELL - x) ** 2 + (down * CELL - y) ** 2) / radius ** 2;
        const key = keyOf(across, down);
        if (share > 0) this.amounts.set(key, (this.amounts.get(key) ?? 0) + share * amount);
      }
    }
  }

  at({ x, y }: Point): number {
    return this.amounts.get(keyOf(Math.round(x / CELL), Math.round(y / CELL))) ?? 0;
  }
}
