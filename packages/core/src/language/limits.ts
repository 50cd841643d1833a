import { EunifyError, type Place } from "../error.js";
import type { Term } from "../structure.js";

export const MAX_INPUT_BYTES = 256 * 1024 * 1024;
export const MAX_NESTING = 1_000_000;
const MAX_PRINTED_NODES = 50_000_000;

export function nestingError(place: Place): EunifyError {
  return new EunifyError("limit", "nesting is deeper than the limit of 1,000,000", place);
}

/** Refuses a `whole`, such as a problem or a definition, that has too many symbols to hold in memory. */
export function symbolsError(limit: number, place: Place, whole = "problem"): EunifyError {
  const figure = limit.toLocaleString("en-US");
  return new EunifyError("limit", `the ${whole} has more than the limit of ${figure} symbols`, place);
}

/** Refuses terms that sharing has made too large to write out. */
export function checkPrintable(terms: readonly Term[]): void {
  let size = 0;
  for (let i = 0; i < terms.length; i++) size += terms[i].size;
  if (size <= MAX_PRINTED_NODES) return;
  throw new EunifyError(
    "limit",
    "the answer has more than the limit of 50,000,000 symbols when written out; " +
      "use --count, or the library, whose terms share their subterms",
  );
}
