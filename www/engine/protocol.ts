import type { Imported, ImportOptions } from "#files";
import type { Answer, Columns, Draft, Outcome, Question, Snapshot } from "#wasm";

/** What was made of a file. There is no draft while a question about it is open. */
export interface Reading {
  imported: Omit<Imported, "problem">;
  draft: Draft | undefined;
}

/** Messages about a run carry its id, so that those of an abandoned run can be dropped. */
export type Request =
  | { type: "boot"; module: WebAssembly.Module }
  | {
      type: "solve";
      run: number;
      problem: string;
      settings: string;
      show: number;
      step: number;
      preview: boolean;
    }
  | { type: "show"; run: number; iteration: number; step: number }
  /** The page has drawn the last progress, and has time for more. */
  | { type: "drawn"; run: number }
  /** An urgent question comes before the solve. */
  | { type: "ask"; run: number; ticket: number; question: Question; isUrgent: boolean }
  | { type: "withdraw"; run: number; ticket: number }
  | { type: "open"; ticket: number; file: Blob; options: ImportOptions; tools: WebAssembly.Module };

export type Reply =
  | { type: "progress"; run: number; columns: Columns; outcome: Outcome | null; snapshot: Snapshot | null }
  /** It has dropped all earlier work for this run. */
  | { type: "begun"; run: number }
  | { type: "preview"; run: number; snapshot: Snapshot }
  | { type: "refused"; run: number; field: string; reason: string }
  | { type: "answer"; ticket: number; answer: Answer }
  | { type: "opened"; ticket: number; reading: Reading }
  | { type: "unreadable"; ticket: number; reason: string };

/** As an iteration to show: always the latest. */
export const LATEST = 2 ** 31 - 1;
