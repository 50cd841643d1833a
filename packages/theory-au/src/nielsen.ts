/**
 * Nielsen's transformation of word equations, over integers.
 *
 * The letter 2k stands for the k-th symbol where that is not empty, and 2k + 1 where it may be. A system is a list of
 * words, of which each two make an equation.
 */
export type Word = readonly number[];
export type System = readonly Word[];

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

const isOpen = (letter: number): boolean => (letter & 1) === 1;

/** Moves such that each solution of the simplified, non-empty `system` follows one of them to a shorter solution. */
export function movesOf(system: System, alphabet: Alphabet): Move[] {
  const isVariable = (letter: number): boolean => alphabet.variable[letter >> 1];
  const isElement = (letter: number): boolean => !isOpen(letter) && !isVariable(letter);
  for (let side = 0; side < system.length; side++) {
    const word = system[side];
    const other = system[side ^ 1];
    if (other.length === 0) return [{ letter: word[0], word: [] }];
    if (word.length === 1 && isVariable(word[0]) && !other.includes(word[0])) return [{ letter: word[0], word: other }];
    for (const end of word.length > 0 ? [0, -1] : []) {
      const [a, b] = [word.at(end) as number, other.at(end) as number];
      if (!isElement(a) || !isElement(b)) continue;
      if (!alphabet.compatible(a >> 1, b >> 1)) return [];
      return [alphabet.vaguer(a >> 1, b >> 1) ? { letter: a, word: [b] } : { letter: b, word: [a] }];
    }
  }
  const heads = [system[0][0], system[1][0]];
  // Elements that may be empty are decided first, wherever they are, as until then they do not bound any length.
  const open = system.flat().find((letter) => isOpen(letter) && !isVariable(letter)) ?? heads.find(isOpen);
  if (open !== undefined) {
    return [
      { letter: open, word: [] },
      { letter: open, word: [open - 1] },
    ];
  }
  const [x, y] = isVariable(heads[0]) ? heads : heads.reverse();
  if (!isVariable(y) && !alphabet.compatible(x >> 1, y >> 1)) return [];
  const moves = [
    { letter: x, word: [y] },
    { letter: x, word: [y, x] },
  ];
  return isVariable(y) ? [...moves, { letter: y, word: [x, y] }] : moves;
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

/** Cancels equal ends and drops solved equations. Undefined if some equation cannot have sides of equal length. */
export function simplify(system: System, alphabet: Alphabet): System | undefined {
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
    if (!lengthsCanAgree(left, right, alphabet)) return undefined;
    result.push(left.slice(start, left.length - end), right.slice(start, right.length - end));
  }
  return result;
}

/** With each letter at its least length, the variables must be able to make up the difference. */
function lengthsCanAgree(left: Word, right: Word, alphabet: Alphabet): boolean {
  const coefficients = new Map<number, number>();
  let difference = 0;
  const count = (word: Word, sign: number): void => {
    for (const letter of word) {
      if (!isOpen(letter)) difference += sign;
      if (isOpen(letter) || alphabet.variable[letter >> 1])
        coefficients.set(letter, (coefficients.get(letter) ?? 0) + sign);
    }
  };
  count(left, 1);
  count(right, -1);
  let divisor = 0;
  let opposed = false;
  for (const coefficient of coefficients.values()) {
    opposed ||= coefficient * difference < 0;
    for (let rest = Math.abs(coefficient); rest > 0;) [divisor, rest] = [rest, divisor % rest];
  }
  return difference === 0 || (opposed && difference % divisor === 0);
}
