import type { ImportOptions } from "#files";
import type { Answer, Question } from "#wasm";
import type { Reading, Reply, Request } from "./protocol";
import { whenRested } from "./rest";
import SolverWorker from "./worker?worker";

type Listener = (reply: Reply) => void;

/** A worker that takes longer than this to turn to a new problem is inside one long factorization. */
const DEAF_MS = 1000;

/** The page's end of the worker. */
export class Engine {
  private worker: Worker;
  private tickets = 0;
  private readonly questions = new Map<number, Listener>();
  private readonly files = new Map<number, Listener>();
  /** The requests since the latest solve, until the worker has begun on that. */
  private unheard: Request[] = [];
  private hasWorked = false;
  private alarm: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly module: WebAssembly.Module,
    private readonly onRunReply: Listener,
    private readonly onCrash: () => void,
  ) {
    this.worker = this.spawn();
  }

  private spawn(): Worker {
    const worker = new SolverWorker();
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if (data.type === "begun") return this.noteBegun(data.run);
      if (data.type === "progress") whenRested(() => this.send({ type: "drawn", run: data.run }));
      if (!("ticket" in data)) return this.onRunReply(data);
      const waiting = data.type === "answer" ? this.questions : this.files;
      waiting.get(data.ticket)?.(data);
      waiting.delete(data.ticket);
    };
    worker.onerror = (event) => {
      event.preventDefault();
      worker.terminate();
      for (const [ticket, waiting] of this.files)
        waiting({ type: "unreadable", ticket, reason: "The solver stopped." });
      this.files.clear();
      this.onCrash();
    };
    worker.postMessage({ type: "boot", module: this.module } satisfies Request);
    return worker;
  }

  restart(): void {
    this.worker.terminate();
    this.worker = this.spawn();
    this.hasWorked = false;
  }

  private noteBegun(run: number): void {
    this.hasWorked = true;
    const [latest] = this.unheard;
    if (latest?.type !== "solve" || latest.run !== run) return;
    this.unheard = [];
    clearTimeout(this.alarm);
  }

  /** The only way to stop WebAssembly in mid-call is to end its worker. */
  private interrupt(): void {
    if (!this.hasWorked || this.files.size > 0) return;
    this.restart();
    for (const request of this.unheard) this.worker.postMessage(request);
  }

  send(request: Request): void {
    if (request.type === "solve") {
      this.questions.clear();
      this.unheard = [request];
      clearTimeout(this.alarm);
      this.alarm = setTimeout(() => this.interrupt(), DEAF_MS);
    } else if (this.unheard.length > 0 && "run" in request) this.unheard.push(request);
    this.worker.postMessage(request);
  }

  /** A question dies unanswered with its run. Returns a function that withdraws it. */
  ask(run: number, question: Question, onAnswer: (answer: Answer) => void, isUrgent = false): () => void {
    const ticket = this.tickets++;
    this.questions.set(ticket, (reply) => reply.type === "answer" && onAnswer(reply.answer));
    this.send({ type: "ask", run, ticket, question, isUrgent });
    return () => this.questions.delete(ticket) && this.send({ type: "withdraw", run, ticket });
  }

  open(file: Blob, options: ImportOptions, tools: WebAssembly.Module): Promise<Reading> {
    return new Promise((resolve, reject) => {
      const ticket = this.tickets++;
      this.files.set(ticket, (reply) => {
        if (reply.type === "opened") resolve(reply.reading);
        else if (reply.type === "unreadable") reject(new Error(reply.reason));
      });
      this.send({ type: "open", ticket, file, options, tools });
    });
  }
}
