// Matching modulo the axioms, by trying every way to share out the subject. It knows no unification algorithm.
import type { Algebra, Value } from "./algebra.js";
import type { Operator } from "./syntax.js";

type Goal = readonly [pattern: Value, subject: Value];

const STEPS = 200_000;

/**
 * Whether one substitution takes each pattern to its subject, whose variables stay fixed even where the names are
 * the same. Undefined if that could not be decided within a bound on the work.
 */
export function matches(algebra: Algebra, patterns: readonly Value[], subjects: readonly Value[]): boolean | undefined {
  const matcher = new Matcher(algebra);
  const found = matcher.solve(patterns.map((pattern, i) => [pattern, subjects[i]]));
  return found || (matcher.steps > STEPS ? undefined : false);
}

class Matcher {
  steps = 0;
  private readonly bindings = new Map<Value, Value>();

  constructor(private readonly algebra: Algebra) {}

  solve(goals: readonly Goal[]): boolean {
    if (goals.length === 0) return true;
    const costs = goals.map((goal) => this.cost(goal));
    const at = costs.indexOf(Math.min(...costs));
    const [pattern, subject] = goals[at];
    const rest = goals.toSpliced(at, 1);
    const known = this.known(pattern);
    if (known !== undefined) return known === subject && this.solve(rest);
    if (pattern.op === undefined) {
      if (!this.algebra.sorts.includes(pattern.sort, subject.sort)) return false;
      this.bindings.set(pattern, subject);
      const found = this.solve(rest);
      this.bindings.delete(pattern);
      return found;
    }
    for (const parts of this.ways(pattern.op, pattern.args, subject)) {
      if (++this.steps > STEPS) return false;
      if (this.solve([...parts, ...rest])) return true;
    }
    return false;
  }

  private known(pattern: Value): Value | undefined {
    return pattern.ground ? pattern : this.bindings.get(pattern);
  }

  /** A guess at how much a goal branches. It decides the order of the goals, and nothing else. */
  private cost([{ op, args, ground }, subject]: Goal): number {
    if (op === undefined || ground || !(op.assoc || op.comm || op.unit)) return 0;
    if (!op.assoc) return 2;
    const next = op.comm ? args : args.slice(0, 1);
    return next.some((arg) => this.known(arg)) ? 1 : 2 + this.algebra.factors(op, subject).length;
  }

  private *ways(op: Operator, args: readonly Value[], subject: Value): Generator<Goal[], void> {
    if (op.assoc) return yield* this.splits(op, args, subject);
    const against = (...subjects: readonly Value[]): Goal[] => args.map((arg, i) => [arg, subjects[i]]);
    if (subject.op === op) yield against(...subject.args);
    if (subject.op === op && op.comm) yield against(...subject.args.toReversed());
    const unit = this.algebra.unitOf(op);
    if (unit !== undefined && op.side !== "right") yield against(unit, subject);
    if (unit !== undefined && op.side !== "left") yield against(subject, unit);
  }

  /** Gives one argument a part of the subject's factors, and the other arguments the remainder. */
  private *splits(op: Operator, args: readonly Value[], subject: Value): Generator<Goal[], void> {
    const { algebra } = this;
    const rank = (arg: Value): number => (this.known(arg) ? 0 : arg.op ? 1 : 2);
    const chosen = op.comm ? args.reduce((best, arg) => (rank(arg) < rank(best) ? arg : best)) : args[0];
    const others = algebra.build(op, args.toSpliced(args.indexOf(chosen), 1));
    const factors = algebra.factors(op, subject);
    const known = this.known(chosen);
    const wanted = known && algebra.factors(op, known);
    // An argument whose head cannot vanish is one factor, or else the unit.
    const most = wanted?.length ?? (chosen.op !== undefined && chosen.op.unit === undefined ? 1 : factors.length);
    const parts = op.comm
      ? subBags(factors, most, wanted)
      : Array.from({ length: most + 1 }, (_, end) => [factors.slice(0, end), factors.slice(end)]);
    for (const [taken, left] of parts) {
      if (op.unit === undefined && (taken.length === 0 || left.length === 0)) continue;
      yield [
        [chosen, algebra.build(op, taken)],
        [others, algebra.build(op, left)],
      ];
    }
  }
}

/** Each way to take at most `most` of the sorted `bag`, with what is left; only members of `among`, if given. */
function* subBags(bag: readonly Value[], most: number, among?: readonly Value[]): Generator<Value[][], void> {
  if (bag.length === 0) {
    yield [[], []];
    return;
  }
  const copies = bag.lastIndexOf(bag[0]) + 1;
  const allowed = among === undefined || among.includes(bag[0]) ? Math.min(copies, most) : 0;
  for (let count = 0; count <= allowed; count++) {
    for (const [taken, left] of subBags(bag.slice(copies), most - count, among)) {
      yield [bag.slice(0, count).concat(taken), bag.slice(count, copies).concat(left)];
    }
  }
}
