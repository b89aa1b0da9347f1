// The style sheet owns the colours; canvases read them from it.

import { signal } from "@preact/signals";
import { recall, remember } from "./storage";

const NAMES = [
  "paper",
  "ink",
  "muted",
  "grid",
  "accent",
  "bad",
  "floor",
  "wall",
  "visited",
  "dart",
  "goal",
  "penalty",
  "ice",
  "fog",
] as const;
const SIGNAL_COLORS = 8;

export type Theme = Record<(typeof NAMES)[number], string> & {
  signals: string[];
  runColors: string[];
  font: string;
};

function read(): Theme {
  const style = getComputedStyle(document.documentElement);
  const scratch = document.createElement("canvas").getContext("2d") as CanvasRenderingContext2D;
  // The minifier shortens colours, and a canvas writes them out again as #rrggbb.
  const color = (name: string) => {
    scratch.fillStyle = style.getPropertyValue(`--${name}`).trim();
    return scratch.fillStyle;
  };
  return {
    ...(Object.fromEntries(NAMES.map((name) => [name, color(name)])) as Record<
      (typeof NAMES)[number],
      string
    >),
    signals: Array.from({ length: SIGNAL_COLORS }, (_, index) => color(`signal-${index}`)),
    runColors: ["ink", "accent", "signal-2", "signal-1", "signal-3", "signal-4", "signal-6"].map(color),
    font: style.fontFamily,
  };
}

const KEY = "tightrope.theme";
const system = matchMedia("(prefers-color-scheme: dark)");
let chosen = recall(KEY);

export const isDark = signal(false);

function applyScheme(): void {
  isDark.value = chosen ? chosen === "dark" : system.matches;
  document.documentElement.dataset.theme = isDark.value ? "dark" : "light";
}

applyScheme();
export const theme = signal(read());

/** For one of several runs that are compared. */
export const runColor = (index: number): string =>
  theme.value.runColors[index % theme.value.runColors.length] ?? "";

export function refreshTheme(): void {
  theme.value = read();
}

/** Switching back to the system's scheme follows the system again. */
export function toggleDark(): void {
  const wanted = isDark.value ? "light" : "dark";
  chosen = isDark.value === system.matches ? wanted : null;
  remember(KEY, chosen);
  applyScheme();
  refreshTheme();
}

system.addEventListener("change", () => {
  applyScheme();
  refreshTheme();
});
addEventListener("resize", refreshTheme);
document.fonts.addEventListener("loadingdone", refreshTheme);
