import init from "#wasm";
import { type Api, createApi } from "./api.js";

export type { Iterate, Method, Problem, Settings, Solution, Status, Theory } from "./api.js";

// Unlike a timer, a message is not delayed by nesting or in a hidden tab.
const breathe = () =>
  new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(null);
  });

export const { solve, theory }: Api = createApi(init, breathe);
