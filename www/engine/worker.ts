// Solves flat out in short slices. Between slices it reads its messages, so an edit cancels a run
// at once. What the user is looking at comes first, then the solve, then side questions.

import { checkSize, importFile, initSync as initFileTools } from "#files";
import { type Inquiry, initSync, Lab, type Previewing, readDraft, type Snapshot } from "#wasm";
import { LATEST, type Reply, type Request } from "./protocol";

const SLICE_MS = 10;

interface Job {
  run: number;
  lab: Lab;
  previewing: Previewing | undefined;
  solving: boolean;
  /** Iterates sent so far. */
  length: number;
  /** The page has yet to draw the last progress. */
  isPageBusy: boolean;
  wanted: number;
  shown: number;
  /** Of a horizon. */
  step: number;
  inquiries: Map<number, { isUrgent: boolean; inquiry: Inquiry }>;
}

let job: Job | undefined;
let scheduled = false;
const alarm = new MessageChannel();
alarm.port1.onmessage = () => {
  scheduled = false;
  if (job) work(job);
};

/** The benchmark reads the memory's size, which a worker has no other way to tell. */
function boot(module: WebAssembly.Module): void {
  Object.assign(globalThis, { solverMemory: initSync({ module }).memory });
}

function schedule(): void {
  if (!scheduled) alarm.port2.postMessage(null);
  scheduled = true;
}

function reply(message: Reply, ...bulk: (object | null)[]): void {
  const arrays = bulk
    .flatMap((part) => Object.values(part ?? {}))
    .filter((item) => item instanceof Float64Array);
  postMessage(message, { transfer: arrays.map((array) => array.buffer) });
}

function work(job: Job): void {
  const deadline = performance.now() + SLICE_MS;
  const inTime = () => performance.now() < deadline;
  if (job.previewing) {
    preview(job, job.previewing, inTime);
    return;
  }
  if (job.solving && [...job.inquiries.values()].some(({ isUrgent }) => isUrgent)) {
    inquire(job, inTime);
    schedule();
    return;
  }
  const replaying = () => job.wanted < job.length && job.wanted !== job.shown;
  const wasSolving = job.solving;

  if (job.solving && !replaying()) {
    do job.solving = job.lab.step();
    while (job.solving && inTime());
    // Progress that came faster than it is drawn would pile up, until the page took no more input.
    if (job.solving && job.isPageBusy) {
      schedule();
      return;
    }
  }
  const columns = job.lab.takeColumns();
  job.length += columns.value.length;

  let snapshot: Snapshot | null = null;
  const target = Math.min(job.wanted, job.length - 1);
  if (target !== job.shown) {
    do snapshot = job.lab.seek(target, job.step);
    while (!snapshot && inTime());
    if (snapshot) job.shown = target;
  }
  const ended = wasSolving && !job.solving;
  if (snapshot || ended || columns.value.length > 0) {
    const outcome = ended ? job.lab.outcome() : null;
    reply({ type: "progress", run: job.run, columns, outcome, snapshot }, columns, snapshot);
    job.isPageBusy = true;
  } else if (!job.solving && target === job.shown) {
    inquire(job, inTime);
  }
  if (job.solving || target !== job.shown || job.inquiries.size > 0) schedule();
}

function preview(job: Job, previewing: Previewing, inTime: () => boolean): void {
  let snapshot: Snapshot | null | undefined;
  while (snapshot === undefined && inTime()) snapshot = previewing.step(job.lab, job.step);
  if (snapshot) reply({ type: "preview", run: job.run, snapshot }, snapshot);
  if (snapshot !== undefined) {
    previewing.free();
    job.previewing = undefined;
  }
  schedule();
}

/** Questions take turns, so that a quick one never waits long behind a slow one. */
function inquire(job: Job, inTime: () => boolean): void {
  for (const [ticket, { isUrgent, inquiry }] of job.inquiries) {
    if (job.solving && !isUrgent) continue;
    if (!inTime()) return;
    let answer = null;
    while (!answer && inTime()) answer = inquiry.step();
    job.inquiries.delete(ticket);
    if (answer) {
      inquiry.free();
      reply({ type: "answer", ticket, answer });
    } else job.inquiries.set(ticket, { isUrgent, inquiry });
  }
}

function withdraw({ inquiries }: Job, ticket: number): void {
  inquiries.get(ticket)?.inquiry.free();
  inquiries.delete(ticket);
}

function show(job: Job, { iteration, step }: Request & { type: "show" }): void {
  job.wanted = Math.min(iteration, LATEST);
  if (step !== job.step) job.shown = -1;
  job.step = step;
}

function solve(request: Request & { type: "solve" }): void {
  const { run, step } = request;
  reply({ type: "begun", run });
  const earlier = job?.lab;
  job?.previewing?.free();
  for (const { inquiry } of job?.inquiries.values() ?? []) inquiry.free();
  job = undefined;
  try {
    const lab = new Lab(request.problem, request.settings);
    if (earlier) lab.warmStartFrom(earlier);
    const previewing = request.preview ? lab.preview() : undefined;
    job = {
      run,
      lab,
      previewing,
      solving: true,
      length: 0,
      isPageBusy: false,
      wanted: request.show,
      shown: -1,
      step,
      inquiries: new Map(),
    };
  } catch (error) {
    earlier?.free();
    const { field = "", reason = reasonOf(error) } = error as { field?: string; reason?: string };
    reply({ type: "refused", run, field, reason });
  }
}

async function open({ ticket, file, options, tools }: Request & { type: "open" }): Promise<void> {
  try {
    initFileTools({ module: tools });
    checkSize(file.size);
    const { problem, ...imported } = importFile(
      new Uint8Array(await file.arrayBuffer()),
      JSON.stringify(options),
    );
    reply({ type: "opened", ticket, reading: { imported, draft: problem ? readDraft(problem) : undefined } });
  } catch (error) {
    reply({ type: "unreadable", ticket, reason: reasonOf(error) });
  }
}

/** A trap leaves the module's memory in doubt, so it ends the worker instead. */
function reasonOf(error: unknown): string {
  if (error instanceof WebAssembly.RuntimeError) reportError(error);
  return error instanceof Error ? error.message : String(error);
}

addEventListener("message", ({ data: request }: MessageEvent<Request>) => {
  if (request.type === "boot") boot(request.module);
  else if (request.type === "open") void open(request);
  else if (request.type === "solve") solve(request);
  else if (job?.run !== request.run) return;
  else if (request.type === "show") show(job, request);
  else if (request.type === "drawn") job.isPageBusy = false;
  else if (request.type === "withdraw") withdraw(job, request.ticket);
  else
    job.inquiries.set(request.ticket, { inquiry: job.lab.ask(request.question), isUrgent: request.isUrgent });
  schedule();
});
