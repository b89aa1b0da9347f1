// Recognizes a web address in a text, as src/import/address.rs does for the command.

/** Mail programs break a long address into lines of at least this length. */
const WRAPPED_LENGTH = 60;

/** What follows the # in an address, in its fragment alone, or in the snippet for an embed. */
export function fragmentIn(text: string): URLSearchParams | undefined {
  const address = /^\s*<iframe.*? src="([^"]*)/s.exec(text)?.[1] ?? text.trim().replace(/^[<"']|[>"']$/g, "");
  const [first = ""] = address.split(/\s/, 1);
  const isWhole = first === address;
  const hasWork = /^[^#]*#(.*[&;])?(state|lesson|write)=/.test(first);
  const isLink = hasWork && (isWhole || first.length >= WRAPPED_LENGTH);
  if (!isLink && !(isWhole && /^(https?|file):\/\//.test(first))) return undefined;
  const fragment = /#(.*)/s.exec(address)?.[1] ?? "";
  return new URLSearchParams(fragment.replace(/&(#38|amp);/g, "&").replace(/\s/g, ""));
}
