import { EunifyError, type Place } from "../error.js";

/** One line start is kept for each stretch of this many characters, so that a text of many lines needs no large table. */
const STRETCH = 4096;

/** Turns offsets in a text into places. A line ends at LF. Asking in rising order costs one pass in all. */
export class Source {
  /** For the start of each stretch, the number of its line and where that line starts. */
  private readonly lines = [1];
  private readonly starts = [0];

  /** The line that was asked for last: its number, its start, and its line break or the end of the text. */
  private line = 1;
  private start = 0;
  private end = -1;

  constructor(readonly text: string) {}

  place(offset: number): Place {
    const { lines, starts, text } = this;
    const known = Math.min(Math.floor(offset / STRETCH), lines.length - 1);
    let { line, start, end } = this;
    if (offset < start || starts[known] > start) [line, start, end] = [lines[known], starts[known], -1];
    for (;;) {
      if (end < start) end = text.indexOf("\n", start);
      if (end < 0) end = text.length;
      while (lines.length * STRETCH <= end) starts[lines.push(line) - 1] = start;
      if (offset <= end || end === text.length) break;
      line++;
      start = end + 1;
    }
    this.line = line;
    this.start = start;
    this.end = end;
    return { line, column: offset - start + 1 };
  }

  error(offset: number, message: string): EunifyError {
    return new EunifyError("input", message, this.place(offset));
  }
}

/** Whether a UTF-16 unit is white space, no-break spaces and stray byte-order marks included. */
export function isSpace(code: number): boolean {
  if (code < 128) return code === 32 || (code >= 9 && code <= 13);
  return code === 0x200b || /\s/.test(String.fromCharCode(code));
}

/** The message for a character that cannot stand at `offset`, with the likely cause. */
export function unexpectedCharacter(text: string, offset: number): string {
  const code = text.codePointAt(offset) ?? 0;
  const character = String.fromCodePoint(code);
  if ("“”„‘’«»".includes(character)) return `curly quote ${character}: write a straight one (")`;
  if (code === 0xfffd) return "bytes that are not UTF-8: save the file as UTF-8";
  if (character === "…") return "unexpected character …: write three dots (...)";
  const shown = /[\p{C}\p{Z}]/u.test(character) ? `U+${code.toString(16).toUpperCase().padStart(4, "0")}` : character;
  return `unexpected character ${shown}`;
}
