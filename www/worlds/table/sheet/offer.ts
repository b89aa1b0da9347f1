import { cutCells } from "#files";
import type { Draft } from "#wasm";
import { bytesOf } from "../../../engine/load";
import { showRows } from "./incomingRows";
import { looksLikeRows } from "./roles";

/** A larger file has more rows than can be edited. */
const MOST_BYTES = 4 << 20;

/** If the file is delimited text, gives a function that asks the user which column is which. */
export async function offerAsRows(
  file: Blob,
  open: (draft: Draft) => void,
): Promise<(() => void) | undefined> {
  if (file.size > MOST_BYTES) return undefined;
  const text = await bytesOf(file);
  return looksLikeRows(cutCells(text).rows) ? () => showRows({ text, open }) : undefined;
}
