// usage: npm run bench -- [--solvers] [--growth] [--hard] [--episodes] [--learning] [--page] [--python] [FILE ...]
// With no part named, all run. With no file, it makes its own problems.

import { mkdirSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import path from "node:path";
import { parseArgs } from "node:util";
import { announce, root } from "../scripts/shell.mjs";
import { buildSite } from "../scripts/site.mjs";

const flag = /** @type {const} */ ({ type: "boolean" });
const { values: parts, positionals } = parseArgs({
  options: {
    solvers: flag,
    growth: flag,
    hard: flag,
    episodes: flag,
    learning: flag,
    page: flag,
    python: flag,
  },
  allowPositionals: true,
});
const wanted = (/** @type {keyof typeof parts} */ part) => parts[part] || Object.keys(parts).length === 0;

await buildSite();
// These import the package and Playwright, which exist only now.
const { corridor, gridWorld, lake, randomTable } = await import("./worlds.mjs");
const { compareSolvers, measureGrowth } = await import("./solvers.mjs");
const { measureHard } = await import("./hard.mjs");
const { measureEpisodes } = await import("./episodes.mjs");
const { measureLearning } = await import("./learning.mjs");
const { measurePage } = await import("./page.mjs");
const { measurePython } = await import("./python.mjs");

/**
 * @param {string} kind
 * @param {number} size
 * @param {number} constraints
 * @param {{ gamma?: number, horizon?: number }} [terms]
 */
async function make(kind, size, constraints, terms = {}) {
  const folder = path.join(root, "target", "problems");
  mkdirSync(folder, { recursive: true });
  const file = path.join(folder, `${[kind, size, ...Object.entries(terms).flat()].join("-")}.json`);
  announce(`Making ${path.basename(file)}`);
  const special = { table: randomTable, corridor, lake }[kind];
  const problem = await (special ? special(size) : gridWorld(kind, size, constraints, terms));
  writeFileSync(file, JSON.stringify(problem));
  return file;
}

/** @param {[kind: string, size: number, constraints: number][]} list */
async function generate(list) {
  const files = [];
  for (const world of list) files.push(await make(...world));
  return files;
}

const given = positionals.map((file) => path.resolve(process.env.INIT_CWD ?? ".", file));
const files =
  given.length > 0 || !(wanted("solvers") || wanted("page"))
    ? given
    : await generate([
        ["open", 16, 1],
        ["scattered", 32, 1],
        ["rooms", 64, 1],
        ["open", 64, 3],
        ["maze", 128, 2],
        ["city", 256, 2],
      ]);
files.sort((a, b) => statSync(a).size - statSync(b).size);

console.log(`\n${cpus().length} × ${cpus()[0]?.model}, Node ${process.versions.node}`);
if (wanted("solvers")) await compareSolvers(files);
if (wanted("growth")) {
  await measureGrowth(
    await generate([
      ["scattered", 51, 1],
      ["scattered", 162, 1],
      ["scattered", 512, 1],
      ["table", 1000, 1],
      ["table", 10_000, 1],
    ]),
  );
}
if (wanted("hard")) {
  const own = () =>
    generate([
      ["corridor", 81, 0],
      ["corridor", 257, 0],
      ["lake", 162, 0],
      ["lake", 512, 0],
    ]);
  const folder = path.join(root, "tests", "hard");
  const kept = readdirSync(folder).map((name) => path.join(folder, name));
  measureHard(given.length > 0 ? given : [...kept, ...(await own())]);
}
if (wanted("episodes")) {
  await measureEpisodes([
    [await make("rooms", 64, 1, { gamma: 1 }), await make("rooms", 64, 1, { gamma: 0.99 })],
    [await make("open", 64, 3, { gamma: 1 }), await make("open", 64, 3, { gamma: 0.99 })],
    [await make("open", 16, 1, { gamma: 1, horizon: 40 })],
    [await make("open", 16, 1, { gamma: 1, horizon: 400 })],
    [await make("rooms", 64, 1, { gamma: 1, horizon: 100 })],
  ]);
}
if (wanted("learning")) await measureLearning();
if (wanted("python")) await measurePython();
if (wanted("page"))
  await measurePage(files[(files.length - 1) >> 1] ?? "", files.at(-1) ?? "", await make("open", 64, 1));
