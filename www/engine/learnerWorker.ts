import { initSync, LearnerRecording, learners } from "#learn";
import type { LearnerPayloads, Task } from "./protocol";
import { refusalOf, type Steps, serve } from "./scheduler";

function backgroundRun({ problem, settings }: Task): Steps<LearnerPayloads["answer"] | null> {
  try {
    const recording = new LearnerRecording(problem, settings, false);
    return {
      step: () => (recording.step() ? null : { reports: recording.takeRecords() }),
      free: () => recording.free(),
    };
  } catch (error) {
    return { step: () => ({ reports: [], refusal: refusalOf(error) }), free() {} };
  }
}

serve<LearnerPayloads, LearnerRecording>(
  {
    boot: (module) => initSync({ module }),
    start({ problem, settings }, earlier) {
      earlier?.free();
      return new LearnerRecording(problem, settings, true);
    },
    ask: (_, task) => backgroundRun(task),
    call: learners,
  },
  self,
);
