import { CLOSE, CLOSE_BRACE, CLOSE_BRACKET, OPEN_BRACE, OPEN_BRACKET, type Phrase } from "../text/lexicon.js";
import type { Grammar } from "./grammar.js";

const MOST_TOKENS = 256;

/** The phrase with one token for each of `X:List{Nat}`, `X:[Nat]` and the `.List{Nat}` after a parenthesis. */
export function joinSortNames(grammar: Grammar, phrase: Phrase): Phrase {
  if (!hasOpener(phrase)) return phrase;
  const { lexicon, sorts } = grammar;
  const ids = phrase.ids.slice(0, phrase.to);
  const starts = phrase.starts.slice(0, phrase.to + 1);
  let to = phrase.from;
  for (let at = phrase.from; at < phrase.to; at++, to++) {
    ids[to] = phrase.ids[at];
    starts[to] = phrase.starts[at];
    const opener = at + 1 < phrase.to ? phrase.ids[at + 1] : undefined;
    if (opener !== OPEN_BRACE && opener !== OPEN_BRACKET) continue;
    let word = lexicon.names[ids[to]];
    const qualifies = word.startsWith(".") && to > phrase.from && ids[to - 1] === CLOSE;
    const mark = qualifies ? 1 : word.lastIndexOf(":") + 1;
    if ((mark < 2 && !qualifies) || (opener === OPEN_BRACKET) !== (mark === word.length)) continue;
    // The longest name that is a sort wins. If none is, the first is kept for the error, unless the word is known.
    let known = grammar.usage(ids[to]) !== undefined;
    const last = Math.min(phrase.to, at + MOST_TOKENS);
    for (let next = at + 1, depth = 0; next < last && (depth > 0 || phrase.ids[next] === opener); next++) {
      const token = phrase.ids[next];
      word += lexicon.names[token];
      if (token === opener) depth++;
      else if (token === (opener === OPEN_BRACE ? CLOSE_BRACE : CLOSE_BRACKET) && --depth === 0) {
        if (known && sorts.find(word.slice(mark)) === undefined) continue;
        ids[to] = lexicon.intern(word);
        known = true;
        at = next;
      }
    }
  }
  starts[to] = phrase.starts[phrase.to];
  return { ids, starts, from: phrase.from, to, calls: phrase.calls };
}

function hasOpener({ ids, from, to }: Phrase): boolean {
  for (let at = from; at < to; at++) if (ids[at] === OPEN_BRACE || ids[at] === OPEN_BRACKET) return true;
  return false;
}
