import type { Answer, Columns, Draft, Glimpse, Question, Snapshot, Solution } from "#wasm";

/** Messages about a run carry its id, so that those of an abandoned run can be dropped. */
export type Request =
  | { type: "boot"; module: WebAssembly.Module }
  | { type: "solve"; run: number; problem: string; settings: string; show: number; preview: boolean }
  | { type: "show"; run: number; iteration: number }
  | { type: "ask"; run: number; ticket: number; question: Question }
  | { type: "withdraw"; run: number; ticket: number }
  | { type: "open"; ticket: number; file: Blob };

export type Reply =
  | { type: "progress"; run: number; columns: Columns; solution: Solution | null; snapshot: Snapshot | null }
  | { type: "glimpse"; run: number; glimpse: Glimpse }
  | { type: "refused"; run: number; reason: string }
  | { type: "answer"; ticket: number; answer: Answer }
  | { type: "opened"; ticket: number; draft: Draft }
  | { type: "unreadable"; ticket: number; reason: string };

/** As an iteration to show: always the latest. */
export const LATEST = 2 ** 31 - 1;
