import type { Clock, Equation, EunifyError, Sort, Term } from "@eunify/core";
import type { Source } from "@eunify/core/language";
import type { Module } from "../module/module.js";
import { isInputError } from "../text/errors.js";
import type { Word } from "../text/word.js";

/** The places of `text` among `words`, outside parentheses. */
export function placesOf(text: string, words: readonly Word[]): number[] {
  const places: number[] = [];
  let depth = 0;
  words.forEach((word, index) => {
    if (word.text === "(") depth++;
    else if (word.text === ")") depth--;
    else if (depth === 0 && word.text === text) places.push(index);
  });
  return places;
}

/**
 * The first of `readings` that succeeds. A module may have operators such as `_=_` or `_/\_`, so a sign may or may not
 * part two terms. If all fail, the error is the one that came furthest.
 */
export function firstReading<T>(readings: Iterable<() => T>, none: () => Error): T {
  let best: EunifyError | undefined;
  for (const reading of readings) {
    try {
      return reading();
    } catch (error) {
      if (!isInputError(error)) throw error;
      if (best === undefined || isFurther(error, best)) best = error;
    }
  }
  throw best ?? none();
}

function isFurther({ place: a }: EunifyError, { place: b }: EunifyError): boolean {
  return a !== undefined && b !== undefined && (a.line - b.line || a.column - b.column) > 0;
}

/** Reads the parts of statements and conditions, in one module. The words given to a method are never none. */
export class Phrases {
  constructor(
    readonly module: Module,
    readonly source: Source,
    private readonly clock: Clock,
  ) {}

  term(words: readonly Word[], kind?: Sort): Term {
    return this.module.parser.term(words, kind, this.clock);
  }

  /** For each `sign` among the words, the reading as two terms of one kind with that between them. */
  pairs(words: readonly Word[], sign: string): (() => Equation)[] {
    return placesOf(sign, words).map((at) => () => {
      if (at === 0 || at === words.length - 1)
        throw this.source.error(words[at].at, `expected a term on each side of ${sign}`);
      return this.module.parser.pair(words.slice(0, at), words.slice(at + 1), this.clock);
    });
  }

  /** The readings as `TERM : SORT`. */
  sortTests(words: readonly Word[]): (() => { term: Term; sort: Sort })[] {
    const { sorts } = this.module.grammar;
    const at = placesOf(":", words).at(-1) ?? 0;
    if (at === 0 || at === words.length - 1) return [];
    const name = words.slice(at + 1).reduce((text, word) => text + word.text, "");
    const reading = (): { term: Term; sort: Sort } => {
      const sort = sorts.find(name);
      if (sort === undefined) throw this.source.error(words[at + 1].at, sorts.unknown(name));
      return { term: this.term(words.slice(0, at), sorts.kindOf(sort)), sort };
    };
    return [reading];
  }
}
