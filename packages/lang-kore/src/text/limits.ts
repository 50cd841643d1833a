import { EunifyError, type Clock } from "@eunify/core";
import { symbolsError, type Source } from "@eunify/core/language";

/** What fits in Node's default heap. A symbol that counts once takes about 220 bytes until it has been answered. */
export const MAX_SYMBOLS = 17_000_000;
/** The order of sorts takes memory in the square of their number. */
const MAX_SORTS = 100_000;
const NEW_VARIABLE = 3;
/** A comma between the arguments of `\and` or `\or`. */
const ALTERNATIVE = 3;
/** A symbol with no sorts and no arguments in a problem, which is built once however often it stands. */
const CONSTANT = 0.5;
/** What a sentence counts, without its lists and its pattern. */
export const DECLARATION = 5;
export const AXIOM = 2;

/** Counts the symbols of a definition, or of a problem together with its definition, and refuses too many. */
export class Budget {
  constructor(
    private readonly source: Source,
    private readonly whole: "definition" | "problem",
    public spent = 0,
    private readonly isConcatenation: (symbol: string) => boolean = () => false,
  ) {}

  spend(count: number, offset: number): void {
    if ((this.spent += count) > MAX_SYMBOLS) throw symbolsError(MAX_SYMBOLS, this.source.place(offset), this.whole);
  }

  /** Whether a text of this length fits, whatever it holds. */
  surelyFits(length: number): boolean {
    return this.spent + NEW_VARIABLE * length <= MAX_SYMBOLS;
  }

  /** Counts the applications, variables and commas of the patterns from `start` to `end`, and builds none of them. */
  spendOnPatterns(start: number, end: number, clock: Clock): void {
    const text = this.source.text.slice(start, end);
    const variables = new Set<string>();
    /** For each open parenthesis, what a comma in it counts. */
    const open: number[] = [];
    let connective = false;
    for (let at = 0, item = 0, braces = 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === 40 || (code === 44 && braces === 0)) {
        clock.tick();
        if (code === 40) open.push(connective ? ALTERNATIVE : this.isFlat(text, item, at) ? 0 : 1);
        connective = false;
        const isShared = this.whole === "problem" && text[at + 1] === ")" && text.endsWith("{}", at);
        this.spend(code === 44 ? (open.at(-1) ?? 1) : isShared ? CONSTANT : 1, start + item);
        item = at + 1;
      } else if (code === 41) open.pop();
      else if (code === 92) connective = text.startsWith("and", at + 1) || text.startsWith("or", at + 1);
      else if (code === 58) {
        this.spend(variables.size < variables.add(text.slice(item, at)).size ? NEW_VARIABLE : 1, start + item);
        item = at + 1;
      } else if (code === 123) braces++;
      else if (code === 125) braces--;
      else if (code === 34) while (++at < text.length && text[at] !== '"') at += text[at] === "\\" ? 1 : 0;
      else if (code === 47) at = endOfComment(text, at);
    }
  }

  /** Whether the head from `start` to `end` joins collections, so that all its arguments make one term. */
  private isFlat(text: string, start: number, end: number): boolean {
    if (!text.endsWith("-assoc{}(", start)) return false;
    return this.isConcatenation(text.slice(start, end).split("{", 1)[0].trim());
  }
}

/** The last offset of the comment that starts at `at`, or `at` if none does. */
function endOfComment(text: string, at: number): number {
  if (text[at + 1] !== "/" && text[at + 1] !== "*") return at;
  const close = text[at + 1] === "/" ? "\n" : "*/";
  const found = text.indexOf(close, at + 2);
  return found < 0 ? text.length : found + close.length - 1;
}

export function checkSorts(count: number, source: Source, offset: number): void {
  if (count <= MAX_SORTS) return;
  throw new EunifyError("limit", "the definition has more than the limit of 100,000 sorts", source.place(offset));
}
