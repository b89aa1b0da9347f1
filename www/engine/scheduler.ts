// The worker's side. It works in short slices and reads its messages between them, so that an edit
// cancels a run at once. The moment that the user wants to see comes first, then the run, then questions.

import {
  LATEST,
  type Moment,
  type Payloads,
  type Refusal,
  type Reply,
  type Request,
  type Start,
} from "./protocol";

const SLICE_MS = 10;
/** A replay gets this long to finish before a newer request replaces it, so that scrubbing shows something. */
const REPLAY_PATIENCE_MS = 200;

/** Work that is done one bounded piece at a time. */
export interface Steps<Result> {
  step(): Result;
  free(): void;
}

/** A run that can be replayed. `step` tells whether there is more to do. */
export interface Recording<P extends Payloads> extends Steps<boolean> {
  takeRecords(): P["records"];
  outcome(): P["outcome"] | null;
  /** The last position, up to `wanted`, that can be shown so far. */
  nearest(wanted: number): number | undefined;
  /** Null until enough calls have replayed the way there. */
  seek(position: number, step: number): P["snapshot"] | null;
}

/** What differs between the workers. */
export interface Backend<P extends Payloads, R extends Recording<P>> {
  boot(module: WebAssembly.Module): void;
  /** Throws if it refuses the task. It frees the `earlier` recording in either case. */
  start(start: Start, earlier: R | undefined): R;
  /** Its steps give undefined until it is done, and then null if there is nothing to show. */
  preview?(recording: R, step: number): Steps<P["snapshot"] | null | undefined> | undefined;
  /** Its steps give null until it is done. */
  ask(recording: R, question: P["question"]): Steps<P["answer"] | null>;
  call(call: P["call"]): Promise<P["result"]> | P["result"];
}

/** The worker's end of the connection. */
export interface Port {
  postMessage(message: unknown, options: StructuredSerializeOptions): void;
  onmessage: ((event: MessageEvent) => void) | null;
}

interface Job<P extends Payloads, R> {
  run: number;
  recording: R;
  preview: Steps<P["snapshot"] | null | undefined> | undefined;
  questions: Map<number, { isUrgent: boolean; steps: Steps<P["answer"] | null> }>;
  isRunning: boolean;
  /** The last position whose records the page has been sent. */
  latestSent: number | undefined;
  isOutcomeSent: boolean;
  /** The page has not yet drawn the last progress. */
  isPageBusy: boolean;
  quietUntil: number;
  wanted: Moment;
  shown: Moment | undefined;
  replay: { target: Moment; began: number } | undefined;
}

/** A trap leaves the module's memory in doubt, so it is reported as an error that ends the worker. */
export function refusalOf(error: unknown): Refusal {
  if (error instanceof WebAssembly.RuntimeError) reportError(error);
  const message = error instanceof Error ? error.message : String(error);
  const { field = "", reason = message } = error as Partial<Refusal>;
  return { field, reason, message };
}

/** Answers the page's requests for as long as the worker lives. */
export function serve<P extends Payloads, R extends Recording<P>>(backend: Backend<P, R>, port: Port): void {
  let job: Job<P, R> | undefined;
  let isScheduled = false;
  let sliceEnd = 0;
  const inTime = () => performance.now() < sliceEnd;

  // Unlike a timer, a message comes with no delay.
  const alarm = new MessageChannel();
  alarm.port1.onmessage = () => {
    isScheduled = false;
    sliceEnd = performance.now() + SLICE_MS;
    if (job && work(job)) schedule();
  };

  function schedule(): void {
    if (!isScheduled) alarm.port2.postMessage(null);
    isScheduled = true;
  }

  /** The arrays of numbers in `bulk` are moved to the page instead of copied. */
  function reply(message: Reply<P>, ...bulk: (object | null)[]): void {
    const arrays = bulk
      .flatMap((part) => Object.values(part ?? {}))
      .filter((item) => item instanceof Float64Array);
    port.postMessage(message, { transfer: arrays.map((array) => array.buffer) });
  }

  /** Does one slice, and tells whether there may be more to do. */
  function work(job: Job<P, R>): boolean {
    const hasUrgent = [...job.questions.values()].some(({ isUrgent }) => isUrgent);
    if (job.preview) makePreview(job);
    else if (job.isRunning && hasUrgent) answerQuestions(job);
    else if (job.replay) report(job);
    else if (job.isRunning) advance(job);
    else if (nextReplay(job)) report(job);
    else if (job.questions.size > 0) answerQuestions(job);
    else return false;
    return true;
  }

  function makePreview(job: Job<P, R>): void {
    let snapshot: P["snapshot"] | null | undefined;
    while (snapshot === undefined && inTime()) snapshot = job.preview?.step();
    if (snapshot === undefined) return;
    if (snapshot) reply({ type: "preview", run: job.run, snapshot }, snapshot);
    job.preview?.free();
    job.preview = undefined;
  }

  function advance(job: Job<P, R>): void {
    do job.isRunning = job.recording.step();
    while (job.isRunning && inTime());
    // Progress that came faster than it is drawn would pile up, until the page took no more input.
    const mustWait = job.isPageBusy || performance.now() < job.quietUntil;
    if (!job.isRunning || !mustWait) report(job);
  }

  /** The replay to the wanted moment, unless the page already has that. */
  function nextReplay({ recording, wanted, shown }: Job<P, R>): Job<P, R>["replay"] {
    const position = recording.nearest(wanted.position);
    if (position === undefined || (position === shown?.position && wanted.step === shown.step)) return;
    return { target: { position, step: wanted.step }, began: performance.now() };
  }

  function replaySome(job: Job<P, R>): P["snapshot"] | null {
    if (!job.replay || performance.now() - job.replay.began > REPLAY_PATIENCE_MS)
      job.replay = nextReplay(job);
    if (!job.replay) return null;
    const { target } = job.replay;
    let snapshot: P["snapshot"] | null;
    do snapshot = job.recording.seek(target.position, target.step);
    while (!snapshot && inTime());
    if (snapshot) {
      job.shown = target;
      job.replay = undefined;
    }
    return snapshot;
  }

  function report(job: Job<P, R>): void {
    const snapshot = replaySome(job);
    const latest = job.recording.nearest(LATEST);
    const outcome = job.isRunning || job.isOutcomeSent ? null : job.recording.outcome();
    if (!snapshot && !outcome && latest === job.latestSent) return;
    const records = job.recording.takeRecords();
    reply({ type: "progress", run: job.run, records, outcome, snapshot }, records, snapshot);
    job.latestSent = latest;
    job.isOutcomeSent = !job.isRunning;
    job.isPageBusy = true;
  }

  /** Questions take turns, so that a quick one never waits long behind a slow one. */
  function answerQuestions({ questions, isRunning }: Job<P, R>): void {
    for (const [ticket, question] of questions) {
      if (isRunning && !question.isUrgent) continue;
      if (!inTime()) return;
      let answer: P["answer"] | null = null;
      while (!answer && inTime()) answer = question.steps.step();
      questions.delete(ticket);
      if (answer) {
        question.steps.free();
        reply({ type: "answer", ticket, answer });
      } else questions.set(ticket, question);
    }
  }

  /** Drops the job, and returns its recording for the caller to free. */
  function endJob(): R | undefined {
    const ended = job;
    job = undefined;
    ended?.preview?.free();
    for (const { steps } of ended?.questions.values() ?? []) steps.free();
    return ended?.recording;
  }

  function startJob(run: number, start: Start): void {
    reply({ type: "begun", run });
    try {
      const recording = backend.start(start, endJob());
      job = {
        run,
        recording,
        preview: start.wantsPreview ? backend.preview?.(recording, start.moment.step) : undefined,
        questions: new Map(),
        isRunning: true,
        latestSent: undefined,
        isOutcomeSent: false,
        isPageBusy: false,
        quietUntil: performance.now() + (start.quietMs ?? 0),
        wanted: start.moment,
        shown: undefined,
        replay: undefined,
      };
    } catch (error) {
      reply({ type: "refused", run, refusal: refusalOf(error) });
    }
  }

  function show(job: Job<P, R>, moment: Moment): void {
    job.wanted = moment;
    // A moment that the run has passed need not wait for the page to ask for more progress.
    if (moment.position <= (job.latestSent ?? -1)) job.replay ??= nextReplay(job);
  }

  async function call(ticket: number, given: P["call"]): Promise<void> {
    try {
      reply({ type: "returned", ticket, result: await backend.call(given) });
    } catch (error) {
      reply({ type: "failed", ticket, message: refusalOf(error).message });
    }
  }

  port.onmessage = ({ data: request }: MessageEvent<Request<P>>) => {
    if (request.type === "boot") backend.boot(request.module);
    else if (request.type === "call") void call(request.ticket, request.call);
    else if (request.type === "start") startJob(request.run, request.start);
    else if (job?.run !== request.run) return;
    else if (request.type === "stop") endJob()?.free();
    else if (request.type === "show") show(job, request.moment);
    else if (request.type === "drawn") job.isPageBusy = false;
    else if (request.type === "ask") {
      const steps = backend.ask(job.recording, request.question);
      job.questions.set(request.ticket, { steps, isUrgent: request.isUrgent });
    } else {
      job.questions.get(request.ticket)?.steps.free();
      job.questions.delete(request.ticket);
    }
    schedule();
  };
}
