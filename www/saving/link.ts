// A state or a lesson in an address: its version, a dot, and its JSON in zlib's format and URL-safe Base64.

import { type State, VERSION } from "./state";

/** Every browser takes an address of this length. */
const LONGEST_LINK = 32_000;
/** What a link may unpack to, so that a small one cannot fill the memory. */
const MOST_BYTES = 4 << 20;

/** Undefined if the state is too large for a link. */
export const pack = async (state: State): Promise<string | undefined> =>
  state.problem.length <= MOST_BYTES ? packJson(JSON.stringify(state)) : undefined;

export async function packJson(text: string): Promise<string | undefined> {
  const json = new Blob([text]);
  if (json.size > MOST_BYTES) return undefined;
  const bytes = await new Response(json.stream().pipeThrough(new CompressionStream("deflate"))).arrayBuffer();
  if (bytes.byteLength > 0.74 * LONGEST_LINK) return undefined;
  const base64 = btoa(String.fromCharCode(...new Uint8Array(bytes)));
  return `${VERSION}.${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

export async function unpack(packed: string): Promise<unknown> {
  const [, version, base64 = ""] = /^(\d+)\.(.*)$/s.exec(packed) ?? [];
  if (Number(version) > VERSION)
    throw new Error("It was made by a newer Tightrope. Open it where it was made.");
  const oversized = new Error("It is larger than a link may be. Ask for the file.");
  if (packed.length > LONGEST_LINK) throw oversized;
  try {
    const bytes = Uint8Array.from(atob(base64.replaceAll("-", "+").replaceAll("_", "/")), (one) =>
      one.charCodeAt(0),
    );
    const reader = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate")).getReader();
    let json = "";
    let size = 0;
    const decoder = new TextDecoder();
    for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
      size += chunk.value.length;
      if (size > MOST_BYTES) throw oversized;
      json += decoder.decode(chunk.value, { stream: true });
    }
    return JSON.parse(json);
  } catch (error) {
    throw error === oversized
      ? error
      : new Error("It is damaged, perhaps cut short on its way. Ask for it again.");
  }
}
