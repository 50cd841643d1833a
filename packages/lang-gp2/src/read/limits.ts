import type { Clock } from "@eunify/core";
import { isSpace, symbolsError, type Source } from "@eunify/core/language";

/** What fits in Node's default heap. A symbol that counts once takes about 70 bytes until it has been answered. */
export const MAX_SYMBOLS = 50_000_000;
/** A number with no more digits than this is built once, however often it stands. */
export const SHORT_NUMBER = 3;
const LONG_NUMBER = 2;
const NEW_NAME = 8;
const STRING = 3;
/** What the ASCII signs count. Those that only separate or close count nothing. */
const SIGNS = /* @__PURE__ */ Uint8Array.from({ length: 128 }, (_, code) => {
  const sign = String.fromCharCode(code);
  return "+-*/=<>!".includes(sign) ? 3 : ",{".includes(sign) ? 2 : "([".includes(sign) ? 1 : 0;
});

/** Refuses a problem or a program, from `start` to `end` of the source, that is too large. Nothing is built for that. */
export function checkSymbols(source: Source, start: number, end: number, whole: string, clock: Clock): void {
  if ((end - start) * NEW_NAME <= MAX_SYMBOLS) return;
  const text = source.text.slice(start, end);
  const names = new Set<string>();
  const after = (close: string, from: number): number => {
    const found = text.indexOf(close, from);
    return found < 0 ? text.length : found + close.length;
  };
  for (let at = 0, count = 0, last = ""; at < text.length;) {
    clock.tick();
    const from = at;
    const code = text.charCodeAt(at++);
    if (code === 34) count += STRING + (at = after('"', at)) - from - 2;
    else if (code === 47 && text[at] === "/") at = after("\n", at);
    else if (code === 47 && text[at] === "*") at = after("*/", at + 1);
    else if (!inWord(code)) count += code < 128 ? SIGNS[code] : 0;
    else {
      while (at < text.length && inWord(text.charCodeAt(at))) at++;
      if (code >= 48 && code <= 57) count += at - from > SHORT_NUMBER ? LONG_NUMBER : 1;
      else if (at - from === last.length && text.startsWith(last, from)) count++;
      else count += names.size < names.add((last = text.slice(from, at))).size ? NEW_NAME : 1;
    }
    if (count > MAX_SYMBOLS) throw symbolsError(MAX_SYMBOLS, source.place(start + from), whole);
  }
}

function inWord(code: number): boolean {
  if (code >= 128) return !isSpace(code);
  return (code >= 48 && code <= 57) || ((code | 32) >= 97 && (code | 32) <= 122) || code === 95 || code === 39;
}
