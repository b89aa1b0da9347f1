// The Python that repeats what the page is doing.

import type { Draft } from "#wasm";
import { fileName } from "../base/download";
import { capitalized } from "../base/format";
import { toProblemJson } from "../worlds/file";

/** A longer problem would swamp a notebook's cell. */
const MOST_INLINE = 8000;

export const needsFile = (draft: Draft): boolean => toProblemJson(draft).length > MOST_INLINE;

/** A setting is a text, a number, a list of numbers or a switch, and only a switch differs from JSON. */
const literal = (value: unknown) =>
  typeof value === "boolean" ? capitalized(String(value)) : JSON.stringify(value);

export function pythonFor(draft: Draft, action: "solve" | "learn", settings: object): string {
  const keywords = Object.entries(settings).flatMap(([name, value]) =>
    value === undefined || value === null ? [] : `${name}=${literal(value)}`,
  );
  const call = `tightrope.${action}(${["problem", ...keywords].join(", ")})`;
  // JSON never has three quotes in a row, so nothing in it can end the raw string.
  const source = needsFile(draft) ? `"${fileName(draft.title, "json")}"` : `r"""${toProblemJson(draft)}"""`;
  return `import tightrope\n\nproblem = tightrope.load(${source})\nprint(${call})\n`;
}
