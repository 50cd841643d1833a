import { EunifyError, type Place } from "../error.js";

/** Turns offsets in a text into places. A line ends at LF. Asking in rising order costs one pass in all. */
export class Source {
  private readonly starts = [0];
  private scanned = 0;

  constructor(readonly text: string) {}

  place(offset: number): Place {
    const { starts, text } = this;
    while (this.scanned <= offset) {
      const end = text.indexOf("\n", this.scanned);
      this.scanned = end < 0 ? Infinity : end + 1;
      if (end >= 0) starts.push(end + 1);
    }
    let low = starts.length > 1 && starts[starts.length - 2] <= offset ? starts.length - 2 : 0;
    let high = starts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (starts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low + 1, column: offset - starts[low] + 1 };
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
