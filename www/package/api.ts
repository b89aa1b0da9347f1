import type { Iterate, Settings, Solution, Theory } from "#wasm";
import { Stepper, theory as workOutTheory } from "#wasm";

export type { Iterate, Method, Settings, Solution, Status, Theory } from "#wasm";

/** A problem in the `tightrope/1` format, as an object or as JSON text. */
export type Problem = object | string;

export interface Api {
  /**
   * Solves a problem. Bad input rejects with an `Error` whose message begins with the field, which
   * is also in its `field`. `onIterate` sees every iterate; it may return a promise to hold the
   * solver back, or throw to stop it.
   */
  solve(problem: Problem, options?: Settings, onIterate?: (iterate: Iterate) => unknown): Promise<Solution>;
  /** Checks the paper's assumptions, and works out its constants and guarantees. */
  theory(problem: Problem, options?: Settings): Promise<Theory>;
}

/** How long the solver may hold the thread, in milliseconds. */
const SLICE = 25;

/** @internal */
export function createApi(load: () => Promise<unknown>, breathe: () => Promise<unknown>): Api {
  let loading: Promise<unknown> | undefined;
  const loaded = () =>
    (loading ??= load().catch((error: unknown) => {
      loading = undefined;
      throw error;
    }));
  return {
    async solve(problem, options, onIterate) {
      const texts = toTexts(problem, options);
      await loaded();
      const stepper = new Stepper(...texts);
      try {
        for (let deadline = performance.now() + SLICE; ; ) {
          const result = stepper.step(onIterate !== undefined);
          if (result) {
            result.policy = toRows(stepper.policy(), stepper.states());
            if ("status" in result) return result;
            await onIterate?.(result);
          }
          if (performance.now() > deadline) {
            await breathe();
            deadline = performance.now() + SLICE;
          }
        }
      } finally {
        stepper.free();
      }
    },
    async theory(problem, options) {
      const texts = toTexts(problem, options);
      await loaded();
      return workOutTheory(...texts);
    },
  };
}

function toTexts(problem: Problem, options: Settings | undefined): [string, string] {
  return [typeof problem === "string" ? problem : toJson(problem), toJson(options ?? {})];
}

/** Left to itself, JSON.stringify turns NaN into null and drops functions, hiding the mistake. */
function toJson(value: unknown): string {
  const keep = (_: string, item: unknown) => {
    if (typeof item === "number") return Number.isFinite(item) ? item : String(item);
    if (typeof item === "function") return "a function";
    if (typeof item === "bigint") return Number(item);
    return ArrayBuffer.isView(item) ? Array.from(item as Float64Array) : item;
  };
  return JSON.stringify(value ?? null, keep);
}

function toRows(flat: Float64Array, states: number): number[][] {
  const actions = flat.length / states;
  const rows = new Array<number[]>(states);
  for (let state = 0; state < states; state++) {
    const row = new Array<number>(actions);
    for (let action = 0; action < actions; action++) row[action] = flat[state * actions + action] as number;
    rows[state] = row;
  }
  return rows;
}
