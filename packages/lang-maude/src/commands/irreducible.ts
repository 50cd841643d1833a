import type { Term } from "@eunify/core";
import { firstReading, type Phrases } from "../equations/phrases.js";
import type { Word } from "../text/word.js";

/** Reads `T1, T2 irreducible`. `after` is the word before it. */
export function readIrreducible(words: readonly Word[], after: Word, phrases: Phrases): Term[] {
  const last = words.at(-1) ?? after;
  const malformed = (): Error => phrases.source.error(last.at, 'expected "such that TERM, … irreducible"');
  if (words.length < 2 || !/^irred(ucible)?$/.test(last.text)) throw malformed();
  const ends: number[] = [];
  let depth = 0;
  words.forEach(({ text }, at) => {
    if (/^[([{]$/.test(text)) depth++;
    else if (/^[)\]}]$/.test(text)) depth--;
    else if (text === "," && depth === 0) ends.push(at);
  });
  ends.push(words.length - 1);
  const terms: Term[] = [];
  // An operator may have a comma of its own, so a term runs up to the first that it can end at.
  for (let from = 0; from < words.length;) {
    const start = from;
    const readings = ends
      .filter((end) => end > start)
      .map((end) => () => [end, phrases.term(words.slice(start, end))] as const);
    const [end, term] = firstReading(readings, malformed);
    terms.push(term);
    from = end + 1;
  }
  return terms;
}
