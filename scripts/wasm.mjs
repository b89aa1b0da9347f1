import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import path from "node:path";
import { npmTools, wasmToolchain, wasmTools } from "./setup.mjs";
import { announce, root, run, unlessFresh } from "./shell.mjs";

/** @typedef {{ "out-dir": string, "out-name": string, feature: string, "opt-level": number | string }} Module */
/** @typedef {{ target: string, profile: string, "target-features": string[], "llvm-args": string[], module: Module[] }} Config */

/** The generated types use these without saying so, which fails in a project that lacks them. */
const LIBRARIES = '/// <reference lib="dom" />\n/// <reference lib="esnext.disposable" />\n';

export const WASM_SOURCES = ["src", "Cargo.toml", "Cargo.lock", "wasm-pack.toml", "scripts/wasm.mjs"];

export async function readConfig() {
  const { parse } = await import("smol-toml");
  return /** @type {Config} */ (parse(readFileSync(path.join(root, "wasm-pack.toml"), "utf8")));
}

/** The environment for cargo commands that target WebAssembly. */
export async function wasmEnvironment() {
  const toolchain = wasmToolchain();
  const config = await readConfig();
  const flags = [
    `-Ctarget-feature=${config["target-features"].map((feature) => `+${feature}`).join(",")}`,
    ...config["llvm-args"].map((argument) => `-Cllvm-args=${argument}`),
    // This keeps the builder's home folder out of panic messages.
    `--remap-path-prefix=${homedir()}=~`,
  ];
  return {
    ...toolchain,
    PATH: [...wasmTools(), npmTools, toolchain.PATH ?? process.env.PATH].join(path.delimiter),
    CARGO_ENCODED_RUSTFLAGS: flags.join("\x1f"),
    CARGO_TARGET_DIR: path.join(root, "target", "wasm"),
  };
}

/**
 * The cargo flags that select one module.
 * @param {Module} module
 */
export const featureFlags = (module) => ["--no-default-features", "--features", module.feature];

/** @param {string[]} [flags] More flags for wasm-pack. */
export async function buildWasm(flags = []) {
  const config = await readConfig();
  for (const module of config.module) {
    const folder = module["out-dir"];
    const build = async () => {
      const environment = await wasmEnvironment();
      announce(`Compiling ${folder} to WebAssembly`);
      const output = ["--target", config.target, "--out-dir", folder, "--out-name", module["out-name"]];
      // Set for this crate alone, so that the modules share their compiled dependencies.
      const level = `profile.${config.profile}.package.tightrope-cmdp.opt-level`;
      const value =
        typeof module["opt-level"] === "string" ? `'${module["opt-level"]}'` : module["opt-level"];
      const cargo = [...featureFlags(module), "--config", `${level}=${value}`];
      run(
        [
          "wasm-pack",
          "build",
          `--${config.profile}`,
          ...output,
          ...flags,
          "--no-pack",
          "--mode",
          "force",
          "--",
          ...cargo,
        ],
        environment,
      );
      // It says `*`, which would leave the npm package empty.
      rmSync(path.join(root, folder, ".gitignore"), { force: true });
      const types = path.join(root, folder, `${module["out-name"]}.d.ts`);
      writeFileSync(types, LIBRARIES + readFileSync(types, "utf8"));
    };
    await unlessFresh(path.join(folder, ".built"), WASM_SOURCES, build, flags.join(" "));
  }
}
