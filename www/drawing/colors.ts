import type { Theme } from "../state/theme";

export type Rgb = readonly [number, number, number];

/** A signal has one colour everywhere, by its place among all the `signals` of the problem. */
export const colorAmong = (signals: string[], signal: string, theme: Theme): string =>
  theme.signals[signals.indexOf(signal) % theme.signals.length] ?? theme.ink;

export function toRgb(hex: string): Rgb {
  const packed = Number.parseInt(hex.slice(1), 16);
  return [packed >> 16, (packed >> 8) & 255, packed & 255];
}

export const toCss = (color: Rgb): string =>
  `#${color.map((part) => Math.round(part).toString(16).padStart(2, "0")).join("")}`;

/** Between two `#rrggbb` colours, in the same form. */
export const blend = (from: string, to: string, share: number): string =>
  toCss(mix(toRgb(from), toRgb(to), share));

export function mix([red, green, blue]: Rgb, to: Rgb, share: number): Rgb {
  return [red + share * (to[0] - red), green + share * (to[1] - green), blue + share * (to[2] - blue)];
}

/** For text on a colour. */
export const inkOn = ([red, green, blue]: Rgb = [0, 0, 0]): string =>
  0.3 * red + 0.59 * green + 0.11 * blue > 125 ? "#111" : "#fff";

/** Viridis, by van der Walt and Smith (CC0), at nine even stops. */
export const VIRIDIS = [
  "#440154",
  "#472d7b",
  "#3b528b",
  "#2c728e",
  "#21918c",
  "#28ae80",
  "#5ec962",
  "#addc30",
  "#fde725",
];

export const LEVELS = 64;

/** `LEVELS` colours, evenly through the stops. */
export function ramp(stops: Rgb[]): Rgb[] {
  return Array.from({ length: LEVELS }, (_, level) => {
    const place = (level / (LEVELS - 1)) * (stops.length - 1);
    const index = Math.min(Math.floor(place), stops.length - 2);
    return mix(stops[index] as Rgb, stops[index + 1] as Rgb, place - index);
  });
}
