import { readFile } from "node:fs/promises";
import { setImmediate } from "node:timers/promises";
import init from "#wasm";
import { type Api, createApi } from "./api.js";

const load = async () =>
  init({ module_or_path: await readFile(new URL("wasm/tightrope_bg.wasm", import.meta.url)) });

export const { solve, theory }: Api = createApi(load, setImmediate);
