import type { Term } from "@eunify/core";

/** The characters that are tokens by themselves. Each one's index is its token. */
export const SPECIALS = "(),[]{}";

export const OPEN = 0;
export const CLOSE = 1;
export const COMMA = 2;
export const OPEN_BRACKET = 3;
export const CLOSE_BRACKET = 4;
export const OPEN_BRACE = 5;
export const CLOSE_BRACE = 6;
export const END = 7;
export const UNIFIES = 8;
export const MATCHES = 9;
export const AND = 10;
/** Stands for a whole call that a `CallReader` has built. No text has its name, which holds a space. */
export const BUILT = 11;

/** Tokens `from` up to `to`, each with its offset in the text. `starts[to]` is where the phrase ends. */
export interface Phrase {
  readonly ids: Int32Array;
  readonly starts: Int32Array;
  readonly from: number;
  readonly to: number;
  /** Has the terms of the `BUILT` tokens. Undefined if there is none. */
  readonly calls?: { readonly terms: readonly Term[] };
}

/** How many words a lexicon may gather before it is exchanged for a new one. */
export const KEPT_WORDS = 50_000;

const CACHE_BITS = 12;
/** Up to this length, no two ASCII words have the same hash. */
const EXACT_LENGTH = 4;
export const HASH_BASE = 131;

/** Numbers the distinct tokens of one text. */
export class Lexicon {
  readonly names: string[] = [...SPECIALS, "", "=?", "<=?", "/\\", "a call"];
  private readonly ids = new Map<string, number>(this.names.map((name, id) => [name, id]));
  /** Triples of hash, length and token, padded to four: the word that last came to each slot. */
  private readonly cache = new Int32Array(4 << CACHE_BITS);

  intern(name: string): number {
    let id = this.ids.get(name);
    if (id === undefined) this.ids.set(name, (id = this.names.push(name) - 1));
    return id;
  }

  /** `intern` for any stretch of `text`. */
  internBetween(text: string, start: number, end: number): number {
    let hash = 0;
    for (let at = start; at < end; at++) {
      const code = text.charCodeAt(at);
      if (code > 127) return this.intern(text.slice(start, end));
      hash = (Math.imul(hash, HASH_BASE) + code) | 0;
    }
    return this.internAt(text, start, end - start, hash);
  }

  /** `intern` for an ASCII stretch of `text`, hashed in base `HASH_BASE`. It makes no string for a recent word. */
  internAt(text: string, start: number, length: number, hash: number): number {
    const { cache } = this;
    const slot = (Math.imul(hash, 0x9e3779b1) >>> (32 - CACHE_BITS)) << 2;
    if (cache[slot] === hash && cache[slot + 1] === length) {
      const id = cache[slot + 2];
      if (length <= EXACT_LENGTH || standsAt(text, start, this.names[id])) return id;
    }
    cache[slot] = hash;
    cache[slot + 1] = length;
    return (cache[slot + 2] = this.intern(text.slice(start, start + length)));
  }
}

function standsAt(text: string, start: number, word: string): boolean {
  for (let i = 0; i < word.length; i++) if (text.charCodeAt(start + i) !== word.charCodeAt(i)) return false;
  return true;
}
