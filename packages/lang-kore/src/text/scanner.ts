import { Clock, type EunifyError } from "@eunify/core";
import {
  isSpace,
  MAX_NESTING,
  nestingError,
  symbolsError,
  unexpectedCharacter,
  type Source,
} from "@eunify/core/language";
import { ESCAPED_CHARACTERS } from "./escapes.js";
import { MAX_SYMBOLS, type Budget } from "./limits.js";

const NAME_START = /[\\@#]?[\p{L}_]/uy;
/** A name is matched in pieces, as one match of millions of characters can overflow the stack of the engine. */
const NAME_PART = /[\p{L}\p{M}\p{N}_'-]{1,4096}/uy;
/** The pieces of a string are joined in runs of this many. Added one by one, each would keep an object alive. */
const PIECES = 4096;
const ASCII_NAME = /[\\@#]?[A-Za-z_][\w'-]*/y;
const LONE_SURROGATE = /\p{Cs}/u;
const STRING_STOP = /["\\\n]/g;
const BRACKET = /[(){}[\]"/]/g;
const HEX_DIGITS = new Map([
  ["x", 2],
  ["u", 4],
  ["U", 8],
]);

/** The tokens of KORE. It reads from `offset` up to `end`, and skips spaces and comments before each token. */
export class Scanner {
  end: number;
  /** Counts the items of lists, which the outline of a definition keeps. */
  budget: Budget | undefined = undefined;
  private readonly text: string;

  constructor(
    readonly source: Source,
    public offset = 0,
    public clock = new Clock(),
  ) {
    this.text = source.text;
    this.end = source.text.length;
  }

  /** The first character of the next token, which then starts at `offset`; empty at the end. */
  peek(): string {
    const { text } = this;
    while (this.offset < this.end) {
      const code = text.charCodeAt(this.offset);
      if (isSpace(code)) this.offset++;
      else if (code !== 47 || !this.skipComment()) return text[this.offset];
    }
    return "";
  }

  /** Where the next token starts. */
  start(): number {
    this.peek();
    return this.offset;
  }

  accept(punctuation: string): boolean {
    if (this.peek() === "" || !this.text.startsWith(punctuation, this.offset)) return false;
    this.offset += punctuation.length;
    return true;
  }

  expect(punctuation: string, wanted = `"${punctuation}"`): void {
    if (!this.accept(punctuation)) throw this.unexpected(wanted);
  }

  name(wanted: string): string {
    this.clock.tick();
    const end = this.peek() === "" ? -1 : this.nameEnd();
    if (end < 0) throw this.unexpected(wanted);
    return this.text.slice(this.offset, (this.offset = end));
  }

  /** Items between commas, up to and including `close`. */
  list<T>(close: string, item: () => T): T[] {
    const items: T[] = [];
    if (this.accept(close)) return items;
    do {
      this.budget?.spend(1, this.offset);
      if (items.push(item()) > MAX_SYMBOLS) throw symbolsError(MAX_SYMBOLS, this.source.place(this.offset), "list");
    } while (this.accept(","));
    this.expect(close, `"," or "${close}"`);
    return items;
  }

  /** A sort, spelt in the one way that names it in the signature: `SortInt{}`, `SortPair{A, B}`, `R`. */
  sort(): string {
    let spelling = "";
    for (let depth = 0, names = 0; ; spelling += ", ") {
      for (;;) {
        if (depth > 0) this.budget?.spend(1, this.offset);
        if (++names > MAX_SYMBOLS) throw symbolsError(MAX_SYMBOLS, this.source.place(this.offset), "sort");
        spelling += this.name("a sort");
        if (!this.accept("{")) break;
        if (this.accept("}")) {
          spelling += "{}";
          break;
        }
        if (++depth > MAX_NESTING) throw nestingError(this.source.place(this.offset));
        spelling += "{";
      }
      for (; depth > 0 && this.accept("}"); depth--) spelling += "}";
      if (depth === 0) return spelling;
      this.expect(",", '"," or "}"');
    }
  }

  /** The sorts in braces after a symbol. */
  sorts(): string[] {
    this.expect("{");
    return this.list("}", () => this.sort());
  }

  /** The value of a string literal. */
  string(): string {
    const start = this.start();
    this.expect('"', "a string");
    let value = "";
    const pieces: string[] = [];
    for (;;) {
      this.clock.tick();
      STRING_STOP.lastIndex = this.offset;
      const stop = STRING_STOP.test(this.text) ? STRING_STOP.lastIndex - 1 : this.end;
      if (stop >= this.end || this.text[stop] === "\n") throw this.source.error(start, "this string is not closed");
      const plain = this.text.slice(this.offset, stop);
      const half = plain.search(LONE_SURROGATE);
      if (half >= 0) throw this.source.error(this.offset + half, "a surrogate is no character");
      this.offset = stop + 1;
      if (this.text[stop] === '"') return value + pieces.join("") + plain;
      if (pieces.push(plain, this.escape()) >= PIECES) value += pieces.splice(0).join("");
    }
  }

  /** Passes over a pattern, checking only its brackets and strings. Gives its head, or its value if it is a string. */
  skipPattern(): string {
    if (this.peek() === '"') return this.string();
    const head = this.name("a pattern");
    if (this.accept(":")) this.sort();
    else {
      this.sorts();
      this.skipArguments();
    }
    return head;
  }

  /** Refuses too deep a nesting between here and the end of `depth` open applications. It moves nothing. */
  checkNesting(depth: number): void {
    const ahead = new Scanner(this.source, this.offset, this.clock);
    ahead.end = this.end;
    for (let braces = 0, head = ahead.start(); depth > 0 && ahead.peek() !== "";) {
      this.clock.tick();
      const next = ahead.peek();
      if (next === '"') ahead.string();
      else ahead.offset++;
      if (next === "{" || next === "}") braces += next === "{" ? 1 : -1;
      else if (next === ")") depth--;
      else if (next === "(" && ++depth > MAX_NESTING && !'")'.includes(ahead.peek())) {
        throw nestingError(this.source.place(head));
      }
      if (next === "(" || (next === "," && braces === 0)) head = ahead.start();
    }
  }

  /** Every name before a brace, from here to `end`: the symbols, connectives and sorts. */
  *heads(end: number): Generator<string, void> {
    while (this.start() < end) {
      if (this.peek() === '"') this.string();
      else if (this.nameEnd() < 0) this.offset++;
      else {
        const name = this.name("a name");
        if (this.peek() === "{") yield name;
      }
    }
  }

  unexpected(wanted: string): EunifyError {
    const next = this.peek();
    const { source, text, offset } = this;
    if (next === "") {
      return source.error(offset, `expected ${wanted}, but the ${this.end < text.length ? "line" : "text"} ends`);
    }
    const end = this.nameEnd();
    if (end < 0 && !/[!-~]/.test(next)) return source.error(offset, unexpectedCharacter(text, offset));
    const found = next === '"' ? "a string" : `"${end < 0 ? next : text.slice(offset, Math.min(end, offset + 80))}"`;
    return source.error(offset, `expected ${wanted}, not ${found}`);
  }

  private nameEnd(): number {
    ASCII_NAME.lastIndex = NAME_START.lastIndex = this.offset;
    if (ASCII_NAME.test(this.text) && !(this.text.charCodeAt(ASCII_NAME.lastIndex) > 127)) return ASCII_NAME.lastIndex;
    if (!NAME_START.test(this.text)) return -1;
    let end = (NAME_PART.lastIndex = NAME_START.lastIndex);
    while (NAME_PART.test(this.text)) end = NAME_PART.lastIndex;
    return end;
  }

  private skipComment(): boolean {
    const { text, offset } = this;
    if (text[offset + 1] === "/") {
      const lineEnd = text.indexOf("\n", offset);
      this.offset = lineEnd < 0 ? this.end : lineEnd;
    } else if (text[offset + 1] === "*") {
      const close = text.indexOf("*/", offset + 2);
      this.offset = close < 0 ? text.length : close + 2;
      if (close < 0) throw this.source.error(offset, "this comment is not closed");
    }
    return this.offset > offset;
  }

  private escape(): string {
    const { text, offset } = this;
    const letter = text.charAt(offset);
    const digits = HEX_DIGITS.get(letter) ?? 0;
    const hex = text.slice(offset + 1, offset + 1 + digits);
    const code = hex.length === digits && /^[0-9a-f]+$/i.test(hex) ? parseInt(hex, 16) : Infinity;
    if (code >= 0xd800 && code <= 0xdfff) {
      throw this.source.error(offset - 1, "a surrogate is no character; write the whole code point, as \\Uhhhhhhhh");
    }
    const character = code <= 0x10ffff ? String.fromCodePoint(code) : ESCAPED_CHARACTERS.get(letter);
    if (character === undefined) {
      throw this.source.error(
        offset - 1,
        'unknown escape: KORE has \\t \\n \\f \\r \\" \\\\ \\xhh \\uhhhh \\Uhhhhhhhh',
      );
    }
    this.offset += 1 + digits;
    return character;
  }

  private skipArguments(): void {
    this.expect("(");
    const closers = [")"];
    while (closers.length > 0) {
      this.clock.tick();
      BRACKET.lastIndex = this.offset;
      this.offset = BRACKET.test(this.text) ? BRACKET.lastIndex - 1 : this.end;
      const next = this.text.charAt(this.offset);
      if (next === '"') this.string();
      else if (next !== "/" || !this.skipComment()) {
        if (next === "(" || next === "{") closers.push(next === "(" ? ")" : "}");
        else if (next === closers.at(-1)) closers.pop();
        else throw this.unexpected(`"${closers.at(-1)}"`);
        // The sorts of the innermost pattern add a few levels of their own.
        if (closers.length > MAX_NESTING + 16) throw nestingError(this.source.place(this.offset));
        this.offset++;
      }
    }
  }
}
