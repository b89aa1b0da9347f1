import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));
/** Outside the checkout, so that a fresh clone does not build the tools again. */
export const cache = path.join(process.env.XDG_CACHE_HOME ?? path.join(homedir(), ".cache"), "tightrope");

// npm and the tools that it installs are .cmd files on Windows, which need a shell.
const shell = process.platform === "win32";

/** @param {string} text */
export function announce(text) {
  console.error(`\n▸ ${text}`);
}

/**
 * @param {string} reason
 * @returns {never}
 */
export function fail(reason) {
  console.error(`\n${reason}`);
  process.exit(1);
}

/**
 * Runs a command in the project's root, showing its output, and tells whether it succeeded.
 * @param {string[]} words
 * @param {NodeJS.ProcessEnv} [env]
 */
export function attempt([command = "", ...rest], env = {}) {
  // Tools write to stderr, which keeps stdout clean for `npm pack --json` and the like.
  const options = { cwd: root, env: { ...process.env, ...env }, shell };
  return spawnSync(command, rest, { ...options, stdio: ["ignore", 2, 2] }).status === 0;
}

/**
 * @param {string[]} words
 * @param {NodeJS.ProcessEnv} [env]
 */
export function run(words, env) {
  if (!attempt(words, env)) fail(`Failed: ${words.join(" ")}`);
}

/**
 * What a command prints, or nothing if it is missing or fails.
 * @param {string[]} words
 */
export function output([command = "", ...rest]) {
  const result = spawnSync(command, rest, { cwd: root, encoding: "utf8", shell });
  return result.status === 0 ? result.stdout.trim() : "";
}

/** @param {string[]} folders */
export function pathWith(...folders) {
  return [...folders, process.env.PATH].join(path.delimiter);
}

/** @param {string[]} names */
export function findOnPath(...names) {
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  return names.flatMap((name) => folders.map((folder) => path.join(folder, name))).find(existsSync);
}

/**
 * Does `work` unless it was last done with the same `inputs`, which are files and folders.
 * @param {string} stamp A file inside the work's output, so that deleting the output resets it.
 * @param {string[]} inputs
 * @param {() => void | Promise<void>} work
 */
export async function unlessFresh(stamp, inputs, work) {
  const digest = () => {
    const hash = createHash("sha256");
    for (const file of inputs.flatMap(filesUnder)) {
      hash.update(file).update(readFileSync(path.join(root, file)));
    }
    return hash.digest("hex");
  };
  const [file, before] = [path.join(root, stamp), digest()];
  if (existsSync(file) && readFileSync(file, "utf8") === before) return;
  await work();
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(file, before);
}

/**
 * @param {string} entry
 * @returns {string[]}
 */
function filesUnder(entry) {
  if (!statSync(path.join(root, entry)).isDirectory()) return [entry];
  const names = readdirSync(path.join(root, entry)).sort();
  return names.flatMap((name) => filesUnder(path.join(entry, name)));
}
