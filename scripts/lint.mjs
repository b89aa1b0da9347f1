import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { installRustLinters, npmTools, WASM_TARGET } from "./setup.mjs";
import { announce, fail, pathWith, root, run } from "./shell.mjs";
import { featureFlags, readConfig, wasmEnvironment } from "./wasm.mjs";

/** @typedef {{ code: string, message: string, start_location: { row: number } }} Finding */

/** Ruff's WebAssembly build, so that the checks need no Python. */
async function lintPython() {
  const { Workspace, PositionEncoding } = await import("@astral-sh/ruff-wasm-nodejs");
  const settings = { "line-length": 120, lint: { select: ["E", "F", "W", "B", "UP"] } };
  const ruff = new Workspace(settings, PositionEncoding.Utf16);
  const files = readdirSync(path.join(root, "tests"), { recursive: true, encoding: "utf8" });
  const findings = files
    .filter((file) => file.endsWith(".py"))
    .flatMap((file) => {
      const found = /** @type {Finding[]} */ (
        ruff.check(readFileSync(path.join(root, "tests", file), "utf8"))
      );
      return found.map((one) => `tests/${file}:${one.start_location.row}: ${one.code} ${one.message}`);
    });
  if (findings.length > 0) fail(findings.join("\n"));
}

/** Needs a build, for the types that are generated from Rust. */
export async function lint() {
  installRustLinters();
  announce("rustfmt and clippy");
  run(["cargo", "fmt", "--check"]);
  run(["cargo", "clippy", "--locked", "--all-targets", "--", "--deny", "warnings"]);
  const environment = await wasmEnvironment();
  for (const flags of (await readConfig()).module.map(featureFlags)) {
    run(
      ["cargo", "clippy", "--lib", "--target", WASM_TARGET, ...flags, "--", "--deny", "warnings"],
      environment,
    );
  }
  announce("Biome, TypeScript and Ruff");
  run(["biome", "ci", "--error-on-warnings"], { PATH: pathWith(npmTools) });
  run(["tsc"], { PATH: pathWith(npmTools) });
  await lintPython();
}
