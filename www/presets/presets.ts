const FILES = import.meta.glob<string>(["./*.json", "!./gallery.json"], {
  query: "?raw",
  import: "default",
  eager: true,
});

/** The problem file of the preset with this name. */
export const presetJson = (id: string): string => FILES[`./${id}.json`] ?? "";
