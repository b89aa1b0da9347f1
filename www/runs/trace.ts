import type { Columns } from "#wasm";

const PER_CONSTRAINT = [
  "lambda",
  "extrapolated",
  "totals",
  "gradient",
  "average_totals",
  "dual_step",
  "slope",
] as const;
export type PerConstraint = (typeof PER_CONSTRAINT)[number];
export type Scalar = Exclude<keyof Columns, PerConstraint>;

/** Every iterate's numbers, one growing array a quantity. */
export class Trace {
  length = 0;
  private readonly arrays = new Map<string, Float64Array>();

  constructor(private readonly constraints: number) {}

  append(columns: Columns): void {
    const added = columns.value.length;
    for (const [name, numbers] of Object.entries(columns) as [string, Float64Array][]) {
      const width = PER_CONSTRAINT.includes(name as PerConstraint) ? this.constraints : 1;
      for (let index = 0; index < width; index++) {
        const array = this.withRoom(`${name}${index}`, this.length + added);
        for (let row = 0; row < added; row++)
          array[this.length + row] = numbers[row * width + index] ?? Number.NaN;
      }
    }
    this.length += added;
  }

  private withRoom(key: string, length: number): Float64Array {
    const old = this.arrays.get(key);
    if (old && old.length >= length) return old;
    const grown = new Float64Array(old ? Math.ceil(1.5 * length) : length);
    if (old) grown.set(old);
    this.arrays.set(key, grown);
    return grown;
  }

  column(name: Scalar): Float64Array;
  column(name: PerConstraint, constraint: number): Float64Array;
  column(name: keyof Columns, constraint = 0): Float64Array {
    return (this.arrays.get(`${name}${constraint}`) ?? new Float64Array()).subarray(0, this.length);
  }

  /** One iterate's number for each constraint. */
  row(name: PerConstraint, iteration: number): number[] {
    return Array.from(
      { length: this.constraints },
      (_, index) => this.column(name, index)[iteration] ?? Number.NaN,
    );
  }

  /** Each iterate's largest violation. */
  worstViolations(): Float64Array {
    const worst = new Float64Array(this.length);
    for (let index = 0; index < this.constraints; index++) {
      const slacks = this.column("gradient", index);
      for (let at = 0; at < worst.length; at++) worst[at] = Math.max(worst[at] ?? 0, -(slacks[at] ?? 0));
    }
    return worst;
  }
}
