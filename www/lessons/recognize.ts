/** An editor that sorts keys may put the format anywhere. Only a problem's table is larger than this. */
const SEARCHED_BYTES = 1 << 20;

/** Windows writes UTF-16 with a mark in front. */
async function decode(file: Blob): Promise<string> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const encoding = { "255,254": "utf-16le", "254,255": "utf-16be" }[bytes.subarray(0, 2).join()];
  return new TextDecoder(encoding).decode(bytes);
}

/** As much of a file's text as is needed to tell its kind. */
export const beginningOf = (file: Blob): Promise<string> => decode(file.slice(0, SEARCHED_BYTES));

/** The text of a file that says that it has this format, in any version. */
export async function textIfFormat(file: Blob, format: string): Promise<string | undefined> {
  const mark = new RegExp(String.raw`"format"\s*:\s*"${format}/`);
  return mark.test(await beginningOf(file)) ? decode(file) : undefined;
}
