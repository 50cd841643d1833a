import { builtIn } from "../built-in.js";

const POLL_MILLISECONDS = 100;
/** Under a third of the smallest heap. Loading `node:v8` takes long, so the limit is asked for only beyond this. */
const HARMLESS_BYTES = 2 ** 24;

/** A signal that stops a search once it has taken a third of the heap. A full heap would end the process, and hang Tamarin. */
export class MemoryWatch {
  isSpent = false;
  private due = Date.now() + POLL_MILLISECONDS;
  /** What an earlier search has left may not have been collected yet, so only growth counts. */
  private least = Infinity;

  /** `other` is a further reason to stop. */
  constructor(private readonly other?: () => boolean) {}

  get aborted(): boolean {
    if (!this.isSpent && Date.now() >= this.due) {
      const used = process.memoryUsage().heapUsed;
      this.least = Math.min(this.least, used);
      const growth = used - this.least;
      this.isSpent = growth > HARMLESS_BYTES && growth > builtIn("node:v8").getHeapStatistics().heap_size_limit / 3;
      this.due = Date.now() + POLL_MILLISECONDS;
    }
    return this.isSpent || this.other?.() === true;
  }
}
