import { EunifyError } from "@eunify/core";
import { isSpace } from "@eunify/core/language";
import { Budget, MAX_WORDS, overflow } from "./budget.js";
import { BLANK, CLASS_OF } from "./characters.js";
import { END, Lexicon, SPECIALS } from "./lexicon.js";
import type { Sources, TextFile } from "./sources.js";

const NEWLINE = 10;
const QUOTE = 34;
const BACKSLASH = 92;
const BACKQUOTE = 96;

/** Cuts a text into Maude's tokens, one at a time. */
export class Scanner {
  text = "";
  readonly budget: Budget;
  /** Where the next token is looked for. */
  at = 0;
  /** Where the last token starts. */
  start = 0;
  /** Whether a line ended before the last token. */
  afterNewline = false;
  /** A comment that runs to the end of the text. */
  unclosed: EunifyError | undefined = undefined;
  /** No string that starts before this offset is closed. */
  private noStringBefore = 0;

  constructor(
    readonly source: Sources,
    public lexicon: Lexicon,
  ) {
    this.budget = new Budget(source);
  }

  /** Turns to another text, or back to an earlier one. */
  open(file: TextFile, at = 0): void {
    this.source.current = file;
    this.text = file.text;
    this.start = this.at = at;
    this.noStringBefore = 0;
    this.unclosed = undefined;
  }

  /** Passes over the next token, and gives it. */
  next(): number {
    this.skipBlanks();
    const { text, at } = this;
    this.start = at;
    if (at >= text.length) return END;
    const code = text.charCodeAt(at);
    if (code < 128 && CLASS_OF[code] < END) {
      this.at++;
      return CLASS_OF[code];
    }
    this.at = this.endOfWord(at);
    return this.lexicon.internBetween(text, at, this.at);
  }

  /** Starts a new lexicon, so that the words of past statements can be freed. All earlier tokens lose their meaning. */
  forget(): void {
    this.lexicon = new Lexicon();
  }

  /** The next token, as text; empty at the end. */
  word(): string {
    if (this.lexicon.names.length > MAX_WORDS) throw overflow(this.source.place(this.at), "statement");
    return this.lexicon.names[this.next()];
  }

  /** As `word`, but the token stays to be read. */
  peek(): string {
    const { at } = this;
    const word = this.word();
    this.at = at;
    return word;
  }

  skipLine(): void {
    const end = this.text.indexOf("\n", this.at);
    this.at = end < 0 ? this.text.length : end;
  }

  /** Passes over white space and comments. */
  skipBlanks(): void {
    const { text } = this;
    this.afterNewline = false;
    while (this.at < text.length) {
      const code = text.charCodeAt(this.at);
      if (isSpace(code)) {
        if (code === NEWLINE || code === 13) this.afterNewline = true;
        this.at++;
      } else if (this.startsComment(this.at)) this.skipComment();
      else return;
    }
  }

  private startsComment(at: number): boolean {
    const { text } = this;
    const code = text.charCodeAt(at);
    return (code === 42 || code === 45) && text.charCodeAt(at + 1) === code && text.charCodeAt(at + 2) === code;
  }

  /** A comment ends with its line, or, if it starts with a parenthesis, with the one that matches. */
  private skipComment(): void {
    const { text } = this;
    let at = this.at + 3;
    while (text[at] === " " || text[at] === "\t" || text[at] === "\u00a0") at++;
    if (text[at] !== "(") return this.skipLine();
    for (let depth = 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === BACKQUOTE) at++;
      else if (code === NEWLINE) this.afterNewline = true;
      else if (code === 40) depth++;
      else if (code === 41 && --depth === 0) {
        this.at = at + 1;
        return;
      }
    }
    const message = "this comment starts with (, so it runs to the matching ), which is missing";
    this.unclosed = new EunifyError("input", message, this.source.place(this.at));
    this.at = text.length;
  }

  private endOfWord(start: number): number {
    const { text } = this;
    let at = start;
    while (at < text.length) {
      const code = text.charCodeAt(at);
      if (code < 128 ? CLASS_OF[code] < END || CLASS_OF[code] === BLANK : isSpace(code)) break;
      if (code === QUOTE) at = this.endOfString(at);
      else at += code === BACKQUOTE && at + 1 < text.length && SPECIALS.includes(text[at + 1]) ? 2 : 1;
    }
    return at;
  }

  /** A quote that its line does not close is an ordinary character. */
  private endOfString(start: number): number {
    const { text } = this;
    if (start < this.noStringBefore) return start + 1;
    let at = start + 1;
    for (; at < text.length && text.charCodeAt(at) !== NEWLINE; at++) {
      const code = text.charCodeAt(at);
      if (code === QUOTE) return at + 1;
      if (code === BACKSLASH) at += text[at + 1] === "\r" ? 2 : 1;
    }
    this.noStringBefore = at;
    return start + 1;
  }
}
