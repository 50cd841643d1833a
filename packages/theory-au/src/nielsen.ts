// Nielsen's transformation of word equations.
import { lengthsCanAgree } from "./lengths.js";
import { isOpen, type System, type Word } from "./word.js";

/** The index of the first letter of a word, or of its last. */
export type End = 0 | -1;

export interface Alphabet {
  /** For each symbol, whether it may be longer than one element. */
  readonly variable: readonly boolean[];
  /** Whether two elements may be equal, or the variable `a` may contain the element `b`. */
  compatible(a: number, b: number): boolean;
  /** Whether the element `a` says less than `b`, and so should give way to it. */
  vaguer(a: number, b: number): boolean;
}

/** A replacement of one letter throughout the system. A variable's name is reused for what is left of it. */
export interface Move {
  readonly letter: number;
  readonly word: Word;
}

/**
 * Moves such that each solution of the simplified, non-empty `system` follows one of them to a shorter solution. A
 * variable that `isSorted` is given no word with a letter that may be empty, as the sort of such a word is not known.
 */
export function movesOf(system: System, alphabet: Alphabet, from: End, isSorted: (symbol: number) => boolean): Move[] {
  const isVariable = (letter: number): boolean => alphabet.variable[letter >> 1];
  const isElement = (letter: number): boolean => !isOpen(letter) && !isVariable(letter);
  for (let side = 0; side < system.length; side++) {
    const word = system[side];
    const other = system[side ^ 1];
    if (other.length === 0) return [{ letter: word[0], word: [] }];
    if (word.length === 1 && isVariable(word[0]) && !other.includes(word[0])) {
      const open = isSorted(word[0] >> 1) ? other.find(isOpen) : undefined;
      return open === undefined ? [{ letter: word[0], word: other }] : decide(open);
    }
    for (const end of word.length > 0 ? [0, -1] : []) {
      const [a, b] = [word.at(end) as number, other.at(end) as number];
      if (!isElement(a) || !isElement(b)) continue;
      if (!alphabet.compatible(a >> 1, b >> 1)) return [];
      return [alphabet.vaguer(a >> 1, b >> 1) ? { letter: a, word: [b] } : { letter: b, word: [a] }];
    }
  }
  // An equation that is sure to be solved goes first.
  const isFinite = (word: Word, side: number): boolean =>
    side % 2 === 0 && hasLinearSide(word, system[side + 1], alphabet);
  const first = system.length > 2 ? Math.max(system.findIndex(isFinite), 0) : 0;
  const heads = [system[first].at(from), system[first + 1].at(from)] as number[];
  // Elements that may be empty are decided first, wherever they are, as until then they do not bound any length.
  const open = system.flat().find((letter) => isOpen(letter) && !isVariable(letter)) ?? heads.find(isOpen);
  if (open !== undefined) return decide(open);
  const [x, y] = isVariable(heads[0]) ? heads : heads.reverse();
  if (!isVariable(y) && !alphabet.compatible(x >> 1, y >> 1)) return [];
  const longer = (letter: number, part: number): Move => ({
    letter,
    word: from === 0 ? [part, letter] : [letter, part],
  });
  const moves = [{ letter: x, word: [y] }, longer(x, y)];
  return isVariable(y) ? [...moves, longer(y, x)] : moves;
}

function decide(open: number): Move[] {
  return [
    { letter: open, word: [] },
    { letter: open, word: [open - 1] },
  ];
}

export function applyMove(system: System, move: Move): System {
  return system.map((word) => {
    const result: number[] = [];
    for (const letter of word) {
      if (letter !== move.letter) result.push(letter);
      else for (const each of move.word) result.push(each);
    }
    return result;
  });
}

/** Cancels equal ends and drops solved equations. Undefined if the sides cannot be of equal lengths. */
export function simplify(system: System, alphabet: Alphabet): System | undefined {
  const longest = (symbol: number): number => (alphabet.variable[symbol] ? Infinity : 1);
  const result: Word[] = [];
  for (let side = 0; side < system.length; side += 2) {
    const left = system[side];
    const right = system[side + 1];
    const shorter = Math.min(left.length, right.length);
    let start = 0;
    let end = 0;
    while (start < shorter && left[start] === right[start]) start++;
    while (start + end < shorter && left[left.length - 1 - end] === right[right.length - 1 - end]) end++;
    if (left.length === right.length && start === shorter) continue;
    result.push(left.slice(start, left.length - end), right.slice(start, right.length - end));
  }
  return lengthsCanAgree(result, longest) ? result : undefined;
}

/**
 * Whether the variables of one side occur just once in the equation. Each move at an end then takes a letter from that
 * side, or leaves its length and takes one from the other, so the equation has finitely many unifiers.
 */
export function hasLinearSide(left: Word, right: Word, alphabet: Alphabet): boolean {
  const counts = new Map<number, number>();
  for (const letter of left.concat(right)) counts.set(letter, (counts.get(letter) ?? 0) + 1);
  const isSingle = (letter: number): boolean => !alphabet.variable[letter >> 1] || counts.get(letter) === 1;
  return left.every(isSingle) || right.every(isSingle);
}
