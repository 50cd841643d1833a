import type { Vector } from "./diophantine.js";

/** What the sum of the chosen vectors must be, for each unknown. */
export interface Bounds {
  /** At most 1. */
  readonly atomic: readonly boolean[];
  /** May be 0. */
  readonly optional: readonly boolean[];
}

const STEPS_PER_PAUSE = 20_000;
const UNTRIED = -1;
const PASSED = -2;

/**
 * Enumerates the subsets of a basis whose sum is within bounds, and no others.
 *
 * First each atomic unknown gets its one vector: an exact cover. Then come the free vectors, those with no atomic
 * unknown: all of them if `maximal`, and otherwise each subset that leaves no unknown at zero.
 */
export class Subsets {
  /** The present subset is the first `size` of these indices into the basis. */
  readonly chosen: number[] = [];
  size = 0;
  /** How many entries at the start of `chosen` are as they were in the last subset. */
  unchanged = 0;

  /** For each unknown, the number of chosen vectors that have it. */
  private readonly cover: number[];
  private readonly free: number[] = [];
  /** For each vector, its position in `free`; for each unknown, the last position that has it. */
  private readonly position: number[];
  private readonly lastChance: number[];
  /** The atomic unknowns in the order of the search, the vectors to try for each, and the one being tried. */
  private readonly order: number[];
  private readonly options: number[][];
  private readonly cursor: number[];
  private readonly passable: boolean[];
  private level = 0;
  private firstFree = -1;
  /** The unknowns that need a vector, can get no free one and have none yet; and how many one vector can serve. */
  private readonly needy: boolean[];
  private lacking = 0;
  private reach = 0;

  constructor(
    private readonly basis: readonly Vector[],
    private readonly bounds: Bounds,
    private readonly maximal: boolean,
  ) {
    const { atomic, optional } = bounds;
    this.cover = atomic.map(() => 0);
    this.lastChance = atomic.map(() => -1);
    const supply = atomic.map(() => 0);
    const solitary = atomic.map(() => 0);
    const atoms = basis.map(({ unknowns }) => unknowns.filter((unknown) => atomic[unknown]));
    this.position = basis.map(({ unknowns }, index) => {
      for (const unknown of atoms[index]) supply[unknown]++;
      if (atoms[index].length === 1) solitary[atoms[index][0]] = 1;
      if (atoms[index].length > 0) return -1;
      for (const unknown of unknowns) this.lastChance[unknown] = this.free.length;
      return this.free.push(index) - 1;
    });
    this.needy = atomic.map((isAtomic, unknown) => !isAtomic && !optional[unknown] && this.lastChance[unknown] < 0);
    // An optional unknown stands for an operand that may be the unit. If it has a vector to itself, taking none is an
    // instance of taking that one.
    this.passable = optional.map((isOptional, unknown) => isOptional && solitary[unknown] === 0);
    this.lacking = this.needy.filter(Boolean).length;

    // An unknown that has to share its vector with another goes before those that can do without, or they would take
    // its partners and fail late.
    this.order = [...atomic.keys()].filter((unknown) => atomic[unknown]);
    const ease = (unknown: number): number => (supply[unknown] === 0 ? -1 : solitary[unknown]);
    this.order.sort((a, b) => ease(a) - ease(b) || supply[a] - supply[b]);
    const levelOf = atomic.map(() => 0);
    this.order.forEach((unknown, level) => (levelOf[unknown] = level));
    this.options = this.order.map(() => []);
    this.cursor = this.order.map(() => UNTRIED);
    atoms.forEach((unknowns, index) => {
      if (unknowns.length === 0) return;
      this.options[unknowns.reduce((first, unknown) => Math.min(first, levelOf[unknown]), Infinity)].push(index);
      this.reach = Math.max(this.reach, basis[index].unknowns.filter((unknown) => this.needy[unknown]).length);
    });
  }

  /** Moves to the next subset. False at the end; undefined if it should be called again, having found none yet. */
  next(): boolean | undefined {
    if (this.firstFree >= 0) {
      this.unchanged = this.size;
      if (this.nextFree()) return true;
      this.firstFree = -1;
      this.level--;
    }
    for (let steps = 0; steps < STEPS_PER_PAUSE; steps++) {
      if (this.level < 0) return false;
      if (this.level < this.order.length) this.level += this.nextOption(this.level) ? 1 : -1;
      else if (this.lacking > 0) this.level--;
      else {
        this.firstFree = this.size;
        this.takeFreeFrom(0);
        return true;
      }
    }
    return undefined;
  }

  /** The options of a level are its vectors and then, for a passable unknown, none. */
  private nextOption(level: number): boolean {
    const unknown = this.order[level];
    const options = this.options[level];
    let at = this.cursor[level];
    this.cursor[level] = UNTRIED;
    if (at === PASSED) return false;
    if (at !== UNTRIED) this.drop();
    else if (this.lacking > (this.order.length - level) * this.reach) return false;
    if (this.cover[unknown] === 0) {
      while (++at < options.length) {
        if (!this.fits(options[at])) continue;
        this.take(options[at]);
        this.cursor[level] = at;
        return true;
      }
      if (!this.passable[unknown]) return false;
    }
    this.cursor[level] = PASSED;
    return true;
  }

  private fits(index: number): boolean {
    const { unknowns } = this.basis[index];
    for (let i = 0; i < unknowns.length; i++)
      if (this.cover[unknowns[i]] > 0 && this.bounds.atomic[unknowns[i]]) return false;
    return true;
  }

  /** Leaves out the last free vector that can be spared, and takes all after it. This never meets a dead end. */
  private nextFree(): boolean {
    while (this.size > this.firstFree) {
      const index = this.drop();
      if (this.maximal) continue;
      const { unknowns } = this.basis[index];
      const at = this.position[index];
      let i = 0;
      while (i < unknowns.length && (this.cover[unknowns[i]] > 0 || this.lastChance[unknowns[i]] > at)) i++;
      if (i < unknowns.length) continue;
      this.takeFreeFrom(at + 1);
      return true;
    }
    return false;
  }

  private takeFreeFrom(start: number): void {
    for (let at = start; at < this.free.length; at++) this.take(this.free[at]);
  }

  private take(index: number): void {
    this.chosen[this.size++] = index;
    const { unknowns } = this.basis[index];
    for (let i = 0; i < unknowns.length; i++)
      if (this.cover[unknowns[i]]++ === 0 && this.needy[unknowns[i]]) this.lacking--;
  }

  private drop(): number {
    const index = this.chosen[--this.size];
    if (this.size < this.unchanged) this.unchanged = this.size;
    const { unknowns } = this.basis[index];
    for (let i = 0; i < unknowns.length; i++)
      if (--this.cover[unknowns[i]] === 0 && this.needy[unknowns[i]]) this.lacking++;
    return index;
  }
}
