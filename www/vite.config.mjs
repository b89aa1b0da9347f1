import { readFileSync } from "node:fs";
import { defineConfig } from "vite";
import { viteSingleFile } from "vite-plugin-singlefile";

/**
 * The page fetches the WebAssembly itself. Left in, the glue's own address for it would put a
 * second copy into the single file, and a third into the worker.
 * @returns {import("vite").Plugin}
 */
const withoutWasmAddress = () => ({
  name: "without-wasm-address",
  enforce: "pre",
  transform: (code, id) =>
    id.includes("/pkg/") ? code.replace(/new URL\('\w+\.wasm', import\.meta\.url\)/, "undefined") : null,
});

/**
 * Puts the worker and the icon inside as well, and names the file.
 * @returns {import("vite").Plugin}
 */
const wholeInOneFile = () => ({
  name: "whole-in-one-file",
  enforce: "post",
  config: () => ({ resolve: { alias: [{ find: /\?worker$/, replacement: "?worker&inline" }] } }),
  transformIndexHtml: {
    order: "pre",
    handler: (html) =>
      html.replace(
        "./logo.svg",
        `data:image/svg+xml;base64,${readFileSync(new URL("logo.svg", import.meta.url), "base64")}`,
      ),
  },
  generateBundle(_, bundle) {
    if (bundle["index.html"]) bundle["index.html"].fileName = "tightrope.html";
  },
});

export default defineConfig(({ mode }) => ({
  base: "./",
  esbuild: { jsx: "automatic", jsxImportSource: "preact" },
  plugins: [withoutWasmAddress(), ...(mode === "single" ? [viteSingleFile(), wholeInOneFile()] : [])],
  worker: { plugins: () => [withoutWasmAddress()] },
  build: {
    outDir: "../dist",
    emptyOutDir: mode !== "single",
    target: "es2022",
    modulePreload: { polyfill: false },
  },
}));
