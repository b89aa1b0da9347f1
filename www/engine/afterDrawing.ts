/** A redraw that takes no longer than this needs no pause after it. */
const QUICK_REDRAW_MS = 35;
/** A hidden tab draws nothing, which must not count as a long redraw. */
const LONGEST_PAUSE_MS = 1000;

/** Calls back after the next frame. After a slow one it waits, so that most of the time is left for input. */
export function afterDrawing(callback: () => void): void {
  const began = performance.now();
  const pause = () =>
    setTimeout(callback, Math.min(3 * (performance.now() - began - QUICK_REDRAW_MS), LONGEST_PAUSE_MS));
  // The timer runs once the frame's other callbacks have drawn.
  requestAnimationFrame(() => setTimeout(pause));
}
