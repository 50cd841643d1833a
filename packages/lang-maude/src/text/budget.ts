import { EunifyError, type Place } from "@eunify/core";
import { symbolsError, type Source } from "@eunify/core/language";

/** What fits in Node's default heap. A symbol that counts once takes about 70 bytes until it has been answered. */
export const MAX_SYMBOLS = 50_000_000;
/** The order of sorts takes memory in the square of their number. */
export const MAX_SORTS = 50_000;

/** A `Map` holds no more than 2^24 keys. */
export const MAX_WORDS = 16_000_000;

/** What the things count that take more memory than a token. */
export const WEIGHT = {
  /** A module, an operator, an error in a module, or a variable that a command introduces. */
  name: 20,
  /** A declared variable, or a pair of subsorts. */
  variable: 8,
  /** An operator in a term, unless it is associative or followed by parentheses. */
  operator: 3,
  /** A token that the general parser reads. */
  chart: 6,
} as const;

/** The error after which nothing more of a text is read. */
export function overflow(place: Place, whole: string): EunifyError {
  const { message } = symbolsError(MAX_SYMBOLS, place, whole);
  return new EunifyError("limit", `${message}; the rest of the input is not read`, place);
}

/** Counts the symbols of a text's modules. They stay in memory, so each command has only what they leave. */
export class Budget {
  spent = 0;

  constructor(private readonly source: Source) {}

  get left(): number {
    return MAX_SYMBOLS - this.spent;
  }

  spend(count: number, at: number): void {
    if ((this.spent += count) > MAX_SYMBOLS) throw overflow(this.source.place(at), "text of the modules");
  }
}
