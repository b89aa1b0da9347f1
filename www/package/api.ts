import type { Imported, ImportOptions } from "#files";
import type { Iterate, Settings, Solution, Theory } from "#wasm";
import initSolver, { Stepper, theory as workOutTheory } from "#wasm";
import { once } from "./once.js";

export type { Imported, ImportOptions } from "#files";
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
  /**
   * Reads a map, a spreadsheet, a Gymnasium or pymdptoolbox model or a problem file, from its text
   * or its bytes. The result has either a `problem` to solve, or a `question` that the `dialect` or
   * `legend` option settles. A bad file rejects as in `solve`.
   */
  importFile(file: string | Uint8Array | ArrayBuffer, options?: ImportOptions): Promise<Imported>;
}

/** How long the solver may hold the thread, in milliseconds. */
const SLICE = 25;

/** @internal */
export function createApi(read: (wasm: URL) => Promise<BufferSource>, breathe: () => Promise<unknown>): Api {
  // Bundlers find the two modules by these literal URLs.
  const loaded = once(async () =>
    initSolver({ module_or_path: await read(new URL("./wasm/tightrope_bg.wasm", import.meta.url)) }),
  );
  const loadedFiles = once(async () => {
    const files = await import("#files");
    await files.default({ module_or_path: await read(new URL("./files/files_bg.wasm", import.meta.url)) });
    return files;
  });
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
    async importFile(file, options) {
      const bytes = toBytes(file);
      const files = await loadedFiles();
      files.checkSize(bytes.length);
      return files.importFile(bytes, toJson(options ?? {}));
    },
    async theory(problem, options) {
      const texts = toTexts(problem, options);
      await loaded();
      return workOutTheory(...texts);
    },
  };
}

function toBytes(file: unknown): Uint8Array {
  if (typeof file === "string") return new TextEncoder().encode(file);
  if (ArrayBuffer.isView(file)) return new Uint8Array(file.buffer, file.byteOffset, file.byteLength);
  if (file instanceof ArrayBuffer) return new Uint8Array(file);
  const message = "file: must be text, a Uint8Array or an ArrayBuffer. Read a File with arrayBuffer().";
  throw Object.assign(new Error(message), { field: "file" });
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
