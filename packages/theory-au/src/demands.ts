import { ANY, isSubsort, type Context, type Equation, type Operator, type Sort, type Term } from "@eunify/core";
import { countsCanAgree, lengthsCanAgree } from "./lengths.js";
import type { Move } from "./nielsen.js";
import type { Refinement } from "./states.js";
import type { Symbols } from "./symbols.js";
import { widest, WordSorts } from "./word-sorts.js";
import { isOpen, type System, type Word } from "./word.js";

/** What the moves so far ask of the symbols, beyond the equations that are left. */
interface Demand {
  /** A sort that each element must have, and what is left of each variable. */
  readonly sorts: readonly Sort[];
  /** For each element, the first that it has been made equal to, or `UNIT`. */
  readonly leaders: readonly number[];
  /** For each symbol, the set of elements that are too large to occur in it, as `f(X)` is for any part of `X`. */
  readonly larger: readonly bigint[];
}

const UNIT = -1;
/** What a search for the elements' unifier counts for, in letters. */
const SEARCH_COST = 100;
/** How many of the elements without variables are counted on both sides. */
const MOST_COUNTED = 4;

/**
 * Follows sorts and equal elements along Nielsen's moves, so that a move that no solution makes is dropped. With
 * `_+_ : One One -> Two`, the move `X := a + X` takes `X : Two` to `X : One`, and cannot be made again.
 */
export class Demands implements Refinement {
  cost = 0;
  /** False where sorts allow every word and all elements are known, so that each path to the solved system is a solution. */
  readonly mayRuleOut: boolean;
  private readonly words: WordSorts;
  private readonly counted: readonly number[];
  private readonly all: Demand[] = [];
  private readonly numbers = new Map<string, number>();
  private readonly solvable = new Map<string, boolean>();

  constructor(
    private readonly op: Operator,
    private readonly symbols: Symbols,
    private readonly context: Context,
  ) {
    const words = (this.words = new WordSorts(op, context));
    const { terms, variable } = symbols;
    const holdsAll = (sort: Sort): boolean => words.isClosed(sort) && terms.every((term) => isSubsort(term.sort, sort));
    const sorts = terms.map(({ sort }, i) =>
      variable[i] && words.areLawful && !holdsAll(sort) ? words.declared(sort) : ANY,
    );
    this.counted = terms.flatMap((term, i) => (term.concrete ? [i] : [])).slice(0, MOST_COUNTED);
    this.mayRuleOut = terms.some((term, i) => (variable[i] ? sorts[i] !== ANY : !term.concrete));
    this.numberOf({ sorts, leaders: terms.map((_, i) => i), larger: symbols.enclosingElements() });
  }

  isSorted(demand: number, symbol: number): boolean {
    return this.all[demand].sorts[symbol] !== ANY;
  }

  after(demand: number, { letter, word }: Move, system: System): number[] {
    const { variable } = this.symbols;
    const symbol = letter >> 1;
    if (!this.counted.every((element) => this.occurrencesCanAgree(system, element))) return [];
    const before = this.all[demand];
    let { leaders } = before;
    if (!variable[symbol]) {
      const pair = [leaders[symbol], word.length === 0 ? UNIT : leaders[word[0] >> 1]];
      leaders = leaders.map((leader) => (pair.includes(leader) ? Math.min(pair[0], pair[1]) : leader));
    }
    const larger = before.larger.slice();
    for (const part of word) if (variable[part >> 1] || !isOpen(part)) larger[part >> 1] |= larger[symbol];
    const isInItself = (set: bigint, i: number): boolean =>
      set !== 0n &&
      !variable[i] &&
      leaders.some((leader, j) => leader === leaders[i] && ((set >> BigInt(j)) & 1n) === 1n);
    if (larger.some(isInItself)) return [];
    const ways = variable[symbol]
      ? this.spread(word, before.sorts[symbol], before.sorts.with(symbol, ANY))
      : [before.sorts];
    // A variable that has left the system is forgotten, so that states do not differ by it.
    const present = new Set(system.flat().map((each) => each >> 1));
    const isGone = (i: number): boolean => variable[i] && !present.has(i);
    for (let i = 0; i < larger.length; i++) if (isGone(i)) larger[i] = 0n;
    const kept = ways.map((sorts) => sorts.map((sort, i) => (isGone(i) ? ANY : sort)));
    return widest(kept)
      .filter((sorts) => this.lengthsCanAgree(system, sorts))
      .map((sorts) => this.numberOf({ sorts, leaders, larger }))
      .filter((number) => number >= 0);
  }

  private occurrencesCanAgree(system: System, element: number): boolean {
    const { symbols } = this;
    return countsCanAgree(system, (letter) => {
      const symbol = letter >> 1;
      if (symbol === element) return { least: isOpen(letter) ? 0 : 1, most: 1 };
      return { least: 0, most: !symbols.compatible(symbol, element) ? 0 : symbols.variable[symbol] ? Infinity : 1 };
    });
  }

  private lengthsCanAgree(system: System, sorts: readonly Sort[]): boolean {
    const longest = (symbol: number): number => (this.symbols.variable[symbol] ? this.words.longest(sorts[symbol]) : 1);
    return lengthsCanAgree(system, longest);
  }

  /** The ways to narrow `sorts` so that `word` has `sort`. They are found from its last letter to its first. */
  private spread(word: Word, sort: Sort, sorts: readonly Sort[]): (readonly Sort[])[] {
    if (sort === ANY || word.length === 0 || word.some(isOpen)) return [sorts];
    // Each row has one more sort at its end: that of the part of the word that is still to be done.
    let rows: (readonly Sort[])[] = [[...sorts, sort]];
    for (let i = word.length - 1; i >= 0; i--) {
      const symbol = word[i] >> 1;
      const narrowed = rows.flatMap((row) => {
        const whole = row[sorts.length];
        return (i === 0 ? [[ANY, whole]] : this.words.splitsOf(whole)).flatMap(([front, last]) =>
          this.narrow(symbol, row[symbol], last).map((each) => row.with(symbol, each).with(-1, front)),
        );
      });
      this.context.tick(narrowed.length * (narrowed.length + sorts.length));
      rows = widest(narrowed);
    }
    return rows.map((row) => row.slice(0, -1));
  }

  private narrow(symbol: number, present: Sort, wanted: Sort): Sort[] {
    const term = this.symbols.terms[symbol];
    if (this.symbols.variable[symbol]) return this.words.meet(present, wanted);
    if (isSubsort(term.sort, wanted)) return [present];
    return term.concrete ? [] : this.words.meet(present, wanted);
  }

  /** The number of a demand, or -1 if the elements cannot meet it. */
  private numberOf(demand: Demand): number {
    const key = `${demand.sorts.map(({ id }) => id).join()} ${demand.leaders.join()} ${demand.larger.join()}`;
    let number = this.numbers.get(key);
    if (number === undefined) {
      this.cost += demand.sorts.length;
      this.numbers.set(key, (number = this.elementsCanMeet(demand) ? this.all.push(demand) - 1 : -1));
    }
    return number;
  }

  private elementsCanMeet({ sorts, leaders }: Demand): boolean {
    const { op, symbols, context } = this;
    const { terms, variable } = symbols;
    const key = `${sorts.map(({ id }, i) => (variable[i] ? 0 : id)).join()} ${leaders.join()}`;
    let found = this.solvable.get(key);
    if (found !== undefined) return found;
    const equations: Equation[] = [];
    terms.forEach((left, i) => {
      if (variable[i]) return;
      if (leaders[i] !== i)
        equations.push({ left, right: leaders[i] === UNIT ? (context.unitOf(op) as Term) : terms[leaders[i]] });
      if (sorts[i] !== ANY) equations.push({ left, right: context.fresh(sorts[i]) });
    });
    found = true;
    if (equations.length > 0) {
      this.cost += SEARCH_COST;
      const solutions = context.solveApart({ equations });
      found = solutions.take() !== undefined || solutions.status !== "complete";
    }
    this.solvable.set(key, found);
    return found;
  }
}
