import type { Clock, EunifyError } from "@eunify/core";
import { escapeControls, isSpace, unexpectedCharacter, type Source } from "@eunify/core/language";
import { Budget } from "./budget.js";
import { SYMBOL_CHARACTER } from "../notation/infix.js";

type Punctuation = "(" | ")" | "[" | "]" | "{" | "#{" | "}" | "," | ":" | "::" | "..." | "=" | "!=" | ";";
export type TokenKind = Punctuation | "name" | "variable" | "symbol" | "integer" | "string" | "newline" | "end" | "bad";

export const OPENING: readonly TokenKind[] = ["(", "[", "{", "#{"];
export const CLOSING: readonly TokenKind[] = [")", "]", "}"];

/** A name, and where it stands. */
export interface Word {
  readonly text: string;
  readonly offset: number;
}

const NAME_START = /[\p{L}_]/uy;
/** A name is matched piece by piece, as a pattern with no bound would overflow its stack on a huge one. */
const NAME_PIECE = /[\p{L}\p{M}\p{N}_']{1,4096}/uy;
const CAPITAL = /^[\p{Lu}\p{Lt}_]/u;
const AFTER_NUMBER = /[\p{L}_]|\.\d/uy;
const SYMBOL = new RegExp(SYMBOL_CHARACTER, "uy");
const ESCAPE = /\\(["\\/bfnrt]|u[\da-fA-F]{4})/y;
const LONGEST_SHOWN = 40;

const isDigit = (code: number): boolean => code >= 48 && code <= 57;
const isCapital = (code: number): boolean => (code >= 65 && code <= 90) || code === 95;
const isLetter = (code: number): boolean => (code >= 97 && code <= 122) || isCapital(code);

/** A user's word, fit for a message. */
export function clipped(text: string): string {
  return escapeControls(text.length > LONGEST_SHOWN ? `${text.slice(0, LONGEST_SHOWN)}…` : text);
}

/** A cursor over tokens. It never throws for bad text: that is a token of kind `bad`, whose `text` is the cause. */
export class Lexer {
  kind: TokenKind = "end";
  /** A name, the digits of an integer, or the value of a string. */
  text = "";
  start = 0;
  end = 0;
  clock: Clock | undefined = undefined;
  readonly budget: Budget;
  private readonly input: string;
  private lastCommentEnd: number | undefined = undefined;

  constructor(readonly source: Source) {
    this.input = source.text;
    this.budget = new Budget(source);
  }

  /** Moves to the first token at or after `offset`. */
  seek(offset: number): void {
    this.end = offset;
    this.next();
  }

  next(): void {
    this.clock?.tick();
    const { input } = this;
    const start = (this.start = this.skipSpace(this.end));
    if (start >= input.length) return this.set("end", start);
    const code = input.charCodeAt(start);
    if (isLetter(code)) return this.name(start);
    if (isDigit(code)) return this.integer(start);
    const character = input[start];
    switch (character) {
      case "(":
      case ")":
      case "[":
      case "]":
      case "{":
      case "}":
      case ",":
      case ";":
        return this.set(character, start + 1);
      case "\n":
        return this.set("newline", start + 1);
      case '"':
        return this.string(start);
      case ":":
        return input[start + 1] === ":" ? this.set("::", start + 2) : this.set(":", start + 1);
      case "'":
        return this.set("bad", start + 1, "unexpected character ': strings take double quotes (\")");
    }
    if (input.startsWith("#{", start)) return this.set("#{", start + 2);
    if (input.startsWith("...", start)) return this.set("...", start + 3);
    if (input.startsWith("/*", start)) return this.set("bad", this.lineEnd(start), "this comment is never closed");
    if (code < 128 || !this.unicodeName(start)) this.symbol(start);
  }

  is(kind: TokenKind): boolean {
    return this.kind === kind;
  }

  /** Passes over the token if it is of this kind. */
  accept(kind: TokenKind): boolean {
    if (this.kind !== kind) return false;
    this.next();
    return true;
  }

  /** Passes over the token if it is this name or symbol. */
  acceptWord(text: string): boolean {
    return this.text === text && (this.accept("name") || this.accept("symbol"));
  }

  /** Takes a token that must be of one of `kinds`. */
  word(expected: string, ...kinds: TokenKind[]): Word {
    if (!kinds.includes(this.kind)) throw this.unexpected(expected);
    const word = { text: this.text, offset: this.start };
    this.next();
    return word;
  }

  skipNewlines(): void {
    while (this.kind === "newline") this.next();
  }

  get atStatementEnd(): boolean {
    return this.kind === "newline" || this.kind === ";" || this.kind === "end";
  }

  /** Whether a digit comes right after the token. */
  get beforeDigit(): boolean {
    return isDigit(this.input.charCodeAt(this.end));
  }

  unexpected(expected: string, advice = ""): EunifyError {
    if (this.kind === "bad") return this.source.error(this.start, this.text);
    const ended = this.kind === "newline" ? "the end of the line" : "the end of the input";
    const found = this.is("newline") || this.is("end") ? ended : clipped(this.input.slice(this.start, this.end));
    return this.source.error(this.start, `expected ${expected}, found ${found}${advice}`);
  }

  private set(kind: TokenKind, end: number, text = ""): void {
    this.kind = kind;
    this.end = end;
    this.text = text;
  }

  private lineEnd(from: number): number {
    const end = this.input.indexOf("\n", from);
    return end < 0 ? this.input.length : end;
  }

  private skipSpace(from: number): number {
    const { input } = this;
    let at = from;
    while (at < input.length) {
      const code = input.charCodeAt(at);
      if (code !== 10 && isSpace(code)) at++;
      else if (code !== 47) break;
      else if (input[at + 1] === "/") return this.lineEnd(at);
      else if (input[at + 1] !== "*" || (this.lastCommentEnd ??= input.lastIndexOf("*/")) < at + 2) break;
      else at = input.indexOf("*/", at + 2) + 2;
    }
    return at;
  }

  private name(start: number): void {
    const { input } = this;
    let end = start + 1;
    let code = input.charCodeAt(end);
    while (isLetter(code) || isDigit(code) || code === 39) code = input.charCodeAt(++end);
    if (code >= 128) this.unicodeName(start);
    else this.set(isCapital(input.charCodeAt(start)) ? "variable" : "name", end, input.slice(start, end));
  }

  private unicodeName(start: number): boolean {
    NAME_START.lastIndex = NAME_PIECE.lastIndex = start;
    if (!NAME_START.test(this.input)) return false;
    let end = start;
    while (NAME_PIECE.test(this.input)) end = NAME_PIECE.lastIndex;
    const text = this.input.slice(start, end);
    this.set(CAPITAL.test(text) ? "variable" : "name", end, text.normalize());
    return true;
  }

  private integer(start: number): void {
    const { input } = this;
    let end = start + 1;
    while (isDigit(input.charCodeAt(end))) end++;
    AFTER_NUMBER.lastIndex = end;
    if (!AFTER_NUMBER.test(input)) return this.set("integer", end, input.slice(start, end));
    const cause = "a number is an integer in decimal digits, and a name starts with a letter";
    this.set("bad", AFTER_NUMBER.lastIndex, cause);
  }

  private symbol(start: number): void {
    const { input } = this;
    let end = start;
    for (SYMBOL.lastIndex = start; SYMBOL.test(input);) {
      end = SYMBOL.lastIndex;
      if (input.startsWith("//", end) || input.startsWith("/*", end) || input.startsWith("...", end)) break;
      // The minus of `X=-1`, `X=-(Y)` and `X*-1` belongs to what follows.
      if (input[end] === "-" && (isDigit(input.charCodeAt(end + 1)) || (end === start + 1 && input[start] === "=")))
        break;
    }
    if (end === start) return this.set("bad", start + 1, unexpectedCharacter(input, start));
    const text = input.slice(start, end);
    this.set(text === "=" || text === "!=" ? text : "symbol", end, text);
  }

  private string(start: number): void {
    const { input } = this;
    let escaped = false;
    let badEscape = false;
    let at = start + 1;
    for (; at < input.length && input[at] !== '"' && input[at] !== "\n"; at++) {
      if (input[at] !== "\\") continue;
      escaped = true;
      ESCAPE.lastIndex = at;
      if (ESCAPE.test(input)) at++;
      else badEscape = true;
    }
    const body = input.slice(start + 1, at);
    if (input[at] !== '"') {
      const curly = body.search(/[\u201c\u201d]/);
      this.set("bad", at, curly < 0 ? "this string is never closed" : unexpectedCharacter(body, curly));
    } else if (badEscape) {
      this.set("bad", at + 1, 'this string has a bad escape: write \\" \\\\ \\/ \\b \\f \\n \\r \\t or \\uXXXX');
    } else if (body.includes("\ufffd")) {
      this.set("bad", at + 1, unexpectedCharacter("\ufffd", 0));
    } else {
      this.set("string", at + 1, escaped ? (JSON.parse(`"${escapeControls(body)}"`) as string) : body);
    }
  }
}
