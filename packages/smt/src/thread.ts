import { MessageChannel, receiveMessageOnPort, Worker, type MessagePort } from "node:worker_threads";
import { Clock, type StopOptions } from "@eunify/core";

const MILLISECONDS_TO_LOAD = 60_000;
const MILLISECONDS_BETWEEN_CHECKS = 20;

interface Running {
  readonly worker: Worker;
  readonly port: MessagePort;
  readonly flag: Int32Array;
}

/** Z3 on a thread that starts at the first script, and that never keeps the process alive. */
export class Thread {
  private running: Running | undefined = undefined;
  private isBroken = false;

  /** What Z3 prints, or undefined if it fails or takes longer than `milliseconds`. Throws at the deadline or the signal. */
  run(script: string, milliseconds: number, options: StopOptions): string | undefined {
    const clock = new Clock(options);
    clock.check();
    if (this.running === undefined && !this.isBroken) {
      this.running = start();
      this.isBroken = this.wait(this.running, MILLISECONDS_TO_LOAD, clock) === undefined;
    }
    if (this.running === undefined) return undefined;
    this.running.port.postMessage(script);
    return this.wait(this.running, milliseconds, clock);
  }

  /** Without a reply the thread is ended, since nothing else can stop Z3. */
  private wait({ worker, port, flag }: Running, milliseconds: number, clock: Clock): string | undefined {
    let reply: string | undefined;
    try {
      const end = Date.now() + milliseconds;
      while (Atomics.wait(flag, 0, 0, MILLISECONDS_BETWEEN_CHECKS) === "timed-out" && Date.now() < end) clock.check();
      if (Atomics.exchange(flag, 0, 0) === 1) reply = receiveMessageOnPort(port)?.message as string | undefined;
      return reply;
    } finally {
      if (reply === undefined) {
        this.running = undefined;
        void worker.terminate();
      }
    }
  }
}

function start(): Running {
  const { port1, port2 } = new MessageChannel();
  const flag = new Int32Array(new SharedArrayBuffer(4));
  // By way of `dist`, the path also holds where this module is run from its source.
  const worker = new Worker(new URL("../dist/worker.js", import.meta.url), {
    workerData: { port: port2, flag },
    transferList: [port2],
    execArgv: [],
  });
  // A thread that fails gives no reply, and that is all that the caller has to know.
  worker.on("error", () => undefined);
  worker.unref();
  return { worker, port: port1, flag };
}
