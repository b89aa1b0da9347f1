import { type Api, createApi } from "./api.js";

export type {
  Achievable,
  BestResponse,
  Checkpoint,
  Episode,
  Evaluation,
  Imported,
  ImportOptions,
  Iterate,
  Learned,
  LearnMethod,
  LearnSettings,
  Method,
  Payoff,
  Policy,
  Problem,
  Settings,
  Solution,
  Status,
  Theory,
} from "./api.js";

// Unlike a timer, a message is not delayed by nesting or in a hidden tab.
const breathe = () =>
  new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(null);
  });

async function read(wasm: URL): Promise<ArrayBuffer> {
  // Vite's development server moves this code to a cache, and leaves the WebAssembly behind.
  const response = await fetch(wasm.href.replace("/.vite/deps/", "/tightrope-cmdp/pkg/"));
  if (!response.ok) throw new Error(`${wasm.href} did not load: the server answered ${response.status}.`);
  return response.arrayBuffer();
}

export const { solve, evaluate, bestResponse, achievable, learn, theory, importFile }: Api = createApi(
  read,
  breathe,
);
