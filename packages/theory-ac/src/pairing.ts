import {
  equal,
  isSubsort,
  isVariable,
  type Context,
  type Family,
  type Operator,
  type Step,
  type Term,
} from "@eunify/core";
import { isElementary, members } from "@eunify/core/flat";

/** `Context.mayUnify` looks at the whole of a pattern of this size, so it tells exactly which concrete terms match. */
const LARGEST_PATTERN = 32;
const MOST_PATTERNS = 64;
const STEPS_PER_PAUSE = 20_000;
const UNPAIRED = -1;

/** One side of an equation: its elements in order, and the variable that takes what is left over. */
interface Side {
  readonly elements: readonly Term[];
  readonly rest: Term | undefined;
}

/**
 * The common case of taking entries out of a known collection, which needs no Diophantine solver. One side's elements
 * are concrete and distinct. The other's are made of constructors, and of variables that occur nowhere else. Pairing two
 * then cannot affect another pair, so the values can be read off. Undefined if the equation is not of this kind.
 */
export function pairElements(
  op: Operator,
  left: readonly Term[],
  right: readonly Term[],
  context: Context,
): Step | undefined {
  const first = sideOf(op, left, context);
  const second = first && sideOf(op, right, context);
  if (first === undefined || second === undefined) return undefined;
  const [patterns, known] = second.elements.every((each) => each.concrete) ? [first, second] : [second, first];
  if (patterns.elements.length > MOST_PATTERNS || !known.elements.every((each) => each.concrete)) return undefined;
  const isPattern = (term: Term): boolean =>
    term.size <= LARGEST_PATTERN && isFree(term, context) && !context.mayVanish(op, term);
  if (!patterns.elements.every(isPattern)) return undefined;
  // Equal elements would give equal unifiers, and with no variable in any, the general solver can promise more.
  if (known.elements.some((each, i) => i > 0 && equal(each, known.elements[i - 1]))) return undefined;
  if (patterns.elements.every((each) => each.concrete)) return undefined;

  const rests = [patterns.rest, known.rest].filter((rest) => rest !== undefined);
  if (rests.length > 0) {
    const fits = ({ sort }: Term): boolean => isSubsort(sort, rests[0].sort);
    if (!isElementary(op, rests, context) || !left.every(fits) || !right.every(fits)) return undefined;
  }
  const variables = [...rests];
  const firsts = patterns.elements.map((pattern) => {
    const first = variables.length;
    readOff(pattern, pattern, variables);
    return first;
  });
  if (new Set(variables).size < variables.length) return undefined;
  const pairings = (): Family => new Pairings(op, patterns, known, variables, [...firsts, variables.length], context);
  const alternatives = { [Symbol.iterator]: () => members(pairings())[Symbol.iterator]() };
  return { kind: "branch", alternatives, solved: true, rule: "pair elements" };
}

function sideOf(op: Operator, operands: readonly Term[], context: Context): Side | undefined {
  const spreads = operands.filter((operand) => context.maySpread(op, operand));
  const rest = spreads.at(0);
  if (rest === undefined) return { elements: operands, rest };
  if (spreads.length > 1 || !isVariable(rest) || !context.mayVanish(op, rest)) return undefined;
  return { elements: operands.filter((operand) => operand !== rest), rest };
}

function isFree(term: Term, context: Context): boolean {
  if (term.concrete || isVariable(term)) return true;
  return (
    term.op.kind === "symbol" && context.natureOf(term) === "free" && term.args.every((arg) => isFree(arg, context))
  );
}

/** Adds the subterms of `instance` that stand where `pattern` has variables. */
function readOff(pattern: Term, instance: Term, into: Term[]): void {
  if (pattern.ground) return;
  if (isVariable(pattern)) into.push(instance);
  for (let i = 0; i < pattern.args.length; i++) readOff(pattern.args[i], instance.args[i], into);
}

/**
 * Each way to pair patterns with known elements. Invariant: the patterns before `level` have made their choices.
 * The pieces start with the known elements, the patterns, and what the two rests have in common.
 */
class Pairings implements Family {
  readonly solved = true;
  readonly unit: Term | undefined;
  readonly pieces: Term[];
  readonly cells: number[] = [];
  readonly starts: number[] = [];
  readonly ends: number[] = [];
  /** For each pattern, the known elements that it matches, then perhaps `UNPAIRED`; and the index of its choice. */
  private readonly options: number[][] = [];
  private readonly cursor: number[] = [];
  /** For each option that has been tried, the first of the pieces that are the values of the pattern's variables. */
  private readonly firstPieces: number[][] = [];
  private readonly taken: Uint8Array;
  /** How many more patterns may stay unpaired. */
  private spare: number;
  private level = 0;

  /** `left` has the rests, and then the variables of each pattern, from its entry in `firsts` up to the next. */
  constructor(
    readonly op: Operator,
    private readonly patterns: Side,
    private readonly known: Side,
    readonly left: readonly Term[],
    private readonly firsts: readonly number[],
    context: Context,
  ) {
    this.unit = context.unitOf(op);
    this.pieces = known.elements.concat(patterns.elements);
    if (patterns.rest && known.rest) this.pieces.push(context.fresh(known.rest.sort));
    for (let i = 0; i < left.length; i++) {
      this.starts.push(i);
      this.ends.push(i + 1);
    }
    while (this.cells.length <= left.length + this.pieces.length) this.cells.push(0);
    this.taken = new Uint8Array(known.elements.length);
    this.spare = patterns.rest === undefined ? patterns.elements.length - known.elements.length : MOST_PATTERNS;
    for (const pattern of patterns.elements) {
      const options: number[] = [];
      context.tick(known.elements.length);
      known.elements.forEach((element, j) => context.mayUnify(pattern, element) && options.push(j));
      if (known.rest !== undefined) options.push(UNPAIRED);
      if (options.length === 0) this.level = -1;
      this.options.push(options);
      this.firstPieces.push(options.slice().fill(-1));
      this.cursor.push(-1);
    }
    if (this.spare < 0) this.level = -1;
  }

  next(): boolean | undefined {
    for (let steps = 0; steps < STEPS_PER_PAUSE; steps++) {
      if (this.level < 0) return false;
      if (this.level === this.options.length) {
        this.level--;
        this.fillRests();
        return true;
      }
      this.level += this.choose(this.level) ? 1 : -1;
    }
    return undefined;
  }

  /** Moves a pattern on to its next option. False if it has none. */
  private choose(level: number): boolean {
    const { taken, firsts, cells } = this;
    const options = this.options[level];
    let at = this.cursor[level];
    if (at >= 0 && options[at] === UNPAIRED) this.spare++;
    else if (at >= 0) taken[options[at]] = 0;
    do at++;
    while (at < options.length && (options[at] === UNPAIRED ? this.spare === 0 : taken[options[at]] === 1));
    this.cursor[level] = at < options.length ? at : -1;
    if (at === options.length) return false;
    if (options[at] === UNPAIRED) this.spare--;
    else taken[options[at]] = 1;
    let piece = this.firstPieces[level][at];
    if (piece < 0) piece = this.addValues(level, at);
    for (let i = firsts[level]; i < firsts[level + 1]; i++) cells[i] = piece++;
    return true;
  }

  private addValues(level: number, at: number): number {
    const pattern = this.patterns.elements[level];
    const option = this.options[level][at];
    const first = (this.firstPieces[level][at] = this.pieces.length);
    readOff(pattern, option === UNPAIRED ? pattern : this.known.elements[option], this.pieces);
    return first;
  }

  /** The elements are in order, and a new variable comes after them all. */
  private fillRests(): void {
    const { patterns, known, options, cursor, taken, cells, starts, ends } = this;
    const shared = taken.length + cursor.length;
    let rest = 0;
    let end = this.left.length;
    if (patterns.rest !== undefined) {
      starts[rest] = end;
      for (let j = 0; j < taken.length; j++) if (taken[j] === 0) cells[end++] = j;
      if (known.rest !== undefined) cells[end++] = shared;
      ends[rest++] = end;
    }
    if (known.rest !== undefined) {
      starts[rest] = end;
      for (let i = 0; i < cursor.length; i++) if (options[i][cursor[i]] === UNPAIRED) cells[end++] = taken.length + i;
      if (patterns.rest !== undefined) cells[end++] = shared;
      ends[rest] = end;
    }
  }
}
