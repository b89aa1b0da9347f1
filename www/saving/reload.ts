// A reload can overtake a change of `history.state`, so the tab's latest bookmark is also kept in
// session storage, which is written at once.

import type { Bookmark } from "./autosave";

const KEY = "tightrope.bookmark";

export function noteForReload(bookmark: Bookmark | null): void {
  try {
    if (bookmark) sessionStorage.setItem(KEY, JSON.stringify(bookmark));
    else sessionStorage.removeItem(KEY);
  } catch {
    // Storage is blocked, which the autosave reports.
  }
}

/** Null unless the page came by a reload. */
export function notedBeforeReload(): Bookmark | null {
  const [navigation] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
  try {
    return navigation?.type === "reload" ? JSON.parse(sessionStorage.getItem(KEY) ?? "null") : null;
  } catch {
    return null;
  }
}
