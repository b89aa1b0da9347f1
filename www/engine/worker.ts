// Solves flat out in short slices. Between slices it reads its messages, so an edit cancels a run
// at once. What the user is looking at comes first, then the solve, then side questions.

import { checkSize, importFile, initSync as initFileTools } from "#files";
import { type Inquiry, initSync, Lab, type Preview, readDraft, type Snapshot } from "#wasm";
import { LATEST, type Reply, type Request } from "./protocol";

const SLICE_MS = 10;

interface Job {
  run: number;
  lab: Lab;
  preview: Preview | undefined;
  solving: boolean;
  /** Iterates so far. */
  length: number;
  wanted: number;
  shown: number;
  inquiries: Map<number, Inquiry>;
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
  if (job.preview) {
    glimpse(job, job.preview, inTime);
    return;
  }
  const replaying = () => job.wanted < job.length && job.wanted !== job.shown;
  const wasSolving = job.solving;

  if (job.solving && !replaying()) {
    do job.solving = job.lab.step();
    while (job.solving && inTime());
  }
  const columns = job.lab.takeColumns();
  job.length += columns.value.length;

  let snapshot: Snapshot | null = null;
  const target = Math.min(job.wanted, job.length - 1);
  if (target !== job.shown) {
    do snapshot = job.lab.seek(target);
    while (!snapshot && inTime());
    if (snapshot) job.shown = target;
  }
  const ended = wasSolving && !job.solving;
  if (snapshot || ended || columns.value.length > 0) {
    const solution = ended ? job.lab.solution() : null;
    reply({ type: "progress", run: job.run, columns, solution, snapshot }, columns, snapshot);
  } else if (!job.solving && target === job.shown) {
    inquire(job, inTime);
  }
  if (job.solving || target !== job.shown || job.inquiries.size > 0) schedule();
}

function glimpse(job: Job, preview: Preview, inTime: () => boolean): void {
  let found: ReturnType<Preview["step"]>;
  while (found === undefined && inTime()) found = preview.step(job.lab);
  if (found) reply({ type: "glimpse", run: job.run, glimpse: found }, found.snapshot);
  if (found !== undefined) {
    preview.free();
    job.preview = undefined;
  }
  schedule();
}

/** Questions take turns, so that a quick one never waits long behind a slow one. */
function inquire(job: Job, inTime: () => boolean): void {
  for (const [ticket, inquiry] of job.inquiries) {
    if (!inTime()) return;
    let answer = null;
    while (!answer && inTime()) answer = inquiry.step();
    job.inquiries.delete(ticket);
    if (answer) {
      inquiry.free();
      reply({ type: "answer", ticket, answer });
    } else job.inquiries.set(ticket, inquiry);
  }
}

function withdraw({ inquiries }: Job, ticket: number): void {
  inquiries.get(ticket)?.free();
  inquiries.delete(ticket);
}

function solve(request: Request & { type: "solve" }): void {
  const [{ run, show }, earlier] = [request, job?.lab];
  for (const task of [job?.preview, ...(job?.inquiries.values() ?? [])]) task?.free();
  job = undefined;
  try {
    const lab = new Lab(request.problem, request.settings);
    if (earlier) lab.succeed(earlier);
    const preview = request.preview ? lab.preview() : undefined;
    job = { run, lab, preview, solving: true, length: 0, wanted: show, shown: -1, inquiries: new Map() };
  } catch (error) {
    earlier?.free();
    reply({ type: "refused", run, reason: reasonOf(error) });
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
  else if (request.type === "show") job.wanted = Math.min(request.iteration, LATEST);
  else if (request.type === "withdraw") withdraw(job, request.ticket);
  else job.inquiries.set(request.ticket, job.lab.ask(request.question));
  schedule();
});
