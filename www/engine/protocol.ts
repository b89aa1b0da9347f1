// The messages between the page and a worker. Solving and learning each have a worker, and differ only
// in their payloads.

import type { Imported, ImportOptions } from "#files";
import type { LearnerDescriptor, LearnerOutcome, LearnerSnapshot, Report } from "#learn";
import type { Answer, Columns, Draft, Outcome, Question, Snapshot } from "#wasm";

export interface Payloads {
  /** The figures of the iterations or checkpoints that are new since the last message. */
  records: object;
  /** How a run ended. */
  outcome: object;
  /** The policy and values at one position of a run. */
  snapshot: object;
  /** Side work for a view. It belongs to a run, and is dropped with it. */
  question: unknown;
  answer: object;
  /** Work that belongs to no run. */
  call: unknown;
  result: unknown;
}

/** What the importers made of a file. There is no draft while a question about the file is open. */
export interface Reading {
  imported: Omit<Imported, "problem">;
  draft: Draft | undefined;
}

export interface SolverPayloads {
  records: Columns;
  outcome: Outcome;
  snapshot: Snapshot;
  question: Question;
  answer: Answer;
  /** Not a Blob: from disk or in a sandboxed frame, WebKit cannot read one that another thread made. */
  call: { bytes: Uint8Array; options: ImportOptions; importers: WebAssembly.Module };
  result: Reading;
}

export interface LearnerPayloads {
  records: Report[];
  outcome: LearnerOutcome;
  snapshot: LearnerSnapshot;
  /** Another run, from start to end. */
  question: Task;
  answer: { reports: Report[]; refusal?: Refusal };
  call: "learners";
  result: LearnerDescriptor[];
}

/** Both are JSON text. */
export interface Task {
  problem: string;
  settings: string;
}

/** The moment of a run that the page shows. */
export interface Moment {
  /** An iteration of a method, or a learner's number of samples. */
  position: number;
  /** The step of a finite horizon, and otherwise 0. */
  step: number;
}

/** The position that follows a run as it grows. */
export const LATEST = Number.POSITIVE_INFINITY;

export interface Start extends Task {
  moment: Moment;
  /** Asks for a quick answer first, from a warm start. */
  wantsPreview?: boolean;
  /** For this long, the worker reports nothing but the end of the run. */
  quietMs?: number;
}

export interface Refusal {
  /** The setting or the place in the problem that is at fault, if there is one. */
  field: string;
  reason: string;
  /** The field and the reason together. */
  message: string;
}

/** A message about a run carries its id, so that those of an abandoned run can be dropped. */
export type Request<P extends Payloads> =
  | { type: "boot"; module: WebAssembly.Module }
  | { type: "start"; run: number; start: Start }
  | { type: "stop"; run: number }
  | { type: "show"; run: number; moment: Moment }
  /** The page has drawn the last progress, and has time for more. */
  | { type: "drawn"; run: number }
  /** An urgent question comes before the run. */
  | { type: "ask"; run: number; ticket: number; question: P["question"]; isUrgent: boolean }
  | { type: "withdraw"; run: number; ticket: number }
  | { type: "call"; ticket: number; call: P["call"] };

export type RunNews<P extends Payloads> =
  | { type: "progress"; records: P["records"]; outcome: P["outcome"] | null; snapshot: P["snapshot"] | null }
  | { type: "preview"; snapshot: P["snapshot"] }
  | { type: "refused"; refusal: Refusal };

export type Reply<P extends Payloads> =
  | (RunNews<P> & { run: number })
  /** The worker has dropped all earlier work for this run. */
  | { type: "begun"; run: number }
  | { type: "answer"; ticket: number; answer: P["answer"] }
  | { type: "returned"; ticket: number; result: P["result"] }
  | { type: "failed"; ticket: number; message: string };
