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

/** Writes the package, and to dist/ the static site and the same in one file. */
export async function buildSite() {
  await buildPackage();
  announce("Building the page");
  const { build } = await import("vite");
  await build(viteOptions);
  await build({ ...viteOptions, mode: "single" });
}
