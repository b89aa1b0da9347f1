// The part of each draft that this tab was writing, for the way back from a preview or a reload.

const PREFIX = "tightrope.part.";

export function lastPartOf(draft: string): number {
  try {
    return Number(sessionStorage.getItem(PREFIX + draft)) || 0;
  } catch {
    return 0;
  }
}

export function noteLastPart(draft: string, index: number): void {
  try {
    sessionStorage.setItem(PREFIX + draft, String(index));
  } catch {
    // Storage is blocked, which the editor reports.
  }
}
