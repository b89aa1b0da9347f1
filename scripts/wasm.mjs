import { readFileSync, rmSync } from "node:fs";
import { homedir } from "node:os";
import path from "node:path";
import { npmTools, wasmToolchain, wasmTools } from "./setup.mjs";
import { announce, root, run, unlessFresh } from "./shell.mjs";

/** @typedef {{ target: string, profile: string, "out-dir": string, "out-name": string, "target-features": string[] }} Config */

async function readConfig() {
  const { parse } = await import("smol-toml");
  return /** @type {Config} */ (parse(readFileSync(path.join(root, "wasm-pack.toml"), "utf8")));
}

/** The environment for cargo commands that target WebAssembly. */
export async function wasmEnvironment() {
  const toolchain = wasmToolchain();
  const features = (await readConfig())["target-features"].map((feature) => `+${feature}`);
  // The second flag keeps the builder's home folder out of panic messages.
  const flags = [`-Ctarget-feature=${features.join(",")}`, `--remap-path-prefix=${homedir()}=~`];
  return {
    ...toolchain,
    PATH: [...wasmTools(), npmTools, toolchain.PATH ?? process.env.PATH].join(path.delimiter),
    CARGO_ENCODED_RUSTFLAGS: flags.join("\x1f"),
    CARGO_TARGET_DIR: path.join(root, "target", "wasm"),
  };
}

export async function buildWasm() {
  const config = await readConfig();
  const folder = config["out-dir"];
  const inputs = ["src", "Cargo.toml", "Cargo.lock", "wasm-pack.toml", "scripts/wasm.mjs"];
  await unlessFresh(path.join(folder, ".built"), inputs, async () => {
    const environment = await wasmEnvironment();
    announce("Compiling the solver to WebAssembly");
    const options = ["--target", config.target, "--out-dir", folder, "--out-name", config["out-name"]];
    run(
      ["wasm-pack", "build", `--${config.profile}`, ...options, "--no-pack", "--mode", "force"],
      environment,
    );
    // It says `*`, which would leave the npm package empty.
    rmSync(path.join(root, folder, ".gitignore"), { force: true });
  });
}
