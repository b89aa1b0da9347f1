/** Significant digits with trailing zeros, as the solver's sentences have them. Never NaN. */
export function figure(value: number | null | undefined, digits = 3): string {
  if (value === null || value === undefined || !Number.isFinite(value)) return "–";
  if (value === 0) return "0";
  const scientific = value.toExponential(digits - 1);
  const power = Number(scientific.split("e")[1]);
  const plain = power >= -4 && power < 7;
  return (plain ? value.toFixed(Math.max(0, digits - 1 - power)) : scientific.replace("e+", "e")).replace(
    /^-/,
    "−",
  );
}

export const rounded = (value: number, digits: number): number => Number(value.toPrecision(digits));

/** A chance with one decimal, or with two digits if that would show none. */
export function percent(chance: number): string {
  const share = 100 * chance;
  return `${share === 0 || Math.abs(share) < 0.05 ? figure(share, 2) : share.toFixed(1)}%`;
}

/** A chance as someone would type it. */
export const exactPercent = (chance: number): string => `${rounded(100 * chance, 14)}%`;

/** Far faster than `toLocaleString`, which sets up a formatter each time. */
export const whole = new Intl.NumberFormat("en").format;

export const counted = (count: number, noun: string): string =>
  `${whole(count)} ${noun}${count === 1 ? "" : "s"}`;

export const capitalized = (text: string): string => text.replace(/^[a-z]/, (first) => first.toUpperCase());

/** Cut after `most` characters, with an ellipsis. */
export const clipped = (text: string, most: number): string =>
  text.length > most ? `${text.slice(0, most)}…` : text;

export const clamp = (value: number, least: number, most: number): number =>
  Math.max(least, Math.min(most, value));
