// The page's side of a worker, which has one run at a time.

import { afterDrawing } from "./afterDrawing";
import type { Moment, Payloads, Reply, Request, RunNews, Start } from "./protocol";

/** A worker that takes longer than this to begin a new run is inside one long factorization. */
const UNRESPONSIVE_MS = 1000;

/** Progress repeats the run's outcome and latest snapshot, once it has them. */
export type RunEvent<P extends Payloads> = RunNews<P> | { type: "crashed" };

interface Run<P extends Payloads> {
  id: number;
  listener: (event: RunEvent<P>) => void;
  outcome: P["outcome"] | null;
  snapshot: P["snapshot"] | null;
}

export class Engine<P extends Payloads> {
  /** After a crash there is none, until the next request. */
  private worker: Worker | undefined;
  private run: Run<P> | undefined;
  private lastId = 0;
  private readonly questions = new Map<number, (answer: P["answer"]) => void>();
  private readonly calls = new Map<
    number,
    { resolve(result: P["result"]): void; reject(error: Error): void }
  >();
  /** The requests since the latest start, until the worker has begun that run. */
  private unread: Request<P>[] = [];
  /** A worker that has not yet begun any run may be slow only because it is loading. */
  private hasBegun = false;
  private alarm: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly createWorker: () => Worker,
    private readonly module: WebAssembly.Module,
  ) {
    this.worker = this.spawn();
  }

  /** Replaces the present run, and drops its questions. Returns the new run's id. */
  start(start: Start, listener: Run<P>["listener"]): number {
    this.forgetRun();
    const id = ++this.lastId;
    this.run = { id, listener, outcome: null, snapshot: null };
    const request = { type: "start", run: id, start } as const;
    this.send(request);
    this.unread = [request];
    this.alarm = setTimeout(() => this.interrupt(), UNRESPONSIVE_MS);
    return id;
  }

  stop(): void {
    if (this.run) this.send({ type: "stop", run: this.run.id });
    this.forgetRun();
  }

  show(moment: Moment): void {
    if (this.run) this.send({ type: "show", run: this.run.id, moment });
  }

  /** A question gets no answer once its run is replaced. Returns a function that withdraws it. */
  ask(
    run: number,
    question: P["question"],
    onAnswer: (answer: P["answer"]) => void,
    isUrgent = false,
  ): () => void {
    const ticket = ++this.lastId;
    this.questions.set(ticket, onAnswer);
    this.send({ type: "ask", run, ticket, question, isUrgent });
    return () => this.questions.delete(ticket) && this.send({ type: "withdraw", run, ticket });
  }

  call(call: P["call"]): Promise<P["result"]> {
    return new Promise((resolve, reject) => {
      const ticket = ++this.lastId;
      this.calls.set(ticket, { resolve, reject });
      this.send({ type: "call", ticket, call });
    });
  }

  private forgetRun(): void {
    this.run = undefined;
    this.questions.clear();
    this.unread = [];
    clearTimeout(this.alarm);
  }

  private send(request: Request<P>): void {
    if (this.unread.length > 0 && "run" in request) this.unread.push(request);
    this.worker ??= this.spawn();
    this.worker.postMessage(request);
  }

  private spawn(): Worker {
    const worker = this.createWorker();
    worker.onmessage = ({ data }: MessageEvent<Reply<P>>) => this.receive(data);
    worker.onerror = (event) => {
      event.preventDefault();
      this.reportCrash();
    };
    worker.postMessage({ type: "boot", module: this.module } satisfies Request<P>);
    return worker;
  }

  private terminate(): void {
    this.worker?.terminate();
    this.worker = undefined;
    this.hasBegun = false;
  }

  /** The only way to stop WebAssembly in the middle of a call is to end its worker. */
  private interrupt(): void {
    if (!this.hasBegun || this.calls.size > 0) return;
    this.terminate();
    for (const request of this.unread.splice(0)) this.send(request);
  }

  private reportCrash(): void {
    const { run } = this;
    this.terminate();
    this.forgetRun();
    for (const { reject } of this.calls.values()) reject(new Error("The solver stopped."));
    this.calls.clear();
    run?.listener({ type: "crashed" });
  }

  private receive(reply: Reply<P>): void {
    if (reply.type === "begun") this.hasBegun = true;
    if ("ticket" in reply) this.settle(reply);
    else if (reply.run === this.run?.id) this.follow(this.run, reply);
  }

  private settle(reply: Reply<P> & { ticket: number }): void {
    const onAnswer = this.questions.get(reply.ticket);
    const call = this.calls.get(reply.ticket);
    this.questions.delete(reply.ticket);
    this.calls.delete(reply.ticket);
    if (reply.type === "answer") onAnswer?.(reply.answer);
    else if (reply.type === "returned") call?.resolve(reply.result);
    else if (reply.type === "failed") call?.reject(new Error(reply.message));
  }

  private follow(run: Run<P>, news: RunNews<P> | { type: "begun" }): void {
    if (news.type === "begun") {
      this.unread = [];
      clearTimeout(this.alarm);
    } else if (news.type === "progress") {
      afterDrawing(() => this.send({ type: "drawn", run: run.id }));
      run.outcome = news.outcome ?? run.outcome;
      run.snapshot = news.snapshot ?? run.snapshot;
      run.listener({ ...news, outcome: run.outcome, snapshot: run.snapshot });
    } else run.listener(news);
  }
}
