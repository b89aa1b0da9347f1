// The Python that loads a problem.

import type { Draft } from "#wasm";
import { fileName } from "../base/download";
import { toProblemJson } from "../worlds/file";

/** A longer problem would swamp a notebook's cell. */
const MOST_INLINE = 8000;

export const needsFile = (draft: Draft): boolean => toProblemJson(draft).length > MOST_INLINE;

export function pythonFor(draft: Draft): string {
  // JSON never has three quotes in a row, so nothing in it can end the raw string.
  const source = needsFile(draft) ? `"${fileName(draft.title, "json")}"` : `r"""${toProblemJson(draft)}"""`;
  return `import tightrope\n\nproblem = tightrope.load(${source})\nprint(tightrope.solve(problem))\n`;
}
