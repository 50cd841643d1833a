import {
  equal,
  isSubsort,
  isVariable,
  type Alternative,
  type Context,
  type Operator,
  type Step,
  type Term,
} from "@eunify/core";
import { applyFlat, isElementary } from "@eunify/core/flat";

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
  const [first, second] = [sideOf(op, left, context), sideOf(op, right, context)];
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
  const starts = patterns.elements.map((pattern) => {
    const start = variables.length;
    readOff(pattern, pattern, variables, start);
    return start;
  });
  if (new Set(variables).size < variables.length) return undefined;
  const alternatives = { [Symbol.iterator]: () => new Pairings(op, patterns, known, variables, starts, context) };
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

/** Writes the subterms of `instance` that stand where `pattern` has variables, from `start` on, and gives the end. */
function readOff(pattern: Term, instance: Term, into: Term[], start: number): number {
  if (pattern.ground) return start;
  if (isVariable(pattern)) into[start++] = instance;
  for (let i = 0; i < pattern.args.length; i++) start = readOff(pattern.args[i], instance.args[i], into, start);
  return start;
}

/** Each way to pair patterns with known elements. Invariant: the patterns before `level` have made their choices. */
class Pairings implements Iterator<Alternative | undefined> {
  private readonly result: IteratorYieldResult<Alternative>;
  private readonly values: Term[];
  private readonly unit: Term | undefined;
  /** What the two rests have in common. */
  private readonly shared: Term | undefined;
  /** For each pattern, the known elements that it matches, then perhaps `UNPAIRED`; and the index of its choice. */
  private readonly options: number[][] = [];
  private readonly cursor: number[] = [];
  private readonly taken: Uint8Array;
  /** How many more patterns may stay unpaired. */
  private spare: number;
  private level = 0;

  /** `variables` are the rests, and then those of each pattern, from its entry in `starts` on. */
  constructor(
    private readonly op: Operator,
    private readonly patterns: Side,
    private readonly known: Side,
    variables: readonly Term[],
    private readonly starts: readonly number[],
    context: Context,
  ) {
    this.values = variables.slice();
    this.result = { done: false, value: { left: variables, right: this.values } };
    this.unit = context.unitOf(op);
    this.shared = patterns.rest && known.rest && context.fresh(known.rest.sort);
    this.taken = new Uint8Array(known.elements.length);
    this.spare = patterns.rest === undefined ? patterns.elements.length - known.elements.length : MOST_PATTERNS;
    for (const pattern of patterns.elements) {
      const options: number[] = [];
      context.tick(known.elements.length);
      known.elements.forEach((element, j) => context.mayUnify(pattern, element) && options.push(j));
      if (known.rest !== undefined) options.push(UNPAIRED);
      if (options.length === 0) this.level = -1;
      this.options.push(options);
      this.cursor.push(-1);
    }
    if (this.spare < 0) this.level = -1;
  }

  next(): IteratorResult<Alternative | undefined> {
    for (let steps = 0; steps < STEPS_PER_PAUSE; steps++) {
      if (this.level < 0) return { done: true, value: undefined };
      if (this.level === this.options.length) {
        this.level--;
        this.fillRests();
        return this.result;
      }
      this.level += this.choose(this.level) ? 1 : -1;
    }
    return { done: false, value: undefined };
  }

  /** Moves a pattern on to its next option. False if it has none. */
  private choose(level: number): boolean {
    const { taken } = this;
    const options = this.options[level];
    let at = this.cursor[level];
    if (at >= 0 && options[at] === UNPAIRED) this.spare++;
    else if (at >= 0) taken[options[at]] = 0;
    do at++;
    while (at < options.length && (options[at] === UNPAIRED ? this.spare === 0 : taken[options[at]] === 1));
    this.cursor[level] = at < options.length ? at : -1;
    if (at === options.length) return false;
    const pattern = this.patterns.elements[level];
    if (options[at] === UNPAIRED) this.spare--;
    else taken[options[at]] = 1;
    readOff(
      pattern,
      options[at] === UNPAIRED ? pattern : this.known.elements[options[at]],
      this.values,
      this.starts[level],
    );
    return true;
  }

  private fillRests(): void {
    const { patterns, known, options, cursor, taken } = this;
    let slot = 0;
    if (patterns.rest !== undefined) {
      const operands: Term[] = [];
      for (let j = 0; j < taken.length; j++) if (taken[j] === 0) operands.push(known.elements[j]);
      this.values[slot++] = this.sum(operands);
    }
    if (known.rest !== undefined) {
      const operands: Term[] = [];
      for (let i = 0; i < cursor.length; i++)
        if (options[i][cursor[i]] === UNPAIRED) operands.push(patterns.elements[i]);
      this.values[slot] = this.sum(operands);
    }
  }

  /** The operands are in order, and a new variable comes after them all. */
  private sum(operands: Term[]): Term {
    if (this.shared !== undefined) operands.push(this.shared);
    return applyFlat(this.op, operands, this.unit);
  }
}
