// Python's `show` writes a state into the page itself, and so does Export for one too large for a link.
// Such a page has no address worth sharing and stores nothing, so that two in one notebook stay apart.

/** The state as JSON; undefined on any other page. */
export const inlinedState = document.getElementById("carried")?.textContent ?? undefined;
export const isInlined = inlinedState !== undefined;
