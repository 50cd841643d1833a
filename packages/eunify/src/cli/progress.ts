import { printError } from "./output.js";

const QUIET_MILLISECONDS = 500;
const REDRAW_MILLISECONDS = 100;

/** One line on standard error, drawn again and again once a run has taken a while. */
export class Progress {
  private next = Date.now() + QUIET_MILLISECONDS;
  private drawn = false;

  constructor(private readonly wanted: boolean) {}

  show(done: number, total: number, found: number): void {
    if (!this.wanted || Date.now() < this.next) return;
    printError(`\r${Math.floor((100 * done) / total)}% done, ${found} found\x1b[K`);
    this.drawn = true;
    this.next = Date.now() + REDRAW_MILLISECONDS;
  }

  clear(): void {
    if (this.drawn) printError("\r\x1b[K");
    this.drawn = false;
  }
}
