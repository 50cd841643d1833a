import { EunifyError, isEunifyError, type Place, type StopOptions } from "@eunify/core";
import { escapeControls, type Entry } from "@eunify/core/language";
import { MaudeReader, Pieces, type MaudeProblem } from "@eunify/lang-maude";
import { messageOf, noteEnding } from "../diagnostics.js";
import { maudeFiles } from "../maude-files.js";
import { print } from "../output.js";
import type { Flags } from "./flags.js";
import { Messages } from "./messages.js";
import { Replies } from "./replies.js";
import { Settings } from "./settings.js";

/** Who gives the input. A program waits for the prompt after each command, and a script gets none. */
export type Partner = "person" | "program" | "script";

/** How many characters of commands and replies are remembered. */
const MEMORY = 2 ** 25;

/** One run of the prompt: its modules, its settings, and the lines that have not ended a command yet. */
export class Session {
  private readonly settings = new Settings();
  private readonly messages: Messages;
  private readonly replies: Replies;
  private readonly pieces: Pieces;
  private readonly reader: MaudeReader;
  private signal: StopOptions["signal"] = undefined;
  private lines = 0;
  private firstLine = 1;
  private hasReplied = true;
  /** Output that waits for the next prompt, so that both take one write. */
  private held = "";
  /** The replies to a program's commands, since the last input that could have changed them. All are of one module. */
  private readonly known = new Map<string, string>();
  private knownSize = 0;
  private knownModule = "";

  constructor(
    flags: Flags,
    private readonly partner: Partner,
  ) {
    this.settings.show.advisories = flags.warnings;
    this.messages = new Messages(partner === "program");
    this.replies = new Replies(this.settings, flags.seconds);
    this.pieces = new Pieces(partner !== "script");
    const isAborted = (): boolean => this.signal?.aborted === true;
    const { load, prelude } = maudeFiles();
    this.reader = new MaudeReader({
      reduce: true,
      dropBadStatements: true,
      prelude,
      load: (name, from) => {
        const found = load?.(name, from);
        this.replies.order.meet(found?.text ?? "");
        return found;
      },
      obey: (words) => this.settings.obey(words),
      signal: {
        get aborted() {
          return isAborted();
        },
      },
    });
  }

  get hasQuit(): boolean {
    return this.reader.hasQuit;
  }

  /** As in Maude, a program gets a prompt only when it has ended a module or a command. */
  get prompt(): string {
    if (this.partner === "person") return this.pieces.isOpen ? "> " : "Maude> ";
    return this.partner === "program" && this.hasReplied ? "Maude> " : "";
  }

  /** Writes the output that is held, and `text` after it. */
  flush(text = ""): void {
    this.replies.flush();
    if (this.held !== "" || text !== "") print(this.held + text);
    this.held = "";
  }

  /** Reads a file that the command line names. */
  file(path: string): void {
    for (const entry of this.reader.read(`load "${path}"\n`)) {
      if (entry.kind !== "error" || entry.error.place?.file !== undefined) this.take(entry);
      else this.fail(new EunifyError("input", entry.error.message));
    }
  }

  /** Takes a line of standard input, with its line break. `signal` stops the command that it ends. */
  line(line: string, signal?: StopOptions["signal"]): void {
    this.lines++;
    this.hasReplied = true;
    if (!this.pieces.isOpen) {
      this.firstLine = this.lines;
      const known = this.known.get(line);
      if (known !== undefined) return void (this.held += known);
    }
    this.signal = signal;
    const piece = this.pieces.add(line);
    if (piece === undefined) this.hasReplied = false;
    else this.read(piece);
  }

  /** Forgets the lines of an unfinished command. */
  abandon(): void {
    this.pieces.rest();
  }

  end(): void {
    if (this.pieces.isOpen) this.read(this.pieces.rest());
    this.flush("Bye.\n");
    // Whoever has a prompt has seen each error, and has gone on.
    if (this.partner !== "script") process.exitCode = 0;
  }

  private read(piece: string): void {
    this.replies.order.meet(piece);
    let count = 0;
    let reply: string | undefined;
    for (const entry of this.reader.read(piece, this.firstLine)) {
      if (entry.kind !== "warning") count++;
      reply = this.take(entry);
    }
    if (count === 1 && reply !== undefined && isOneCommand(piece)) this.remember(piece, reply);
    else this.forget();
  }

  /** Gives the reply, if the entry would get the same one again. */
  private take(entry: Entry<MaudeProblem>): string | undefined {
    if (entry.kind === "error") return void this.fail(entry.error);
    if (entry.kind === "warning") {
      this.replies.flush();
      if (this.settings.show.advisories) this.messages.warning(located(entry.message, entry.place));
      return undefined;
    }
    try {
      const hasRule = this.partner === "script" || entry.place.file !== undefined;
      if (this.partner !== "program") return void this.replies.stream(entry, hasRule, this.signal);
      const reply = this.replies.whole(entry);
      this.held += reply;
      if (entry.module !== this.knownModule) this.forget();
      this.knownModule = entry.module;
      // After a command with a bound, `continue` depends on which command was read last.
      const isLasting = entry.limit === undefined && entry.skip === undefined && !this.settings.isTimed;
      return isLasting ? reply : undefined;
    } catch (error) {
      return void this.fail(error, entry.place);
    }
  }

  private remember(command: string, reply: string): void {
    if ((this.knownSize += command.length + reply.length) > MEMORY) this.forget();
    else this.known.set(command, reply);
  }

  private forget(): void {
    this.known.clear();
    this.knownSize = 0;
  }

  private fail(error: unknown, fallback?: Place): void {
    this.flush();
    noteEnding("error");
    this.messages.error(located(messageOf(error), (isEunifyError(error) ? error.place : undefined) ?? fallback));
  }
}

/** False for `unify a =? b . select M .`, whose second command has to be read each time. */
function isOneCommand(piece: string): boolean {
  return /^(unify|match|red|reduce|get) [^.]*\.\n$/.test(piece);
}

function located(message: string, place: Place | undefined): string {
  return escapeControls(place ? `${place.file ?? "<stdin>"}:${place.line}:${place.column}: ${message}` : message);
}
