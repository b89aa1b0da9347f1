import type { Draft } from "#wasm";
import { download } from "../base/download";
import { kindOf } from "./kinds";

/** The solver, the autosave and the address all ask for the text of the same draft. */
let latest: { draft: Draft; text: string } | undefined;

export function toProblemJson(draft: Draft): string {
  if (latest?.draft !== draft) latest = { draft, text: kindOf(draft).problemJson() };
  return latest.text;
}

export function saveProblem(draft: Draft): void {
  download(draft.title, "json", new Blob([toProblemJson(draft)], { type: "application/json" }));
}
