// The worker's side of a lane: a job comes in, and word that it has started goes out, then its reply.

import { failure, type Reply, type Task } from "../protocol";

export interface Job {
  task: Task;
  question: unknown;
  /** The compiled engine, which all workers share. Layout has no need of it. */
  engine: WebAssembly.Module | null;
}

export type Report<T> = "started" | Reply<T>;

export function serve(work: (job: Job, started: () => void) => Promise<Reply<unknown>>): void {
  const report = (what: Report<unknown>) => postMessage(what);
  addEventListener("message", ({ data }: MessageEvent<Job>) => {
    work(data, () => report("started")).then(report, (error: unknown) => {
      report(failure(`the browser stopped the work: ${error}`, "use a smaller or less deeply nested input"));
    });
  });
}
