import { installPackages } from "./setup.mjs";
import { viteOptions } from "./site.mjs";
import { rebuildWasm, watchWasm } from "./watch-wasm.mjs";

await installPackages();
const firstFault = await rebuildWasm();
const { createServer } = await import("vite");
const server = await createServer({
  ...viteOptions,
  clearScreen: false,
  // Vite's scan misses this import, and finding it late leaves the page with two copies of Preact.
  optimizeDeps: { include: ["preact/jsx-dev-runtime"] },
  plugins: [watchWasm(firstFault)],
  server: { host: "127.0.0.1", port: Number(process.env.PORT ?? 5173) },
});
await server.listen();
console.log(`\nTightrope is at ${server.resolvedUrls?.local[0]}\nPress Ctrl+C to stop.`);
