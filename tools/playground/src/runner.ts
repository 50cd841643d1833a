import type { Command, Update } from "./messages.js";
import type { State } from "./state.js";

/** How long a stopped worker may stay silent before it is ended by force. */
const GRACE_MILLISECONDS = 1000;

/** Runs one job at a time in a worker. Its source is in the page, as a page opened from a file may load no worker. */
export class Runner {
  private readonly url = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));
  private worker: Worker | undefined = undefined;
  private running = false;
  private grace: ReturnType<typeof setTimeout> | undefined = undefined;

  constructor(private readonly listener: (update: Update) => void) {}

  /** Nothing more is heard of an earlier job. */
  run(state: State): void {
    if (this.running) this.discard();
    this.running = true;
    this.worker ??= this.start();
    this.worker.postMessage({ kind: "run", state } satisfies Command);
  }

  stop(): void {
    if (!this.running || this.grace !== undefined) return;
    this.worker?.postMessage({ kind: "stop" } satisfies Command);
    this.allow(GRACE_MILLISECONDS);
  }

  private start(): Worker {
    const worker = new Worker(this.url);
    worker.onmessage = ({ data }: MessageEvent<Update>) => {
      // A worker that shows progress has the rest of its report to draw.
      if (data.kind === "progress" && this.grace !== undefined) this.allow(10 * GRACE_MILLISECONDS);
      if (data.kind === "done") this.settle();
      this.listener(data);
    };
    worker.onerror = ({ message }) => this.abandon(`The search failed: ${message || "the worker could not run"}.`);
    return worker;
  }

  private allow(milliseconds: number): void {
    clearTimeout(this.grace);
    this.grace = setTimeout(() => this.abandon("The run was stopped before its end."), milliseconds);
  }

  private abandon(text: string): void {
    this.discard();
    this.listener({ kind: "note", text });
    this.listener({ kind: "done" });
  }

  private discard(): void {
    if (this.worker !== undefined) this.worker.onmessage = this.worker.onerror = null;
    this.worker?.terminate();
    this.worker = undefined;
    this.settle();
  }

  private settle(): void {
    clearTimeout(this.grace);
    this.grace = undefined;
    this.running = false;
  }
}
