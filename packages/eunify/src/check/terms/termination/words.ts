import { TermMap, type Term } from "@eunify/core";
import type { Descent } from "./shapes.js";

/**
 * Whether all rules rewrite words of constants, over one associative operator, to words that are shorter, or as long and
 * earlier in a dictionary. The letters may be in any order, and words may be read from either end.
 */
export function shortensWords(descents: readonly Descent[]): boolean {
  const op = descents.find(({ left }) => left.op.attributes.assoc)?.left.op;
  if (op === undefined || op.attributes.comm) return false;
  const unit = op.attributes.unit?.();
  const lettersOf = (word: Term): readonly Term[] => (word.op === op ? word.args : word.op === unit?.op ? [] : [word]);
  const rules = descents.flatMap(({ left, smaller }) => smaller.map((right) => [lettersOf(left), lettersOf(right)]));
  const isLetter = ({ op: { kind }, args }: Term): boolean => kind !== "variable" && args.length === 0;
  if (!rules.flat(2).every(isLetter) || rules.some(([left, right]) => left.length < right.length)) return false;
  const even = rules.filter(([left, right]) => left.length === right.length);
  return [even, even.map((sides) => sides.map((word) => word.toReversed()))].some(hasAlphabet);
}

/** Whether the letters have an order in which each first word comes after the second. */
function hasAlphabet(rules: readonly (readonly Term[])[][]): boolean {
  const numbers = new TermMap<number>();
  let count = 0;
  const numberOf = (letter: Term): number => {
    if (numbers.get(letter) === undefined) numbers.set(letter, count++);
    return numbers.get(letter) as number;
  };
  let demands: (readonly [later: number, earlier: number])[] = [];
  for (const [left, right] of rules) {
    const at = left.findIndex((letter, i) => numberOf(letter) !== numberOf(right[i]));
    if (at < 0) return false;
    demands.push([numberOf(left[at]), numberOf(right[at])]);
  }
  // A letter that need not follow any other can come first.
  for (let before = Infinity; demands.length < before;) {
    before = demands.length;
    const following = new Set(demands.map(([later]) => later));
    demands = demands.filter(([, earlier]) => following.has(earlier));
  }
  return demands.length === 0;
}
