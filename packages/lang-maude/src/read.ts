import type { Entry } from "@eunify/core/language";
import type { MaudeProblem } from "./command.js";
import { located, Reader, type MaudeEntry } from "./reader.js";
import * as keywords from "./text/keywords.js";
import { END } from "./text/lexicon.js";
import type { MaudeReadOptions } from "./text/loads.js";

/** Reads a Maude file, and gives its commands one by one, with any errors in their places. */
export function read(text: string, options: MaudeReadOptions = {}): Iterable<Entry<MaudeProblem>> {
  return guarded(new Reader(options), text, true);
}

/** Reads Maude text in pieces, as a prompt gets it. Modules, views, settings and the current module last between them. */
export class MaudeReader {
  readonly #reader: Reader;

  constructor(options: MaudeReadOptions = {}) {
    this.#reader = new Reader(options);
  }

  /** Whether a piece, or a file that it loads, has said `quit`. */
  get hasQuit(): boolean {
    return this.#reader.hasQuit;
  }

  /** A piece holds whole modules and commands. In places, its first line has the number `firstLine`. */
  read(text: string, firstLine = 1): Iterable<Entry<MaudeProblem>> {
    return guarded(this.#reader, text, false, firstLine);
  }
}

function* guarded(reader: Reader, text: string, isWhole: boolean, firstLine = 1): Iterable<MaudeEntry> {
  reader.loads.begin(text, firstLine);
  reader.stopped = reader.hasQuit = false;
  try {
    do {
      yield* entries(reader);
      const { unclosed } = reader.scanner;
      if (unclosed !== undefined && !reader.stopped) yield { kind: "error", error: unclosed };
    } while (!reader.stopped && !reader.hasQuit && reader.loads.leave());
    if (isWhole && !reader.stopped) yield* reader.finish();
  } catch (error) {
    // The signal or a limit has stopped something other than a problem.
    yield { kind: "error", error: located(error, reader.scanner.source.place(reader.scanner.start)) };
  }
}

/** Reads up to the end of the present text. */
function* entries(reader: Reader): Iterable<MaudeEntry> {
  const { scanner } = reader;
  for (let first = scanner.next(); first !== END; first = scanner.next()) {
    const word = scanner.lexicon.names[first];
    if (word === "unify" || keywords.PROBLEMS.has(word) || (reader.reduces && (word === "reduce" || word === "red"))) {
      const entry = reader.problem(first);
      if (reader.commands.warnings.length > 0) yield* reader.commands.warnings.splice(0);
      yield entry;
      if (reader.stopped) return;
      reader.catchUp(first);
    } else if (keywords.QUITS.has(word)) {
      reader.hasQuit = word !== "eof";
      return;
    } else yield* reader.other(first, word);
    reader.library.tidy();
  }
}
