import { checkSize, importFile, initSync as initImporters } from "#files";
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
    async call({ file, options, importers }) {
      initImporters({ module: importers });
      checkSize(file.size);
      const bytes = new Uint8Array(await file.arrayBuffer());
      const { problem, ...imported } = importFile(bytes, JSON.stringify(options));
      return { imported, draft: problem ? readDraft(problem) : undefined };
    },
  },
  self,
);
