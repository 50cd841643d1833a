import { Clock, type EunifyError } from "@eunify/core";
import {
  escapeControls,
  isSpace,
  MAX_NESTING,
  nestingError,
  unexpectedCharacter,
  type Source,
} from "@eunify/core/language";
import { MARKS, TYPES } from "../vocabulary.js";

const KEYWORDS: ReadonlySet<string> = new Set([
  ..."Main if try then else skip fail break where and or not edge indeg outdeg interface empty length".split(" "),
  ...MARKS,
  ...TYPES,
]);

const NAME_START = /[\p{L}_]/uy;
const NAME_PART = /[\p{L}\p{M}\p{N}_']{1,4096}/uy;
const DIGITS = /[0-9]{1,4096}/y;
const SYMBOL = /=>|[!<>]=|[(){}[\]|,;!.:+\-*/<>=#]/y;

/** At this depth the rest of the parentheses are measured, so that a refusal takes no memory. */
const DEEP = 4096;

/** A name as it stands in the text. */
export interface Name {
  readonly text: string;
  readonly offset: number;
}

/** Reads the tokens of a text, or of one line of it, with one token of lookahead. */
export class Scanner {
  /** Keywords and punctuation are both `symbol`. */
  kind: "name" | "number" | "string" | "symbol" | "end" = "end";
  text = "";
  offset = 0;
  private position = 0;
  private measuredUntil = 0;

  /** `input` is the part of the source that starts at `base`. */
  constructor(
    readonly source: Source,
    readonly clock: Clock = new Clock(),
    private readonly input: string = source.text,
    private readonly base = 0,
  ) {
    this.advance();
  }

  at(symbol: string): boolean {
    return this.kind === "symbol" && this.text === symbol;
  }

  /** Whether the token is of this kind. */
  sees(kind: Scanner["kind"]): boolean {
    return this.kind === kind;
  }

  accept(symbol: string): boolean {
    if (!this.at(symbol)) return false;
    this.advance();
    return true;
  }

  expect(symbol: string, purpose = ""): void {
    if (!this.accept(symbol)) throw this.expected(`"${symbol}"${purpose && ` ${purpose}`}`);
  }

  name(what: string): Name {
    if (this.kind !== "name") throw this.expected(what);
    return this.take();
  }

  /** The name of a node or an edge, which may be a number. */
  identifier(what: string): Name {
    if (this.kind !== "number") return this.name(what);
    const { text, offset } = this.take();
    return { text: text.replace(/^0+(?=.)/, ""), offset };
  }

  take(): Name {
    const { text, offset } = this;
    this.advance();
    return { text, offset };
  }

  /** Passes over the text that `pattern`, which is sticky, matches from the start of the token. */
  skip(pattern: RegExp): boolean {
    const end = this.matchEnd(pattern, this.offset - this.base);
    if (end === undefined) return false;
    this.position = end;
    this.advance();
    return true;
  }

  /** Call this before a parenthesis that has `depth` open ones around it. It refuses too deep a nesting in them. */
  checkNesting(depth: number): void {
    const { input, base } = this;
    if (depth < DEEP || this.offset < this.measuredUntil) return;
    let at = this.offset - base;
    while (depth > 0 && at < input.length) {
      this.clock.tick();
      if (input[at] === "(" && ++depth > MAX_NESTING) throw nestingError(this.source.place(base + at));
      if (input[at] === ")") depth--;
      at = this.skipBlanks(input[at] === '"' ? this.stringEnd(at) : at + 1);
    }
    this.measuredUntil = base + at;
  }

  expected(what: string, advice = ""): EunifyError {
    const token = escapeControls(this.text.length > 40 ? `${this.text.slice(0, 40)}…` : this.text);
    let found = this.kind === "string" ? token : `"${token}"`;
    if (this.kind === "end") found = this.input.length < this.source.text.length ? "the end of the line" : "the end";
    else if (KEYWORDS.has(this.text)) found = `the keyword ${found}`;
    return this.source.error(this.offset, `expected ${what}, found ${found}${advice}`);
  }

  private advance(): void {
    this.clock.tick();
    const previous = this.position;
    const start = this.skipBlanks(previous);
    const code = this.input.charCodeAt(start);
    let end: number | undefined;
    if (start === this.input.length) [this.kind, end] = ["end", start];
    else if (code === 34) [this.kind, end] = ["string", this.stringEnd(start)];
    else if (code >= 48 && code <= 57) [this.kind, end] = ["number", this.runEnd(DIGITS, start)];
    else if (this.matchEnd(NAME_START, start) !== undefined) [this.kind, end] = ["name", this.runEnd(NAME_PART, start)];
    else [this.kind, end] = ["symbol", this.matchEnd(SYMBOL, start)];
    if (end === undefined) throw this.source.error(this.base + start, unexpectedCharacter(this.input, start));
    this.text = this.input.slice(start, end);
    this.offset = this.base + (this.kind === "end" ? previous : start);
    this.position = end;
    if (this.kind === "name" && KEYWORDS.has(this.text)) this.kind = "symbol";
  }

  private skipBlanks(from: number): number {
    const { input } = this;
    for (let at = from; ;) {
      while (at < input.length && isSpace(input.charCodeAt(at))) at++;
      if (input.startsWith("//", at)) {
        const end = input.indexOf("\n", at);
        at = end < 0 ? input.length : end;
      } else if (input.startsWith("/*", at)) {
        const end = input.indexOf("*/", at + 2);
        if (end < 0) throw this.source.error(this.base + at, "this comment is never closed");
        at = end + 2;
      } else return at;
    }
  }

  private stringEnd(start: number): number {
    const { input, source, base } = this;
    for (let at = start + 1; at < input.length && input[at] !== "\n"; at++) {
      if (input[at] === '"') return at + 1;
      if (input[at] === "\ufffd") throw source.error(base + at, unexpectedCharacter(input, at));
    }
    throw source.error(base + start, 'this string has no closing straight quote (") on its line');
  }

  /** A run is matched in pieces, as one match of millions of characters can overflow the stack of the engine. */
  private runEnd(pattern: RegExp, start: number): number {
    let end = start;
    for (let next: number | undefined = start; next !== undefined; next = this.matchEnd(pattern, end)) end = next;
    return end;
  }

  private matchEnd(pattern: RegExp, start: number): number | undefined {
    pattern.lastIndex = start;
    return pattern.test(this.input) ? pattern.lastIndex : undefined;
  }
}
