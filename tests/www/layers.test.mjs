// The page's source reads from the bottom up: nothing imports what is above it, or what imports it.
//
// TypeScript reports the imports, so type-only and dynamic ones count. It does not follow an import that Vite
// turns into text, an address or a worker (`?raw`, `?url`, `?worker`), and those share no code with the importer.

import assert from "node:assert/strict";
import { test } from "node:test";
import { npmTools } from "../../scripts/setup.mjs";
import { execute, pathWith } from "../../scripts/shell.mjs";

/** The lowest first. Those that share a layer do not import each other. */
const LAYERS = [
  ["base", "package", "presets"],
  ["engine", "problem"],
  ["state"],
  ["widgets", "drawing"],
  ["worlds"],
  ["runs"],
  ["charts", "saving", "stage"],
  ["views", "export", "essay"],
  ["lessons"],
  ["controls"],
  ["learning", "authoring"],
  ["dialogs"],
  ["App.tsx", "vite.config.mjs"],
  ["main.tsx"],
];

/** Each file of `www`, with the files of `www` that it imports. */
function importGraph() {
  const { stdout } = execute(["tsc", "--explainFiles", "--noCheck"], {
    env: { ...process.env, PATH: pathWith(npmTools) },
    maxBuffer: 1 << 26,
  });
  const graph = new Map();
  const importsOf = (file) => graph.get(file) ?? graph.set(file, []).get(file);
  // Each file is followed by indented lines that say why it is part of the program.
  for (const [, file, reasons] of stdout.matchAll(/^www\/(\S+)\r?\n((?: .*\r?\n)*)/gm)) {
    importsOf(file);
    for (const [, importer] of reasons.matchAll(/Imported via .* from file 'www\/([^']+)'/g))
      importsOf(importer).push(file);
  }
  return graph;
}

const topOf = (file) => file.split("/")[0];
const layerOf = (file) => LAYERS.findIndex((layer) => layer.includes(topOf(file)));

function layerFaults(graph) {
  return [...graph].flatMap(([file, imports]) => {
    if (layerOf(file) < 0) return [`${file} is in no layer`];
    const upward = imports.filter((other) => topOf(other) !== topOf(file) && layerOf(other) >= layerOf(file));
    return upward.map((other) => `${file} imports ${other}`);
  });
}

function circles(graph) {
  const found = [];
  const done = new Set();
  const visit = (file, trail) => {
    if (trail.includes(file)) found.push([...trail.slice(trail.indexOf(file)), file].join(" → "));
    else if (!done.has(file)) {
      for (const next of graph.get(file) ?? []) visit(next, [...trail, file]);
      done.add(file);
    }
  };
  for (const file of graph.keys()) visit(file, []);
  return found;
}

const graph = importGraph();

test("the graph has plain, type-only and dynamic imports", () => {
  assert.ok(graph.get("main.tsx").includes("App.tsx"));
  assert.ok(graph.get("worlds/kinds.ts").includes("worlds/kind.ts"));
  assert.ok(graph.get("dialogs/Dialogs.tsx").includes("dialogs/Gallery.tsx"));
});

test("each layer imports only those below it", () => {
  assert.deepEqual(layerFaults(graph), []);
});

test("no files import each other in a circle", () => {
  assert.deepEqual(circles(graph), []);
});

test("only the list of kinds imports the folder of a kind of world", () => {
  const kindFolder = (file) => /^worlds\/(\w+)\//.exec(file)?.[1];
  const importers = [...graph].filter(([file, imports]) =>
    imports.some((other) => kindFolder(other) && kindFolder(other) !== kindFolder(file)),
  );
  assert.deepEqual(
    importers.map(([file]) => file),
    ["worlds/kinds.ts"],
  );
});

test("an upward import, one between peers, a new folder and a circle are caught", () => {
  const example = new Map([
    ["state/a.ts", ["runs/b.ts", "base/c.ts"]],
    ["runs/b.ts", ["state/a.ts"]],
    ["engine/d.ts", ["problem/e.ts"]],
    ["misc/f.ts", []],
  ]);
  assert.deepEqual(layerFaults(example), [
    "state/a.ts imports runs/b.ts",
    "engine/d.ts imports problem/e.ts",
    "misc/f.ts is in no layer",
  ]);
  assert.deepEqual(circles(example), ["state/a.ts → runs/b.ts → state/a.ts"]);
});
