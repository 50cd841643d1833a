import type { Entry, ProblemEntry } from "@eunify/core/language";

const MOST_ENTRIES = 100_000;
const LARGE_PROBLEM = 2_000_000;

/**
 * Whether answers need headings. The entries that had to be read to tell are put in `ahead`. Where they would crowd
 * the memory, any further line is taken for a further problem.
 */
export function hasSeveralProblems<P extends ProblemEntry>(
  iterator: Iterator<Entry<P>>,
  text: string,
  ahead: Entry<P>[],
): boolean {
  for (let found = 0; found < 2 && ahead.length < MOST_ENTRIES;) {
    const next = iterator.next();
    if (next.done === true) return false;
    const entry = next.value;
    ahead.push(entry);
    if (entry.kind === "error" && entry.problem !== undefined) found++;
    if (entry.kind !== "problem") continue;
    const size = entry.problem.equations.reduce((sum, { left, right }) => sum + left.size + right.size, 0);
    if (++found === 1 && size > LARGE_PROBLEM && goesOnAfter(text, entry.place.line)) break;
  }
  return true;
}

function goesOnAfter(text: string, line: number): boolean {
  let start = 0;
  for (let i = 0; i < line; i++) start = text.indexOf("\n", start) + 1 || text.length;
  return /\S/.test(text.slice(start));
}
