import { hasSort, isIdempotent, type Assignment, type Model, type Pattern, type Value } from "./model.js";

export type Goal = readonly [pattern: Pattern, value: Value];

/** Brute-force matching of patterns against ground values, by trying every way in which a value can come about. */
export class Matcher {
  /** Whether a variable had to be guessed from the pool, so that a larger pool may find more. */
  guessed = false;

  constructor(
    private readonly model: Model,
    private readonly pool: readonly Value[],
    private budget: number,
  ) {}

  /** Whether a search was given up. */
  get exhausted(): boolean {
    return this.budget < 0;
  }

  /** Offers `accept` each assignment that meets the goals and fills the slots of `others`, until it takes one. */
  search(goals: readonly Goal[], others: readonly Pattern[], accept: (assignment: Assignment) => boolean): boolean {
    const assignment: Assignment = [];
    const isOpen = (pattern: Pattern): boolean => pattern.slots.some((slot) => assignment[slot] === undefined);

    const assign = (slot: number, value: Value, rest: readonly Goal[]): boolean => {
      assignment[slot] = value;
      const found = meet(rest);
      assignment[slot] = undefined;
      return found;
    };

    const guess = (pattern: Pattern, rest: readonly Goal[]): boolean => {
      if (pattern.kind === "call") return guess(pattern.args.filter(isOpen)[0], rest);
      this.guessed = true;
      return (
        pattern.kind === "slot" &&
        this.pool.some((value) => hasSort(value, pattern.sort) && assign(pattern.slots[0], value, rest))
      );
    };

    const cost = (pattern: Pattern): number => {
      if (pattern.kind !== "call") return 0;
      const open = pattern.slots.filter((slot) => assignment[slot] === undefined).length;
      return this.model.isOpaque(pattern.op) ? 1000 + open : pattern.op.plain ? 0 : open;
    };

    const meet = (pending: readonly Goal[]): boolean => {
      if (--this.budget < 0) return false;
      const open: Goal[] = [];
      for (const goal of pending) {
        if (isOpen(goal[0])) open.push(goal);
        else if (this.model.evaluate(goal[0], assignment) !== goal[1]) return false;
      }
      if (open.length === 0) {
        const unfilled = others.find(isOpen);
        return unfilled === undefined ? accept(assignment) : guess(unfilled, []);
      }
      const goal = open.reduce((best, each) => (cost(each[0]) < cost(best[0]) ? each : best));
      const rest = open.filter((each) => each !== goal);
      const [pattern, value] = goal;
      if (pattern.kind === "slot") return hasSort(value, pattern.sort) && assign(pattern.slots[0], value, rest);
      if (pattern.kind === "value" || this.model.isOpaque(pattern.op)) return guess(pattern, open);
      if (pattern.op.attributes.comm && new Set(value.args).size + value.args.length / 4 > 14) this.budget = -1;
      if (isIdempotent(pattern.op) && value.args.length > 8) this.budget = -1;
      if (this.exhausted) return false;
      return this.model
        .preimages(pattern.op, value)
        .some((args) => meet([...args.map((arg, i): Goal => [pattern.args[i], arg]), ...rest]));
    };

    return meet(goals);
  }
}
