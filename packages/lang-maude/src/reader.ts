import { Clock, EunifyError, isEunifyError, type Place } from "@eunify/core";
import { suggestion, type Entry } from "@eunify/core/language";
import { readView } from "./algebra/read-view.js";
import { Commands, type MaudeProblem } from "./command.js";
import { ImplicitImports } from "./module/implicit-imports.js";
import { Library } from "./module/library.js";
import { readModule } from "./module/read-module.js";
import { selection } from "./module/selection.js";
import { builtInFile } from "./prelude/model-checker.js";
import { Prelude } from "./prelude/prelude.js";
import { oddCharacter, shown } from "./text/cursor.js";
import { isInputError } from "./text/errors.js";
import * as keywords from "./text/keywords.js";
import { CLOSE, END, Lexicon, MATCHES, OPEN, OPEN_BRACE, UNIFIES } from "./text/lexicon.js";
import { Loads, type MaudeReadOptions } from "./text/loads.js";
import { Scanner } from "./text/scanner.js";
import { Sources } from "./text/sources.js";
import { Statement } from "./text/statement.js";

export type MaudeEntry = Entry<MaudeProblem>;

/** The furthest that `in NAME :` stands from the start of a command, as in `debug search [1, 2] in NAME :`. */
const LONGEST_HEAD = 12;

/** Goes through the modules, views and commands of some texts. */
export class Reader {
  readonly scanner: Scanner;
  readonly loads: Loads;
  private readonly source = new Sources();
  private readonly statement: Statement;
  readonly library: Library;
  readonly commands: Commands;
  readonly reduces: boolean;
  private readonly untimed: Clock;
  private readonly warned = new Set<string>();
  /** Whether a command was aborted, or was too large to read to its end. */
  stopped = false;
  hasQuit = false;
  private readonly implicit = new ImplicitImports(true);
  /** Whether the last module has met no command that would show its faults. */
  private unchecked = false;
  /** The first token of a command whose end has not been found, as time ran out. */
  private interrupted: readonly [start: number, end: number] | undefined = undefined;

  constructor(private readonly options: MaudeReadOptions) {
    this.scanner = new Scanner(this.source, new Lexicon());
    this.statement = new Statement(this.scanner);
    this.untimed = new Clock({ signal: options.signal });
    this.loads = new Loads(this.statement, options.load, builtInFile);
    this.library = new Library(this.scanner, new Prelude(this.source, options.prelude), this.untimed);
    this.commands = new Commands(this.statement, this.library, options.dropBadStatements === true);
    this.reduces = options.reduce === true;
  }

  problem(first: number): MaudeEntry {
    const { statement } = this;
    const { start, at } = this.scanner;
    const place = this.source.place(start);
    const clock = this.clock();
    this.unchecked = false;
    try {
      statement.read(first, "command", clock, this.commands.calls);
    } catch (error) {
      this.interrupted = [start, at];
      this.stopped = isEunifyError(error) && error.code !== "timeout";
      return { kind: "error", error: located(error, place), problem: place };
    }
    try {
      this.untimed.check();
      if (statement.fault === undefined) return this.commands.problem(place, clock);
      this.enterModule();
      return { kind: "error", error: statement.fault, problem: place };
    } catch (error) {
      this.stopped = isEunifyError(error) && error.code === "aborted";
      return { kind: "error", error: located(error, place), problem: place };
    }
  }

  /** Passes over a command that was interrupted. This may take long, so its timeout is told first. */
  catchUp(first: number): void {
    if (this.interrupted === undefined) return;
    [this.scanner.start, this.scanner.at] = this.interrupted;
    this.interrupted = undefined;
    this.statement.read(first, "command", this.untimed);
    this.enterModule();
  }

  /** Reads anything that is not a problem that can be solved. */
  other(first: number, word: string): MaudeEntry[] {
    const { scanner, statement, source } = this;
    const place = source.place(scanner.start);
    this.untimed.tick(16);
    const refuse = (message: string, problem?: Place): MaudeEntry[] => [
      { kind: "error", error: new EunifyError("input", message, place), problem },
    ];
    if (keywords.MODULE_STARTS.has(word)) return this.module();
    if (word === ".") return [];
    if (word === "view") {
      const errors: EunifyError[] = [];
      this.library.define(readView(statement, errors, this.untimed));
      return errors.map((error) => ({ kind: "error", error }));
    }
    if (keywords.LOADS.has(word)) return this.attempt(place, () => this.loads.enter(word));
    if (keywords.SHELL.has(word)) {
      this.loads.move(word);
      return /^(cd|pushd|popd)$/.test(word) ? [] : (this.offer([word], place) ?? []);
    }
    if (first === OPEN_BRACE) {
      // The options of a command, as in `{fold} vu-narrow`.
      statement.read(first, "command", this.untimed);
      this.enterModule();
      return (
        this.offer(["narrowing"], place) ?? [{ kind: "warning", message: "narrowing commands are passed over", place }]
      );
    }
    if (first === OPEN) {
      for (let depth = 1, token = first; depth > 0 && token !== END;) {
        token = scanner.next();
        depth += token === OPEN ? 1 : token === CLOSE ? -1 : 0;
      }
      return refuse("input in parentheses, for Full Maude or a loop, is not supported");
    }
    if (keywords.SETTINGS.has(word)) return this.setting(first);
    if (!keywords.startsCommand(word)) return this.unknown(first, word, place);
    statement.read(first, "command", this.untimed);
    this.enterModule();
    this.commands.pass();
    if (statement.fault !== undefined) return [{ kind: "error", error: statement.fault }];
    const offered = this.offer([word], place);
    if (offered !== undefined) return offered;
    if (this.warned.has(word)) return [];
    this.warned.add(word);
    const hint = word === "red" || word === "reduce" ? " without --reduce (in the library, reduce)" : "";
    return [{ kind: "warning", message: `${word} commands are passed over${hint}`, place }];
  }

  /** Leaves a command to the option `obey`. Undefined if there is none. */
  private offer(words: readonly string[], place: Place): MaudeEntry[] | undefined {
    if (this.options.obey === undefined) return undefined;
    if (this.options.obey(words)) return [];
    const message = `${words
      .slice(0, LONGEST_HEAD)
      .map((word) => shown(word))
      .join(" ")} is not supported`;
    return [{ kind: "error", error: new EunifyError("input", message, place) }];
  }

  /** Obeys a command that bears on which module is current. */
  private attempt(place: Place, obey: () => void): MaudeEntry[] {
    try {
      obey();
      return [];
    } catch (error) {
      if (!isInputError(error)) throw error;
      this.loseModule(place);
      return [{ kind: "error", error }];
    }
  }

  /** The errors that only the end of the text shows. */
  finish(): MaudeEntry[] {
    const errors: EunifyError[] = [];
    const { current } = this.commands;
    if (this.unchecked && typeof current !== "string") {
      try {
        this.library.module(current, this.clock());
      } catch (error) {
        errors.push(located(error, this.source.place(current.at)));
      }
    }
    return errors.map((error) => ({ kind: "error", error }));
  }

  /** `misspelling` is the error of its first word. */
  private module(misspelling?: EunifyError): MaudeEntry[] {
    const errors = misspelling === undefined ? [] : [misspelling];
    const module = readModule(this.statement, this.implicit.all, errors, this.untimed);
    module.fault ??= misspelling;
    this.library.define(module);
    this.commands.current = { text: module.name, at: module.at };
    for (const { parts } of module.operators) for (const part of parts) this.statement.noteToken(part);
    for (const { name } of module.variables) this.statement.noteToken(name);
    this.unchecked = errors.length === 0;
    return errors.map((error) => ({ kind: "error", error }));
  }

  private setting(first: number): MaudeEntry[] {
    const { statement } = this;
    statement.read(first, "setting", this.untimed);
    const verb = statement.word(0);
    if (statement.fault !== undefined) {
      if (verb === "select") this.loseModule(this.source.place(statement.starts[0]));
      return [{ kind: "error", error: statement.fault }];
    }
    if (verb === "continue" || verb === "cont") return [this.commands.resume(this.source.place(statement.starts[0]))];
    const place = this.source.place(statement.starts[0]);
    let isOurs = verb === "select";
    const errors = this.attempt(place, () => {
      isOurs = this.implicit.obey(statement) || isOurs;
      this.commands.current = selection(statement) ?? this.commands.current;
    });
    if (isOurs || errors.length > 0) return errors;
    return (
      this.offer(
        statement.words().map(({ text }) => text),
        place,
      ) ?? []
    );
  }

  /** Passes over the rest of the line, or up to the period if this looks like a misspelt problem. */
  private unknown(first: number, word: string, place: Place): MaudeEntry[] {
    const { scanner, statement } = this;
    const inModule = keywords.startsDeclaration(word);
    const hint = suggestion(word, [...keywords.PROBLEMS, ...keywords.MODULE_STARTS, "select"]);
    const cause = inModule ? `${word} must be inside a module` : `unknown command ${shown(word)}${hint}`;
    const error = new EunifyError("input", oddCharacter(word) ?? cause, place);
    const { start, at } = scanner;
    const [second, third] = [scanner.word(), scanner.word()];
    [scanner.start, scanner.at] = [start, at];
    const near = (words: Iterable<string>): boolean => suggestion(word, words) !== "";
    if (third === "is" && near(keywords.MODULE_STARTS)) return this.module(error);
    if (near(["select"]) || (second === "in" && !inModule)) this.loseModule(place);
    if (keywords.DECLARATIONS.has(word) || keywords.IMPORTS.has(word)) this.spoilModule(error);
    if (inModule || hint === "" || word.length < 4) {
      if (!keywords.MODULE_ENDS.has(word)) scanner.skipLine();
      return [{ kind: "error", error }];
    }
    statement.read(first, "command", this.untimed);
    this.enterModule();
    const tokens = statement.ids.subarray(0, statement.count);
    return [
      { kind: "error", error, problem: tokens.includes(UNIFIES) || tokens.includes(MATCHES) ? place : undefined },
    ];
  }

  /** Later commands must not run in the module that a bad command was meant to leave. */
  private loseModule({ line }: Place): void {
    this.commands.current = `the command on line ${line} has an error, so the current module is unknown; name one with "in NAME :"`;
  }

  /** A declaration that has strayed outside was presumably meant for the current module. */
  private spoilModule(error: EunifyError): void {
    const { current } = this.commands;
    if (typeof current !== "string") this.library.spoil(current.text, error);
    this.unchecked = false;
  }

  /** Any command with `in NAME :` makes that module current. */
  private enterModule(): void {
    const { statement } = this;
    const isHead = (word: string): boolean =>
      keywords.startsCommand(word) || /^(\d+|[[\]{},]|variants|filter|delay|fold|vfold|path)$/.test(word);
    let at = 1;
    while (at < LONGEST_HEAD && isHead(statement.word(at))) at++;
    this.commands.enter(at);
  }

  /** The clock for one command or module. */
  clock(): Clock {
    const { timeout, signal } = this.options;
    return timeout === undefined ? this.untimed : new Clock({ deadline: Date.now() + timeout, signal });
  }
}

/** One of our errors, with `place` if it has none. Any other is thrown on. */
export function located(error: unknown, place: Place): EunifyError {
  if (!isEunifyError(error)) throw error;
  return error.place === undefined ? new EunifyError(error.code, error.message, place) : error;
}
