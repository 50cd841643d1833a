import { TermMap, variable, variablesOf, type Equation, type Term } from "@eunify/core";
import type { Word } from "../text/word.js";
import { firstReading, placesOf, type Phrases } from "./phrases.js";

/**
 * `equal` compares two normal forms. `match` matches `left` against the normal form of `right`, so `T : S` is the match of
 * a new variable of sort S. `part` matches it against `right` as that stands, once memberships have told its sort.
 */
export interface Condition extends Equation {
  readonly kind: "equal" | "match" | "part";
}

/** Reads conditions with `/\` between them. `after` is the word before them. */
export function readConditions(words: readonly Word[], after: Word, phrases: Phrases): Condition[] {
  const missing = (word: Word) => (): Error => phrases.source.error(word.at, `expected a condition after ${word.text}`);
  const ends = [...placesOf("/\\", words), words.length];
  const conditions: Condition[] = [];
  // From the right, as the longest tail that reads as one condition cannot take a sign from the one before.
  for (let end = words.length; ;) {
    const starts = [0, ...ends.map((at) => at + 1)].filter((start) => start < end).reverse();
    const last = end;
    const [start, condition] = firstReading(
      starts.map((from) => () => [from, readCondition(words.slice(from, last), phrases)] as const),
      missing(after),
    );
    conditions.unshift(condition);
    if (start === 0) return conditions;
    end = start - 1;
  }
}

function readCondition(words: readonly Word[], phrases: Phrases): Condition {
  const isTrue = (): Condition => {
    const { grammar, values } = phrases.module;
    const right = values.truth(true);
    if (right === undefined) throw phrases.source.error(words[0].at, "expected a condition with =, := or :");
    return { kind: "equal", left: phrases.term(words, grammar.sorts.kindOf(right.sort)), right };
  };
  const readings: (() => Condition)[] = [
    ...phrases.pairs(words, ":=").map((read) => (): Condition => ({ kind: "match", ...read() })),
    ...phrases.pairs(words, "=").map((read) => (): Condition => ({ kind: "equal", ...read() })),
    ...phrases.sortTests(words).map((read) => (): Condition => {
      const { term, sort } = read();
      return { kind: "match", left: variable(undefined, sort), right: term };
    }),
  ];
  const { grammar } = phrases.module;
  const isSign = ({ text }: Word): boolean => /^(:=?|=)$/.test(text) && !grammar.usage(grammar.lexicon.intern(text));
  if (readings.length === 0 || !words.some(isSign)) readings.push(isTrue);
  return firstReading(readings, () => phrases.source.error(words[0].at, "expected a condition"));
}

/** A variable that the conditions or `results` use before `patterns` or a match has bound it. */
export function findUnbound(
  patterns: readonly Term[],
  conditions: readonly Condition[],
  results: readonly Term[],
): Term | undefined {
  const bound = new TermMap<true>();
  const bind = (terms: readonly Term[]): void => variablesOf(terms).forEach((each) => bound.set(each, true));
  const find = (terms: readonly Term[]): Term | undefined => variablesOf(terms).find((each) => !bound.get(each));
  bind(patterns);
  for (const { kind, left, right } of conditions) {
    const unbound = find(kind === "equal" ? [left, right] : [right]);
    if (unbound !== undefined) return unbound;
    bind([left]);
  }
  return find(results);
}

export function mapCondition({ kind, left, right }: Condition, map: (term: Term) => Term): Condition {
  return { kind, left: map(left), right: map(right) };
}
