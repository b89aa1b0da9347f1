import { importFile, initSync as initImporters } from "#files";
import { initSync, readDraft, SolverRecording } from "#wasm";
import type { SolverPayloads } from "./protocol";
import { serve } from "./scheduler";

serve<SolverPayloads, SolverRecording>(
  {
    boot(module) {
      // The benchmark reads the memory's size, which a worker has no other way to tell.
      Object.assign(globalThis, { solverMemory: initSync({ module }).memory });
    },
    start({ problem, settings }, earlier) {
      try {
        const recording = new SolverRecording(problem, settings);
        if (earlier) recording.warmStartFrom(earlier);
        return recording;
      } finally {
        earlier?.free();
      }
    },
    preview(recording, step) {
      const previewing = recording.preview();
      return previewing && { step: () => previewing.step(recording, step), free: () => previewing.free() };
    },
    ask: (recording, question) => recording.ask(question),
    call({ bytes, options, importers }) {
      initImporters({ module: importers });
      const { problem, ...imported } = importFile(bytes, JSON.stringify(options));
      return { imported, draft: problem ? readDraft(problem) : undefined };
    },
  },
  self,
);
