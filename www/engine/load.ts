import init from "#wasm";

/** Fetched and compiled once. This thread draws charts with it, and the worker solves with it. */
export async function loadSolver(): Promise<WebAssembly.Module> {
  if (typeof WebAssembly !== "object" || typeof Worker !== "function") {
    throw new Error("This browser lacks WebAssembly or workers. Use a recent Firefox, Chrome or Safari.");
  }
  const response = await fetch(new URL("../../pkg/wasm/tightrope_bg.wasm", import.meta.url));
  if (!response.ok) throw new Error(`The solver did not load: the server answered ${response.status}.`);
  // Compiling from bytes does not depend on the server's MIME type.
  const module = await WebAssembly.compile(await response.arrayBuffer());
  await init({ module_or_path: module });
  return module;
}
