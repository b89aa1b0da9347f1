import { buildSite, viteOptions } from "./site.mjs";

await buildSite();
const port = Number(process.env.PORT ?? 4173);
const server = await (await import("vite")).preview({ ...viteOptions, preview: { host: "127.0.0.1", port } });
console.log(`\nTightrope is at ${server.resolvedUrls?.local[0]}\nPress Ctrl+C to stop.`);
