import { EunifyError } from "@eunify/core";
import { MAX_INPUT_BYTES } from "@eunify/core/language";
import { plainText } from "../../text.js";
import { isTerminal, readSome, STDIN, STDOUT } from "../descriptor.js";
import { tune, TUNING } from "../optimiser.js";
import { print } from "../output.js";
import { MAUDE_VERSION, type Flags } from "./flags.js";
import { Session } from "./session.js";

const NEWLINE = 10;

/** Reads the files, and then standard input up to `quit` or its end. */
export async function run(flags: Flags, version: () => string): Promise<void> {
  tune(flags.interactive ? TUNING.prompt : TUNING.many);
  // Node's modules for terminals take time to load, and a pipe needs none of them.
  const isPerson = isTerminal(STDIN) && (await import("node:tty")).isatty(STDIN);
  const session = new Session(flags, isPerson ? "person" : flags.interactive ? "program" : "script");
  if (flags.banner) print(`eunify ${version()}, with the commands of Maude ${MAUDE_VERSION} for unification\n`);
  for (const path of flags.files) if (!session.hasQuit) session.file(path);
  if (isPerson && flags.editing && isTerminal(STDOUT) && !session.hasQuit) {
    await (await import("./terminal.js")).editLines(session);
  } else readLines(session);
  session.end();
}

function readLines(session: Session): void {
  const lines = linesOfInput(() => session.flush());
  while (!session.hasQuit) {
    const { prompt } = session;
    if (prompt !== "") session.flush(prompt);
    const { value } = lines.next();
    if (value === undefined) return;
    session.line(plainText(value));
  }
}

/** Each has its line break, even the last. */
function* linesOfInput(beforeWaiting: () => void): Generator<string, undefined> {
  let buffer = Buffer.allocUnsafe(64 * 1024);
  let filled = 0;
  for (;;) {
    beforeWaiting();
    const count = readSome(STDIN, buffer, filled);
    if (count === 0) break;
    const before = filled;
    let whole = (filled += count);
    while (whole > before && buffer[whole - 1] !== NEWLINE) whole--;
    if (whole > before) {
      const text = buffer.toString("utf8", 0, whole);
      for (let start = 0; start < text.length;) yield text.slice(start, (start = text.indexOf("\n", start) + 1));
      filled = whole === filled ? 0 : buffer.copy(buffer, 0, whole, filled);
    }
    if (filled > MAX_INPUT_BYTES) throw new EunifyError("limit", "a line is longer than the limit of 256 MiB");
    if (filled === buffer.length) buffer = Buffer.concat([buffer], 2 * filled);
  }
  if (filled > 0) yield `${buffer.toString("utf8", 0, filled)}\n`;
}
