// Installs what is missing. Each step first checks whether there is anything to do.

import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import {
  announce,
  attempt,
  cache,
  fail,
  findOnPath,
  output,
  pathWith,
  root,
  run,
  unlessFresh,
} from "./shell.mjs";

export const WASM_TARGET = "wasm32-unknown-unknown";
const WASM_PACK_VERSION = "0.15.1";
/** wasm-pack's dependency cargo-platform asks for this, which is more than the crate does. */
const RUST_FOR_TOOLS = "1.91";
const DEBIAN_RUST = ["rustc-web", "cargo-web", "rust-web-src", "rust-web-clippy", "lld-22"];

export const npmTools = path.join(root, "node_modules", ".bin");

export async function installPackages() {
  await unlessFresh("node_modules/.installed", ["package-lock.json"], () => {
    announce("Installing npm packages");
    run([
      "npm",
      "ci",
      "--include=dev",
      "--ignore-scripts",
      "--no-audit",
      "--no-fund",
      "--no-dry-run",
      "--no-global",
    ]);
  });
}

/** @param {string} name */
function hasDebianPackage(name) {
  return output(["dpkg-query", "--status", name]).includes("install ok installed");
}

/**
 * @param {string[]} names
 * @param {typeof run} [start] With `attempt`, a failure does not end the script.
 */
export function installDebianPackages(names, start = run) {
  const missing = names.filter((name) => !hasDebianPackage(name));
  if (missing.length === 0) return;
  // Some of these conflict with Debian's own rustc, which must not be removed unasked.
  const command = ["apt-get", "install", "--yes", "--no-remove", "--no-install-recommends", ...missing];
  if (process.getuid?.() !== 0) fail(`Run this, and then try again:\n\n  sudo ${command.join(" ")}\n`);
  announce(`Installing ${missing.join(", ")}`);
  attempt(["apt-get", "update"]);
  start(command, { DEBIAN_FRONTEND: "noninteractive" });
}

/**
 * The environment in which cargo can build for WebAssembly: rustup's target if it can be had, and
 * otherwise Debian's Rust, which builds the standard library from source.
 * @returns {NodeJS.ProcessEnv}
 */
export function wasmToolchain() {
  if (!output(["cargo", "--version"])) fail("Rust is missing. Install it from https://rustup.rs.");
  if (existsSync(output(["rustc", "--print", "target-libdir", "--target", WASM_TARGET]))) return {};
  if (!DEBIAN_RUST.every(hasDebianPackage)) {
    announce("Adding Rust's WebAssembly target");
    if (attempt(["rustup", "target", "add", WASM_TARGET])) return {};
    if (!findOnPath("apt-get")) fail(`Install Rust's ${WASM_TARGET} target, and then try again.`);
    announce("rustup cannot add the target, so Debian's Rust will build the WebAssembly");
    installDebianPackages(DEBIAN_RUST);
  }
  return {
    PATH: pathWith("/usr/bin"),
    RUSTC_BOOTSTRAP: "1",
    CARGO_UNSTABLE_BUILD_STD: "std,panic_abort",
    CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER: "wasm-ld-22",
  };
}

/** The folders that hold wasm-pack and the wasm-bindgen that matches Cargo.lock. */
export function wasmTools() {
  const lock = readFileSync(path.join(root, "Cargo.lock"), "utf8");
  const bindgen = /name = "wasm-bindgen"\r?\nversion = "(.+)"/.exec(lock)?.[1];
  if (!bindgen) fail("Cargo.lock names no version of wasm-bindgen.");
  return [
    cargoTool("wasm-pack", "wasm-pack", WASM_PACK_VERSION),
    cargoTool("wasm-bindgen-cli", "wasm-bindgen", bindgen),
  ];
}

function requireRustForTools() {
  const version = output(["rustc", "--version"]).split(" ")[1] ?? "";
  if (version.localeCompare(RUST_FOR_TOOLS, "en", { numeric: true }) < 0)
    fail(`Building the page needs Rust ${RUST_FOR_TOOLS} or later, not ${version}. Run \`rustup update\`.`);
}

/**
 * @param {string} crate
 * @param {string} binary
 * @param {string} version
 */
function cargoTool(crate, binary, version) {
  const home = path.join(cache, `${crate}-${version}`);
  const found = [binary, path.join(home, "bin", binary)].some((tool) =>
    output([tool, "--version"]).endsWith(` ${version}`),
  );
  if (!found) {
    requireRustForTools();
    announce(`Building ${binary} ${version} into ${cache} (a few minutes, once)`);
    const install = ["cargo", "install", crate, "--version", version, "--bin", binary, "--root", home];
    // Unoptimized, these build in a third of the time and still run in seconds.
    const environment = { CARGO_PROFILE_RELEASE_OPT_LEVEL: "0" };
    if (!attempt([...install, "--locked"], environment)) {
      // A registry's mirror may lack a locked version.
      announce(`${binary} did not build with its locked dependencies, so trying the newest`);
      run(install, environment);
    }
  }
  return path.join(home, "bin");
}

const isDebianRoot = () =>
  process.getuid?.() === 0 && output(["cat", "/etc/os-release"]).includes("\nID=debian");

/** The path of a Firefox: one that is installed, else Debian's, else Mozilla's. */
export async function installFirefox() {
  const installed = () => findOnPath("firefox-esr", "firefox");
  if (!installed() && isDebianRoot()) installDebianPackages(["firefox-esr"]);
  const found = installed();
  if (found) return found;
  const { Browser, detectBrowserPlatform, getInstalledBrowsers, install, resolveBuildId } = await import(
    "@puppeteer/browsers"
  );
  const [earlier] = await getInstalledBrowsers({ cacheDir: cache });
  const platform = detectBrowserPlatform();
  if (earlier) return earlier.executablePath;
  if (!platform) fail("Install Firefox, and then try again.");
  announce(`Downloading Firefox into ${cache}`);
  const buildId = await resolveBuildId(Browser.FIREFOX, platform, "stable");
  return (await install({ browser: Browser.FIREFOX, buildId, cacheDir: cache })).executablePath;
}

/**
 * The path of WebKitGTK's driver, or why there is none.
 * @returns {{ path?: string, lack?: string }}
 */
export function installWebKit() {
  const debianPackages = ["webkit2gtk-driver", "xvfb"];
  const installed = () => findOnPath("Xvfb") && findOnPath("WebKitWebDriver");
  if (!installed() && isDebianRoot()) installDebianPackages(debianPackages, attempt);
  const found = installed();
  if (found) return { path: found };
  if (process.platform !== "linux") return { lack: "It needs WebKitGTK, which runs only on Linux." };
  const command = `sudo apt-get install ${debianPackages.join(" ")}`;
  return { lack: `It needs WebKitWebDriver and Xvfb. On Debian or Ubuntu, run \`${command}\`.` };
}

/** The path of a Chromium: one that is installed, else Playwright's, else Debian's. */
export async function installChromium() {
  // The whole browser builds its address bar anew for each test, which costs as much as loading the page.
  const debianPackages = ["chromium-headless-shell", "fonts-dejavu-core"];
  const installed = () =>
    findOnPath("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome");
  const bundled = (await import("@playwright/test")).chromium.executablePath();
  if (!installed() && !existsSync(bundled)) {
    if (isDebianRoot()) {
      installDebianPackages(debianPackages);
    } else {
      announce("Downloading Chromium");
      const downloaded = attempt(["playwright", "install", "chromium"], { PATH: pathWith(npmTools) });
      if (!downloaded) installDebianPackages(debianPackages);
    }
  }
  return installed() ?? bundled;
}

export function installRustLinters() {
  if (!output(["cargo", "fmt", "--version"]) || !output(["cargo", "clippy", "--version"])) {
    run(["rustup", "component", "add", "rustfmt", "clippy"]);
  }
}
