import { Job } from "./job.js";
import type { Command } from "./messages.js";

let controller = new AbortController();

addEventListener("message", ({ data }: MessageEvent<Command>) => {
  if (data.kind === "stop") return controller.abort();
  controller = new AbortController();
  void new Job(data.state, controller.signal, (update) => postMessage(update)).run();
});
