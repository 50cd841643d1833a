import { closeSync, constants, openSync, readSync } from "node:fs";
import { createInterface } from "node:readline";
import { print } from "../output.js";
import type { Session } from "./session.js";

const CONTROL_C = 3;
const POLL_MILLISECONDS = 50;

/** Takes lines with editing and history. Ctrl-C gives up the line or the command at hand, and the session goes on. */
export function editLines(session: Session): Promise<void> {
  const editor = createInterface({ input: process.stdin, output: process.stdout, historySize: 1000 });
  const keys = Keys.open();
  const ask = (): void => {
    session.flush();
    editor.setPrompt(session.prompt);
    editor.prompt();
  };
  editor.on("line", (line) => {
    if (session.hasQuit) return;
    // Where the keys cannot be watched, Ctrl-C is a signal again, which ends the process.
    if (keys === undefined) process.stdin.setRawMode(false);
    session.line(`${line}\n`, keys);
    process.stdin.setRawMode(true);
    keys?.giveBack();
    if (session.hasQuit) editor.close();
    else ask();
  });
  editor.on("SIGINT", () => {
    editor.write(null, { ctrl: true, name: "e" });
    editor.write(null, { ctrl: true, name: "u" });
    session.abandon();
    print("^C\n");
    ask();
  });
  editor.on("SIGCONT", ask);
  ask();
  return new Promise((resolve) =>
    editor.on("close", () => {
      keys?.close();
      resolve();
    }),
  );
}

/** A signal that reads the keyboard when it is polled, since no event can arrive during a search. */
class Keys {
  private readonly buffer = Buffer.alloc(4096);
  private typed: Buffer[] = [];
  private interrupted = false;
  private due = 0;

  private constructor(private readonly descriptor: number) {}

  static open(): Keys | undefined {
    try {
      return new Keys(openSync("/dev/tty", constants.O_RDONLY | constants.O_NONBLOCK));
    } catch {
      return undefined;
    }
  }

  get aborted(): boolean {
    if (this.interrupted || Date.now() < this.due) return this.interrupted;
    this.due = Date.now() + POLL_MILLISECONDS;
    try {
      const bytes = Buffer.from(this.buffer.subarray(0, readSync(this.descriptor, this.buffer)));
      this.typed.push(bytes);
      this.interrupted = bytes.includes(CONTROL_C);
    } catch {
      // No key has been pressed.
    }
    return this.interrupted;
  }

  /** Hands the editor what was typed ahead during a command, unless that was interrupted. */
  giveBack(): void {
    const typed = Buffer.concat(this.interrupted ? [] : this.typed);
    this.typed = [];
    this.interrupted = false;
    if (typed.length > 0) setImmediate(() => process.stdin.unshift(typed));
  }

  close(): void {
    closeSync(this.descriptor);
  }
}
