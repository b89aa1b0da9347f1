/** XML has no way at all to write these. */
const UNWRITABLE = /[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu;

/** A user's text, made safe for HTML or SVG. */
export const escaped = (text: string): string =>
  text.replace(UNWRITABLE, " ").replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);
