// A lane answers the questions of one task in a worker of its own. Only the latest question counts.
// WebAssembly cannot be interrupted, so to stop a job is to end its worker.

import { type Answer, failure, type Question, type Reply, type Task } from "../protocol";
import type { Job, Report } from "./serve";

/** How long a job that nobody waits for may go on. Most end sooner, and so keep their worker. */
const GRACE_MS = 150;
/** A tangle takes Graphviz minutes, at a size at which a chain takes no time. */
const LAYOUT_LIMIT_S = 10;

let compiled: Promise<WebAssembly.Module> | undefined;

function engine(): Promise<WebAssembly.Module> {
  compiled ??= fetch("engine.wasm").then(async (response) =>
    WebAssembly.compile(await response.arrayBuffer()),
  );
  compiled.catch(() => {
    compiled = undefined;
  });
  return compiled;
}

const notLoaded = (cause: unknown) =>
  failure(
    `a part of the page did not load: ${cause}`,
    "reload it, from a web server and in a recent browser",
  );

interface Order<T extends Task> {
  question: Question<T>;
  deliver: (reply: Reply<Answer<T>>) => void;
}

export class Lane<T extends Task> {
  private worker: Worker | null = null;
  private running: Order<T> | null = null;
  private waiting: Order<T> | null = null;
  /** Whether the running job has had its grace. */
  private isSlow = false;
  private timers: number[] = [];

  constructor(private readonly task: T) {}

  /** `deliver` is called at most once, and perhaps not if another question follows. */
  ask(question: Question<T>, deliver: Order<T>["deliver"]): void {
    this.waiting = { question, deliver };
    this.advance();
  }

  /** Drops every question, and ends the worker if it is at work. */
  stop(): void {
    this.waiting = null;
    if (this.running) this.endWorker();
  }

  close(): void {
    this.waiting = null;
    this.endWorker();
  }

  /** Starts the worker ahead of its first question. */
  warm(): Worker {
    if (this.worker) return this.worker;
    const script = this.task === "layout" ? "layout.worker.js" : "engine.worker.js";
    const worker = new Worker(script, { type: "module" });
    worker.onmessage = ({ data }: MessageEvent<Report<Answer<T>>>) => {
      if (worker !== this.worker) return;
      if (data === "started") this.watch();
      else this.finish(data);
    };
    worker.onerror = () => this.abort(notLoaded(script));
    this.worker = worker;
    return worker;
  }

  private advance(): void {
    if (this.waiting && this.isSlow) this.endWorker();
    if (this.running || !this.waiting) return;
    const [order, worker] = [this.waiting, this.warm()];
    [this.running, this.waiting] = [order, null];
    (this.task === "layout" ? Promise.resolve(null) : engine()).then(
      (engine) => worker.postMessage({ task: this.task, question: order.question, engine } satisfies Job),
      (error: unknown) => this.abort(notLoaded(error)),
    );
  }

  private watch(): void {
    const after = (ms: number, act: () => void) => this.timers.push(window.setTimeout(act, ms));
    after(GRACE_MS, () => {
      this.isSlow = true;
      this.advance();
    });
    if (this.task !== "layout") return;
    const cause = `the diagram is too tangled to draw within the limit of ${LAYOUT_LIMIT_S} s`;
    after(LAYOUT_LIMIT_S * 1000, () => this.abort(failure(cause, "read the table instead")));
  }

  private finish(reply: Reply<Answer<T>>, order = this.running): void {
    this.rest();
    order?.deliver(reply);
    this.advance();
  }

  private abort(reply: Reply<never>): void {
    const order = this.running;
    this.endWorker();
    this.finish(reply, order);
  }

  private endWorker(): void {
    this.worker?.terminate();
    this.worker = null;
    this.rest();
  }

  private rest(): void {
    for (const timer of this.timers.splice(0)) clearTimeout(timer);
    [this.running, this.isSlow] = [null, false];
  }
}
