import type { Imported, ImportOptions } from "#files";
import type { Checkpoint, Learned, LearnSettings } from "#learn";
import type { Achievable, BestResponse, Evaluation, Iterate, Settings, Solution, Theory } from "#wasm";
import initSolver, { Evaluating, Outlining, Responding, Solving, theory as workOutTheory } from "#wasm";
import { isFile, toBytes, toJson } from "./arguments.js";
import { withLists, withPolicies } from "./lists.js";
import { once } from "./once.js";

export type { Imported, ImportOptions } from "#files";
export type { Checkpoint, Learned, LearnMethod, LearnSettings } from "#learn";
export type {
  Achievable,
  BestResponse,
  Episode,
  Evaluation,
  Iterate,
  Method,
  Payoff,
  Settings,
  Solution,
  Status,
  Theory,
} from "#wasm";

/** A problem in the `tightrope/1` format, as an object or as JSON text. */
export type Problem = object | string;

/**
 * A row for each state with the probability of each action, or with a horizon such rows for each
 * step; a result or an iterate; or the text or bytes of one of those as JSON, or of the page's
 * policy CSV.
 */
export type Policy =
  | Rows
  | readonly Rows[]
  | { policy: Rows; policies?: readonly Rows[]; action_names?: readonly string[] }
  | string
  | Uint8Array
  | ArrayBuffer;
type Rows = readonly ArrayLike<number>[];

export interface Api {
  /**
   * Solves a problem. Bad input rejects with an `Error` whose message begins with the field, which
   * is also in its `field`. `onIterate` sees every iterate; it may return a promise to hold the
   * solver back, or throw to stop it.
   */
  solve(problem: Problem, options?: Settings, onIterate?: (iterate: Iterate) => unknown): Promise<Solution>;
  /**
   * Scores any policy against the problem's optimum. One of the wrong shape, or with a row that
   * does not add up to 1, rejects as in `solve`, with a message that names the row.
   */
  evaluate(problem: Problem, policy: Policy): Promise<Evaluation>;
  /**
   * The policy that maximizes the Lagrangian at `lambda`, which has a multiplier for each constraint,
   * and the dual function and its gradient there. It rejects as in `solve`, also if the dual is infinite.
   */
  bestResponse(problem: Problem, lambda: ArrayLike<number> | number): Promise<BestResponse>;
  /**
   * Learns a policy from samples of a problem, and scores it on the true model. Bad input and
   * `onIterate`, which sees each checkpoint, are as in `solve`.
   */
  learn(
    problem: Problem,
    options?: LearnSettings,
    onIterate?: (checkpoint: Checkpoint) => unknown,
  ): Promise<Learned>;
  /**
   * The pairs of a signal's total and the reward that policies can reach. The problem's constraints
   * and temperature are ignored. A signal that the world does not have rejects as in `solve`.
   */
  achievable(problem: Problem, signal: string): Promise<Achievable>;
  /** Checks the paper's assumptions, and works out its constants and guarantees. */
  theory(problem: Problem, options?: Settings): Promise<Theory>;
  /**
   * Reads a map, a spreadsheet, a list of transitions, another library's model or a problem file,
   * from its text or its bytes. The result has either a `problem` to solve, or a `question` that the
   * `answers`, `dialect` or `legend` option settles. A bad file rejects as in `solve`.
   */
  importFile(file: string | Uint8Array | ArrayBuffer, options?: ImportOptions): Promise<Imported>;
}

/** How long the solver may hold the thread, in milliseconds. */
const SLICE = 25;

/** @internal */
export function createApi(read: (wasm: URL) => Promise<BufferSource>, breathe: () => Promise<unknown>): Api {
  // Bundlers find the modules by these literal URLs.
  const loaded = once(async () =>
    initSolver({ module_or_path: await read(new URL("./wasm/tightrope_bg.wasm", import.meta.url)) }),
  );
  const loadedFiles = once(async () => {
    const files = await import("#files");
    await files.default({ module_or_path: await read(new URL("./files/files_bg.wasm", import.meta.url)) });
    return files;
  });
  const loadedWorkbooks = once(async () => {
    const workbooks = await import("#workbook");
    const wasm = await read(new URL("./workbook/workbook_bg.wasm", import.meta.url));
    await workbooks.default({ module_or_path: wasm });
    return workbooks;
  });
  const loadedLearners = once(async () => {
    const learners = await import("#learn");
    await learners.default({ module_or_path: await read(new URL("./learn/learn_bg.wasm", import.meta.url)) });
    return learners;
  });
  /** Calls `step` until it has an answer, and lets other work have the thread between slices. */
  async function drive<T>(step: () => T | undefined | Promise<undefined>): Promise<T> {
    for (let deadline = performance.now() + SLICE; ; ) {
      const result = step();
      if (result instanceof Promise) await result;
      else if (result !== undefined) return result;
      if (performance.now() > deadline) {
        await breathe();
        deadline = performance.now() + SLICE;
      }
    }
  }

  async function complete<T>(task: { step(): T | undefined; free(): void }): Promise<T> {
    try {
      return await drive(() => task.step());
    } finally {
      task.free();
    }
  }

  /** Only a sheet or bytes need the module that reads files. */
  async function policyText(policy: Policy): Promise<string> {
    if (typeof policy === "string" && /^\s*[[{]/.test(policy)) return policy;
    if (!isFile(policy)) return toJson(policy);
    return (await loadedFiles()).readPolicy(toBytes(policy));
  }

  return {
    async solve(problem, options, onIterate) {
      const texts = toTexts(problem, options);
      await loaded();
      const solving = new Solving(...texts);
      const report = async (iterate: Iterate) => void (await onIterate?.(iterate));
      try {
        return await drive<Solution>(() => {
          const bare = solving.step(onIterate !== undefined);
          const result = bare && withLists(bare, solving);
          return result && ("status" in result ? result : report(result));
        });
      } finally {
        solving.free();
      }
    },
    async evaluate(problem, policy) {
      const texts = [problemText(problem), await policyText(policy)] as const;
      await loaded();
      return complete(new Evaluating(...texts));
    },
    async bestResponse(problem, lambda) {
      const texts = [problemText(problem), toJson(lambda)] as const;
      await loaded();
      return complete(new Responding(...texts));
    },
    async achievable(problem, signal) {
      const text = problemText(problem);
      await loaded();
      return complete(new Outlining(text, String(signal)));
    },
    async learn(problem, options, onIterate) {
      const texts = toTexts(problem, options);
      const { Learning } = await loadedLearners();
      const learning = new Learning(...texts, onIterate !== undefined);
      const report = async (checkpoint: Checkpoint) => void (await onIterate?.(checkpoint));
      try {
        return await drive<Learned>(() => {
          const bare = learning.step();
          const result = bare && withPolicies(bare, learning);
          return result && ("status" in result ? result : report(result));
        });
      } finally {
        learning.free();
      }
    },
    async importFile(file, options) {
      const bytes = toBytes(file);
      const files = await loadedFiles();
      files.checkSize(bytes.length);
      const unpacked = files.isWorkbook(bytes) ? (await loadedWorkbooks()).unpackWorkbook(bytes) : bytes;
      return files.importFile(unpacked, toJson(options ?? {}));
    },
    async theory(problem, options) {
      const texts = toTexts(problem, options);
      await loaded();
      return workOutTheory(...texts);
    },
  };
}

const problemText = (problem: Problem) => (typeof problem === "string" ? problem : toJson(problem));

function toTexts(problem: Problem, options: object | undefined): [string, string] {
  return [problemText(problem), toJson(options ?? {})];
}
