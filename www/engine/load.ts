import initFileTools, { checkSize } from "#files";
import initSolver from "#wasm";
import fileToolsUrl from "../../pkg/files/files_bg.wasm?url";
import learnersUrl from "../../pkg/learn/learn_bg.wasm?url";
import solverUrl from "../../pkg/wasm/tightrope_bg.wasm?url";
import { once } from "../package/once";
import { Engine } from "./engine";
import LearnerWorker from "./learnerWorker?worker";
import type { LearnerPayloads, SolverPayloads } from "./protocol";
import SolverWorker from "./solverWorker?worker";

export async function compile(url: string): Promise<WebAssembly.Module> {
  const response = await fetch(url).catch(() => undefined);
  if (!response?.ok) {
    const cause = response ? `the server answered ${response.status}` : "check the connection";
    throw new Error(`A part of the page did not load: ${cause}.`);
  }
  // Compiling from bytes does not depend on the server's MIME type.
  const bytes = await response.arrayBuffer();
  return WebAssembly.compile(bytes).catch((cause: unknown) => {
    throw new Error("A part of the page arrived damaged.", { cause });
  });
}

/** Fetched and compiled once, for both this thread and the worker. */
async function load(url: string, init: (given: { module_or_path: WebAssembly.Module }) => Promise<unknown>) {
  const module = await compile(url);
  await init({ module_or_path: module });
  return module;
}

const loadSolver = once(() => load(solverUrl, initSolver));
const compileLearners = once(() => compile(learnersUrl));

export const loadSolverEngine = async (): Promise<Engine<SolverPayloads>> =>
  new Engine(() => new SolverWorker(), await loadSolver());

export const loadLearnerEngine = async (): Promise<Engine<LearnerPayloads>> =>
  new Engine(() => new LearnerWorker(), await compileLearners());

/** The importers and the SVG writer, which the first screen does not need. */
export const loadFileTools = once(() => load(fileToolsUrl, initFileTools));

/** Refuses a file that is too large before it is read. */
export async function bytesOf(file: Blob): Promise<Uint8Array<ArrayBuffer>> {
  await loadFileTools();
  checkSize(file.size);
  return new Uint8Array(await file.arrayBuffer());
}
