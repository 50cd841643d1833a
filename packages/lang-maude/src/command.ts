import { isEunifyError, type Clock, type Place } from "@eunify/core";
import type { ProblemEntry } from "@eunify/core/language";
import type { Library } from "./module/library.js";
import type { Module } from "./module/module.js";
import { isBooleanWord } from "./prelude/names.js";
import { joinSortNames } from "./parse/sort-names.js";
import { MaudeNotation } from "./print/notation.js";
import type { Shapes } from "./print/shapes.js";
import { shown } from "./text/cursor.js";
import { CLOSE_BRACKET, MATCHES, OPEN_BRACKET, UNIFIES, type Phrase } from "./text/lexicon.js";
import type { Statement, Word } from "./text/statement.js";

/** A `unify` or `match` command. */
export interface MaudeProblem extends ProblemEntry {
  /** The name of the module that it runs in. */
  readonly module: string;
  /** Its equations as they were written, on one line. */
  readonly text: string;
  /** @internal What comes before `text` when the command is echoed. */
  readonly heading: string;
  /** @internal */
  readonly shapes: Shapes;
}

interface Head {
  readonly keyword: "unify" | "irredundant unify" | "match";
  readonly limit: number | undefined;
  /** The index of the first token of the equations. */
  readonly from: number;
}

/** Turns statements into problems, and keeps track of the current module. */
export class Commands {
  /** The module that a command without `in` runs in, or why there is none. */
  current: Word | string = "there is no module yet; declare one before the command";
  private heading = { keyword: "", module: "", text: "" };

  constructor(
    private readonly statement: Statement,
    private readonly library: Library,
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
    const { statement } = this;
    const first = statement.word(0);
    const keyword = first === "unify" || first === "match" ? first : "irredundant unify";
    const start = keyword === first ? 1 : 2;
    if (start === 2 && statement.word(1) !== "unify") throw this.error(1, `expected unify after ${first}`);
    const bounded =
      statement.bracketed &&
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

  /** `BOOL` is left out of a module that does not mention it, until a command does. */
  private inModule(head: Head, place: Place, clock: Clock): MaudeProblem {
    const { statement } = this;
    const module = this.module(clock);
    try {
      return this.parse(module, head, place, clock);
    } catch (error) {
      if (!isInputError(error)) throw error;
      const { names } = statement.scanner.lexicon;
      const tokens = [...new Set(statement.ids.subarray(head.from, statement.count))];
      if (tokens.some((token) => isBooleanWord(names[token]) && !module.grammar.usage(token))) {
        return this.parse(this.module(clock, true), head, place, clock);
      }
      if (statement.word(head.from) !== "in" || module.grammar.usage(statement.ids[head.from])) throw error;
      throw this.error(head.from, `expected "in ${shown(module.name)} :" or the like, with a space before the colon`);
    }
  }

  private parse(module: Module, { keyword, limit, from }: Head, place: Place, clock: Clock): MaudeProblem {
    const { statement } = this;
    const { grammar, signature } = module;
    const written = { ids: statement.ids, starts: statement.starts, from, to: statement.count };
    const phrase = statement.bracketed ? joinSortNames(grammar, written) : written;
    const matching = keyword === "match";
    const equations = module.parser.system(phrase, matching ? MATCHES : UNIFIES, statement.scanner.budget.left, clock);
    return {
      kind: "problem",
      place,
      problem: {
        signature,
        equations,
        mode: matching ? "instance" : "unify",
      },
      notation: grammar.respelled ? notationFor(module, phrase) : module.notation,
      limit,
      minimal: keyword === "irredundant unify" ? true : undefined,
      module: module.name,
      text: statement.textFrom(from),
      heading: this.headingOf(limit === undefined ? keyword : `${keyword} [${limit}]`, module.name),
      shapes: module.notation.shapes,
    };
  }

  private headingOf(keyword: string, module: string): string {
    if (this.heading.keyword !== keyword || this.heading.module !== module) {
      this.heading = { keyword, module, text: [keyword, "in", module, ": "].join(" ") };
    }
    return this.heading.text;
  }

  private error(index: number, message: string): Error {
    const { scanner, starts, count } = this.statement;
    return scanner.source.error(starts[Math.min(index, count)], message);
  }
}

function isInputError(error: unknown): boolean {
  return isEunifyError(error) && error.code === "input";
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
