import { isOpen, type System, type Word } from "./word.js";

/** The lengths that a letter may still have. */
interface Range {
  least: number;
  most: number;
}

/** How many more times each letter occurs on the left of an equation than on its right. */
type Balance = ReadonlyMap<Range, number>;

/** Equations can raise each other's least lengths for ever. */
const ROUNDS = 3;

/**
 * False only if the letters can have no lengths that make the two sides of each equation equally long. What one equation
 * tells of a length is used in the others.
 */
export function lengthsCanAgree(system: System, longest: (symbol: number) => number): boolean {
  const ranges: Range[] = [];
  const balances: Balance[] = [];
  for (let side = 0; side < system.length; side += 2) {
    const balance = new Map<Range, number>();
    const count = (word: Word, sign: number): void => {
      for (const letter of word) {
        const most = longest(letter >> 1);
        const least = isOpen(letter) ? 0 : 1;
        // All letters of just one element are counted together.
        const range = (ranges[most === least ? 0 : letter + 1] ??= { least, most });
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
