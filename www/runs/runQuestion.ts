import type { Draft, Question, Settings } from "#wasm";
import { toProblemJson } from "../worlds/file";

/** Asks for another run, of any problem. If `scored`, the answer has its iterates and its optimum too. */
export function runQuestion(draft: Draft, settings: Settings, scored = false, step = 0): Question {
  return { run: { problem: toProblemJson(draft), settings: JSON.stringify(settings), scored, step } };
}
