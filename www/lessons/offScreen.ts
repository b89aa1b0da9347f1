// Runs a set-up on a worker of its own, so that the run on screen goes on undisturbed.

import type { Answer, Outcome, Question } from "#wasm";
import type { Engine } from "../engine/engine";
import { loadLearnerEngine, loadSolverEngine } from "../engine/load";
import { LATEST, type Payloads, type Start } from "../engine/protocol";
import { applicable } from "../problem/methods";
import { learnSettingsFor } from "../runs/learners";
import { loadLearners } from "../runs/learning";
import { type RunFigures, solverFigures } from "../runs/onScreen";
import { Trace } from "../runs/trace";
import { PAUSED_AT } from "../state/mode";
import { toProblemJson } from "../worlds/file";
import { isOnLearning } from "./controls";
import type { SetUp } from "./setUp";

/** What the page would show for a set-up, once its run has ended. */
export interface RunResult {
  /** At the set-up's iteration. A learner has none before its first checkpoint. */
  figures: RunFigures | undefined;
  /** The signals whose totals are probabilities. */
  chances: string[];
  /** The end of the timeline. */
  last: number;
  /** Only a solver has these. The answer is to the question that was asked. */
  outcome?: Outcome;
  answer?: Answer;
}

interface Ended<P extends Payloads> {
  records: P["records"][];
  outcome: P["outcome"];
  snapshot: P["snapshot"];
  answer?: P["answer"];
}

function runToEnd<P extends Payloads>(
  engine: Engine<P>,
  start: Start,
  signal: AbortSignal,
  question?: P["question"],
) {
  return new Promise<Ended<P>>((resolve, reject) => {
    signal.throwIfAborted();
    signal.addEventListener("abort", () => reject(signal.reason));
    const records: P["records"][] = [];
    const id = engine.start(start, (event) => {
      if (event.type === "refused") reject(new Error(event.refusal.message));
      if (event.type === "crashed") reject(new Error("It stopped, perhaps for lack of memory."));
      if (event.type !== "progress") return;
      records.push(event.records);
      const { outcome, snapshot } = event;
      if (!outcome || !snapshot) return;
      if (question === undefined) resolve({ records, outcome, snapshot });
      else engine.ask(id, question, (answer) => resolve({ records, outcome, snapshot, answer }));
    });
  });
}

/** An engine has one run at a time, so each run takes an idle one or loads another. */
function runnerOn<P extends Payloads>(load: () => Promise<Engine<P>>) {
  const idle: Engine<P>[] = [];
  return async (start: Start, signal: AbortSignal, question?: P["question"]) => {
    const engine = idle.pop() ?? (await load());
    try {
      return await runToEnd(engine, start, signal, question);
    } finally {
      engine.stop();
      idle.push(engine);
    }
  };
}

const runSolver = runnerOn(loadSolverEngine);
const runLearner = runnerOn(loadLearnerEngine);

/** With no reports on the way, the only snapshot is that of the wanted position. */
const startOf = ({ draft }: SetUp, settings: object, position = LATEST): Start => ({
  problem: toProblemJson(draft),
  settings: JSON.stringify(settings),
  moment: { position, step: 0 },
  quietMs: Number.POSITIVE_INFINITY,
});

async function solve(setUp: SetUp, signal: AbortSignal, question?: Question): Promise<RunResult> {
  const start = startOf(setUp, applicable(setUp.settings, setUp.draft), setUp.iteration);
  const { records, outcome, snapshot, answer } = await runSolver(start, signal, question);
  const trace = new Trace(setUp.draft.constraints.length);
  for (const columns of records) trace.append(columns);
  const figures = solverFigures({ snapshot, trace, outcome });
  return { figures, chances: snapshot.chances, last: trace.length - 1, outcome, answer };
}

async function learn(setUp: SetUp, signal: AbortSignal): Promise<RunResult> {
  await loadLearners();
  const pausedAt = Number(setUp.view[PAUSED_AT]);
  const start = startOf(setUp, learnSettingsFor(setUp), pausedAt >= 0 ? pausedAt : undefined);
  // Only the solver tells which totals are probabilities, and its first iterate is enough for that.
  const [{ records, snapshot }, { chances }] = await Promise.all([
    runLearner(start, signal),
    solve({ ...setUp, settings: { max_iterations: 1 } }, signal),
  ]);
  const checkpoints = records.flat().map(({ checkpoint }) => checkpoint);
  const last = checkpoints.at(-1)?.samples ?? 0;
  const shown = checkpoints.findLast(({ samples }) => samples <= snapshot.samples);
  return { figures: shown && { ...shown, iteration: snapshot.samples, iterations: last }, chances, last };
}

/** Rejects if the set-up is refused, if its worker crashes, or once `signal` is aborted. */
export const runOffScreen = (setUp: SetUp, signal: AbortSignal, question?: Question): Promise<RunResult> =>
  isOnLearning(setUp) ? learn(setUp, signal) : solve(setUp, signal, question);
