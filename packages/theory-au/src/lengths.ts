import { isOpen, type System, type Word } from "./word.js";

/** How many elements a letter may still have. */
export interface Range {
  least: number;
  most: number;
}

/** How many more times each letter occurs on the left of an equation than on its right. */
type Balance = ReadonlyMap<Range, number>;

/** Equations can raise each other's least lengths for ever. */
const ROUNDS = 3;

/** False only if the letters can have no lengths that make the two sides of each equation equally long. */
export function lengthsCanAgree(system: System, longest: (symbol: number) => number): boolean {
  return countsCanAgree(system, (letter) => ({ least: isOpen(letter) ? 0 : 1, most: longest(letter >> 1) }));
}

/**
 * False only if the two sides of some equation must differ in the number of their elements of one kind. `rangeOf` gives
 * a new range for that number in a letter. What one equation tells of it is used in the others.
 */
export function countsCanAgree(system: System, rangeOf: (letter: number) => Range): boolean {
  const ranges = new Map<number, Range>();
  /** The letters that count just once share a range. */
  const one = { least: 1, most: 1 };
  const balances: Balance[] = [];
  for (let side = 0; side < system.length; side += 2) {
    const balance = new Map<Range, number>();
    const count = (word: Word, sign: number): void => {
      for (const letter of word) {
        let range = ranges.get(letter) ?? rangeOf(letter);
        if (range.most === 0) continue;
        if (range.least === 1 && range.most === 1) range = one;
        else ranges.set(letter, range);
        balance.set(range, (balance.get(range) ?? 0) + sign);
      }
    };
    count(system[side], 1);
    count(system[side + 1], -1);
    balances.push(balance);
  }
  for (let round = balances.length > 1 ? ROUNDS : 1; round > 0; round--) {
    if (!balances.every((balance) => narrow(balance, 1) && narrow(balance, -1) && divides(balance))) return false;
  }
  return true;
}

/** Narrows the ranges so that the left side, or with a negative `sign` the right, need not be the longer. */
function narrow(balance: Balance, sign: number): boolean {
  let room = 0;
  for (const [{ least, most }, count] of balance)
    if (count !== 0) room -= sign * count * (sign * count > 0 ? least : most);
  if (room < 0 || room === Infinity) return room > 0;
  for (const [range, count] of balance) {
    const slack = Math.floor(room / Math.abs(count));
    if (sign * count > 0) range.most = Math.min(range.most, range.least + slack);
    else if (count !== 0) range.least = Math.max(range.least, range.most - slack);
  }
  return true;
}

/** With each letter at its least length, the difference must be a multiple of the step in which it can change. */
function divides(balance: Balance): boolean {
  let difference = 0;
  let divisor = 0;
  for (const [{ least, most }, count] of balance) {
    difference += count * least;
    for (let rest = least < most ? Math.abs(count) : 0; rest > 0;) [divisor, rest] = [rest, divisor % rest];
  }
  return difference === 0 || difference % divisor === 0;
}
