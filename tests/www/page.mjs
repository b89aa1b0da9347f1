// Loads the page's own TypeScript into Node, through Vite, with the real solver and no browser.

import { readFileSync } from "node:fs";
import { after } from "node:test";
import { createServer } from "vite";
import { viteOptions } from "../../scripts/site.mjs";

/** Local storage lists its keys as properties, and has its methods on the prototype. */
class Storage {
  getItem(key) {
    return Object.hasOwn(this, key) ? this[key] : null;
  }
  setItem(key, text) {
    this[key] = text;
  }
  removeItem(key) {
    delete this[key];
  }
}

const nothing = () => {};

// What modules read of the browser as they load.
Object.assign(globalThis, {
  location: { hash: "" },
  localStorage: new Storage(),
  addEventListener: nothing,
  requestAnimationFrame: setImmediate,
  matchMedia: (query) => ({ matches: query.includes("reduced-motion"), addEventListener: nothing }),
  getComputedStyle: () => ({ getPropertyValue: () => "#000000" }),
  document: {
    documentElement: { dataset: {} },
    fonts: { addEventListener: nothing },
    getElementById: () => null,
    createElement: () => ({ getContext: () => ({}) }),
  },
});

// Node does not exit while a port is listening, so the scheduler's channel is replaced.
globalThis.MessageChannel = class {
  port1 = {};
  port2 = { postMessage: () => setImmediate(this.port1.onmessage) };
};

const vite = await createServer({
  ...viteOptions,
  logLevel: "error",
  server: { middlewareMode: true, ws: false, watch: null },
  optimizeDeps: { noDiscovery: true },
});
after(() => vite.close());

/** The exports of these files of `www`, together. */
export async function load(...files) {
  const exports = {};
  for (const file of files) Object.assign(exports, await vite.ssrLoadModule(file));
  return exports;
}

const compile = (file) => new WebAssembly.Module(readFileSync(new URL(`../../pkg/${file}`, import.meta.url)));
const solver = compile("wasm/tightrope_bg.wasm");

export const wasm = await load("../pkg/wasm/tightrope.js");
wasm.initSync({ module: solver });

export const draftOf = (problem) => wasm.readDraft(JSON.stringify(problem));

/** Two ends that pass messages as a page and its worker do: later, and as copies. */
export function connection() {
  const end = (other) => ({
    postMessage(message) {
      const data = structuredClone(message);
      setImmediate(() => other().onmessage?.({ data }));
    },
  });
  const page = { ...end(() => worker), terminate: () => Object.assign(page, { onmessage: null }) };
  const worker = end(() => page);
  return { page, worker };
}

/** An engine whose worker runs on this thread. */
async function engineFor(file, module) {
  const { page, worker } = connection();
  globalThis.self = worker;
  const { Engine } = await load("engine/engine.ts", file);
  return new Engine(() => page, module);
}

export const solverEngine = () => engineFor("engine/solverWorker.ts", solver);
export const learnerEngine = () => engineFor("engine/learnerWorker.ts", compile("learn/learn_bg.wasm"));

/** Waits until `read` gives something, and returns that. */
export async function until(read) {
  for (const began = performance.now(); performance.now() - began < 60_000; ) {
    const found = read();
    if (found) return found;
    await new Promise((resolve) => setTimeout(resolve, 2));
  }
  throw new Error(`Never true: ${read}`);
}
