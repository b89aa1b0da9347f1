import { readFile } from "node:fs/promises";
import { setImmediate } from "node:timers/promises";
import { type Api, createApi } from "./api.js";

export const { solve, evaluate, bestResponse, achievable, learn, theory, importFile }: Api = createApi(
  (wasm) => readFile(wasm),
  setImmediate,
);
