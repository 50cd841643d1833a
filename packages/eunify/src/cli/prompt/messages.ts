import { fstatSync } from "node:fs";
import { STDERR, STDOUT } from "../descriptor.js";
import { print, printError } from "../output.js";

/** The least that a pipe holds, on any system. */
const PIPE_BYTES = 4096;
const LAST_WORDS = "eunify-maude: further warnings are left out, in case nobody reads this pipe\n";

/**
 * Where errors and warnings go. A program that talks to the prompt, as Tamarin does, may never read standard error, and a
 * full pipe would block us. So it gets each error as the reply, and on standard error no more than any pipe holds.
 */
export class Messages {
  /** Whether whoever reads the replies may not see standard error. */
  private readonly isApart: boolean;
  private room = Infinity;

  constructor(isForProgram: boolean) {
    const [out, error] = [fstatSync(STDOUT), fstatSync(STDERR)];
    this.isApart = isForProgram && (out.ino !== error.ino || out.dev !== error.dev || error.ino === 0);
    if (this.isApart && !error.isFile() && !error.isCharacterDevice()) this.room = PIPE_BYTES - LAST_WORDS.length;
  }

  error(text: string): void {
    if (this.isApart) print(`Error: ${text}\n`);
    this.log(`Error: ${text}\n`);
  }

  warning(text: string): void {
    this.log(`Warning: ${text}\n`);
  }

  private log(line: string): void {
    if (this.room < 0) return;
    this.room -= Buffer.byteLength(line);
    printError(this.room < 0 ? LAST_WORDS : line);
  }
}
