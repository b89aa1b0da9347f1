import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { installPackages, npmTools } from "./setup.mjs";
import { announce, pathWith, root, run, unlessFresh } from "./shell.mjs";
import { buildWasm } from "./wasm.mjs";

export const viteOptions = { root: path.join(root, "www") };

/** Writes the JavaScript package to pkg/. */
export async function buildPackage() {
  await installPackages();
  await buildWasm();
  await unlessFresh("pkg/.built", ["www/package", "tsconfig.json"], () => {
    announce("Building the JavaScript package");
    run(["tsc", "--project", "www/package"], { PATH: pathWith(npmTools) });
  });
}

/** The npm packages that end up in the page. */
const BUNDLED = [
  "@fontsource-variable/source-sans-3",
  "preact",
  "@preact/signals",
  "@preact/signals-core",
  "temml",
  "d3-contour",
  "d3-array",
  "d3-force",
  "d3-dispatch",
  "d3-quadtree",
  "d3-timer",
];

function writeLicences() {
  const licence = (/** @type {string} */ name) =>
    `${name}\n\n${readFileSync(path.join(root, "node_modules", name, "LICENSE"), "utf8")}`;
  const own = `Tightrope\n\n${readFileSync(path.join(root, "LICENSE-MIT"), "utf8")}`;
  writeFileSync(path.join(root, "dist", "licences.txt"), [own, ...BUNDLED.map(licence)].join("\n\n----\n\n"));
}

/** Writes the package, and to dist/ the static site and the same in one file. */
export async function buildSite() {
  await buildPackage();
  announce("Building the page");
  const { build } = await import("vite");
  await build(viteOptions);
  await build({ ...viteOptions, mode: "single" });
  writeLicences();
}
