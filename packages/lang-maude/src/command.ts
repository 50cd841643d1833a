import type { Clock, Engine, EunifyError, Place } from "@eunify/core";
import type { Entry, ProblemEntry, Query } from "@eunify/core/language";
import type { Rewriter } from "@eunify/rewrite";
import { isMinimal, keywordOf, lengthOf, type Keyword } from "./commands/head.js";
import { Questions } from "./commands/questions.js";
import type { Library } from "./module/library.js";
import type { Module } from "./module/module.js";
import { isBooleanWord } from "./prelude/names.js";
import { chunkOf, type Chunk } from "./print/bytes.js";
import { MaudeNotation } from "./print/notation.js";
import type { Shapes } from "./print/shapes.js";
import { shown } from "./text/cursor.js";
import { isInputError } from "./text/errors.js";
import { CLOSE_BRACKET, OPEN_BRACKET, type Phrase } from "./text/lexicon.js";
import type { CallReader, Statement } from "./text/statement.js";
import type { Word } from "./text/word.js";

/** A command that is run. */
export interface MaudeProblem extends ProblemEntry {
  /** Which command it is, without abbreviations. */
  readonly command: Keyword;
  /** The name of the module that it runs in. */
  readonly module: string;
  /** Its terms as they were written, on one line. */
  readonly text: string;
  /** For `reduce`, `rewriter` gives what knows the module's equations, memberships and built-ins. */
  readonly query?: Query & { readonly rewriter?: (engine: Engine) => Pick<Rewriter, "normalize"> };
  /** @internal The rule of equals signs, and what else comes before `text` when the command is echoed. */
  readonly heading: Chunk;
  /** @internal */
  readonly shapes: Shapes;
}

interface Head {
  readonly keyword: Keyword;
  readonly limit: number | undefined;
  /** The index of the first token of the terms. */
  readonly from: number;
}

/** Turns statements into problems, and keeps track of the current module. */
export class Commands {
  /** The module that a command without `in` runs in, or why there is none. */
  current: Word | string = "there is no module yet; declare one before the command";
  /** What the last command has to warn of. */
  warnings: { kind: "warning"; message: string; place: Place }[] = [];
  /** That of the last command's module, which the next is likely to have too. */
  calls: CallReader | undefined = undefined;
  /** The command before, if it had a bound, and so can go on. */
  private bounded: MaudeProblem | undefined = undefined;
  private readonly questions = new Questions();
  private heading = { keyword: "", module: "", text: chunkOf("") };

  constructor(
    private readonly statement: Statement,
    private readonly library: Library,
    private readonly drops: boolean,
  ) {}

  /** Makes current the module of `in NAME :`, if that stands at token `at`, and gives the index after it. */
  enter(at: number): number {
    const { statement } = this;
    if (statement.word(at) !== "in" || statement.word(at + 2) !== ":") return at;
    this.current = { text: statement.word(at + 1), at: statement.starts[at + 1] };
    return at + 3;
  }

  /** The problem that the statement states. Throws if it is bad. */
  problem(place: Place, clock: Clock): MaudeProblem {
    this.bounded = undefined;
    const problem = (this.statement.calls && this.readBuilt(place, clock)) ?? this.read(place, clock);
    if (problem.limit !== undefined) this.bounded = problem;
    return problem;
  }

  /** Notes a command that is passed over, as a `continue` after it does not go on with an earlier one. */
  pass(): void {
    this.bounded = undefined;
  }

  /** What a `continue` asks for. */
  resume(place: Place): Entry<MaudeProblem> {
    const { statement, bounded } = this;
    const count = statement.word(1);
    if (statement.count > 2 || !/^\d*$/.test(count)) {
      return { kind: "error", error: this.error(1, "expected a number of answers, or a period") };
    }
    if (bounded?.limit === undefined) {
      return {
        kind: "warning",
        message: "there is nothing to continue: that takes a bounded command that was run",
        place,
      };
    }
    const limit = count === "" ? undefined : Math.min(bounded.limit + Number(count), Number.MAX_SAFE_INTEGER);
    return (this.bounded = { ...bounded, place, skip: bounded.limit, limit });
  }

  /** Undefined if the tokens of its calls are needed after all. The statement then has them. */
  private readBuilt(place: Place, clock: Clock): MaudeProblem | undefined {
    try {
      return this.read(place, clock);
    } catch (error) {
      if (!isInputError(error)) throw error;
      return void this.statement.spellOut(clock);
    }
  }

  private read(place: Place, clock: Clock): MaudeProblem {
    const { statement } = this;
    const keyword = keywordOf(statement);
    if (typeof keyword !== "string") throw this.error(keyword.index, keyword.message);
    const start = lengthOf(keyword);
    const bounded =
      statement.bracketed &&
      keyword !== "reduce" &&
      statement.ids[start] === OPEN_BRACKET &&
      statement.ids[start + 2] === CLOSE_BRACKET &&
      /^\d+$/.test(statement.word(start + 1));
    if (!bounded) return this.inModule({ keyword, limit: undefined, from: this.enter(start) }, place, clock);
    const from = this.enter(start + 3);
    const limit = Math.min(Number(statement.word(start + 1)), Number.MAX_SAFE_INTEGER);
    try {
      if (limit === 0) throw this.error(start + 1, "the bound must be at least 1");
      return this.inModule({ keyword, limit, from }, place, clock);
    } catch (error) {
      // With an operator [_] and a constant 1, `[1]` may instead be the start of a term.
      if (from > start + 3 || !isInputError(error) || !this.module(clock).grammar.usage(OPEN_BRACKET)) throw error;
      if (this.module(clock).grammar.usage(statement.ids[start + 1]) === undefined) throw error;
      return this.inModule({ keyword, limit: undefined, from: start }, place, clock);
    }
  }

  private module(clock: Clock, needsBool = false): Module {
    if (typeof this.current === "string") throw this.error(0, this.current);
    return this.library.module(this.current, clock, needsBool);
  }

  /** `BOOL` is left out of a module that does not mention it, until a command or a statement cannot be read without it. */
  private inModule(head: Head, place: Place, clock: Clock): MaudeProblem {
    const { statement } = this;
    let module = this.module(clock);
    if (!this.library.isLean(module) && this.questions.lacksBool(module, statement, head.keyword))
      module = this.module(clock, true);
    try {
      return this.parse(module, head, place, clock);
    } catch (error) {
      if (!isInputError(error) || statement.calls !== undefined) throw error;
      if (this.library.isLean(module)) {
        this.module(clock, true);
        return this.inModule(head, place, clock);
      }
      const { names } = statement.scanner.lexicon;
      const tokens = [...new Set(statement.ids.subarray(head.from, statement.count))];
      if (tokens.some((token) => isBooleanWord(names[token]) && !module.grammar.usage(token))) {
        return this.parse(this.module(clock, true), head, place, clock);
      }
      const problem = this.tryWithBool(head, place, clock);
      if (problem !== undefined) return problem;
      if (statement.word(head.from) !== "in" || module.grammar.usage(statement.ids[head.from])) throw error;
      throw this.error(head.from, `expected "in ${shown(module.name)} :" or the like, with a space before the colon`);
    }
  }

  /** The words may all be known, as where the module has an `==` of its own. If this fails too, the first error stands. */
  private tryWithBool(head: Head, place: Place, clock: Clock): MaudeProblem | undefined {
    const earlier = this.warnings.splice(0);
    try {
      return this.parse(this.module(clock, true), head, place, clock);
    } catch (error) {
      if (!isInputError(error)) throw error;
      this.warnings = earlier;
      return undefined;
    }
  }

  private parse(module: Module, { keyword, limit, from }: Head, place: Place, clock: Clock): MaudeProblem {
    const { statement } = this;
    const { problem, query, search, phrase } = this.questions.ask(module, statement, keyword, from, {
      clock,
      drops: this.drops,
      warn: (message, at = place) => this.warnings.push({ kind: "warning", message, place: at }),
    });
    // A variable in a call could not be told how it was spelt.
    if (module.grammar.respelled && statement.calls) throw this.error(0, "the command has to be spelt out");
    this.calls = module.grammar.respelled ? undefined : module.parser.calls;
    return {
      kind: "problem",
      place,
      problem,
      query,
      search,
      notation: module.grammar.respelled ? notationFor(module, phrase) : module.notation,
      limit,
      minimal: isMinimal(keyword) ? true : undefined,
      command: keyword,
      module: module.name,
      text: statement.textFrom(from),
      heading: this.headingOf(limit === undefined ? keyword : `${keyword} [${limit}]`, module.name),
      shapes: module.notation.shapes,
    };
  }

  private headingOf(keyword: string, module: string): Chunk {
    if (this.heading.keyword !== keyword || this.heading.module !== module) {
      this.heading = { keyword, module, text: chunkOf(`${"=".repeat(42)}\n${keyword} in ${module} : `) };
    }
    return this.heading.text;
  }

  private error(index: number, message: string): EunifyError {
    const { scanner, starts, count } = this.statement;
    return scanner.source.error(starts[Math.min(index, count)], message);
  }
}

/** A notation that spells each variable as the phrase first does. */
function notationFor({ grammar, notation }: Module, { ids, from, to }: Phrase): MaudeNotation {
  const spellings = new Map<string, string>();
  for (const token of new Set(ids.subarray(from, to))) {
    const variable = grammar.soleTerm(token);
    const usual = variable === undefined || variable.ground ? undefined : grammar.spelling(variable);
    if (usual !== undefined && !spellings.has(usual)) spellings.set(usual, grammar.lexicon.names[token]);
  }
  return new MaudeNotation(notation.shapes, spellings);
}
