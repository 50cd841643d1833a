import {
  apply,
  equal,
  isSubsort,
  TermMap,
  transform,
  variable,
  type Constraint,
  type Equation,
  type Operator,
  type Sort,
  type Term,
} from "@eunify/core";
import { expandLengths } from "../meanings.js";
import type { Analysis } from "./analysis.js";
import { Bounds, type Range } from "./bounds.js";
import { clashes, evaluate, literalsOf, type Literal } from "./logic.js";

/** How many unifiers of a condition's equations are looked at, in the hope that each makes the rest false. */
const MAX_CASES = 64;

/** Evaluates conditions over an overlay. It decides only what holds, or fails, in every host graph around it. */
export class Evaluator {
  private readonly ranges = new TermMap<Range>();
  private readonly bounds: Bounds;

  /** `reads` has the range of each degree, and that of each edge test, with 0 for false and 1 for true. */
  constructor(
    private readonly analysis: Analysis,
    reads: readonly (readonly [Term, Range])[],
  ) {
    for (const [term, range] of reads) this.ranges.set(term, range);
    this.bounds = new Bounds(analysis, (term) => this.rangeOf(term));
  }

  simplify(condition: Term): Term {
    return evaluate(this.analysis.vocabulary, condition, (predicate) => this.decide(predicate));
  }

  /** Whether simplified conditions surely cannot all hold. */
  refutes(conditions: readonly Term[]): boolean {
    const { vocabulary, solver, stop, clock } = this.analysis;
    if (conditions.length === 0) return false;
    const literals = literalsOf(vocabulary, conditions);
    if (this.contradict(literals)) return true;

    const equations: Equation[] = [];
    const others: Constraint[] = [];
    for (const literal of literals) {
      const equation = this.equationOf(literal);
      if (equation) equations.push(equation);
      else
        others.push({ kind: "equal", left: literal.atom, right: literal.holds ? vocabulary.true : vocabulary.false });
    }
    const problem = { signature: vocabulary.signature, equations, conditions: others };
    const cases = solver.solve(problem, { ...stop, limit: MAX_CASES });
    for (const unifier of cases) {
      const instances = unifier.applyAll(conditions).map((each) => this.simplify(expandLengths(vocabulary, each)));
      if (!this.contradict(literalsOf(vocabulary, instances))) return false;
    }
    clock.check();
    return cases.status === "complete";
  }

  private contradict(literals: readonly Literal[]): boolean {
    return clashes(this.analysis.vocabulary, literals) || this.bounds.contradict(literals);
  }

  private equationOf({ atom: { op, args }, holds }: Literal): Equation | undefined {
    const { equals, differs } = this.analysis.vocabulary;
    if (op === (holds ? equals : differs)) return { left: args[0], right: args[1] };
    const type = this.testedType(op);
    return holds && type ? { left: args[0], right: variable(undefined, type) } : undefined;
  }

  private testedType(op: Operator): Sort | undefined {
    const { typeTests, signature } = this.analysis.vocabulary;
    return typeTests.get(op.name) === op ? signature.sorts.get(op.name) : undefined;
  }

  private rangeOf(term: Term): Range {
    const { listLength, atomLength } = this.analysis.vocabulary;
    const isLength = term.op === listLength || term.op === atomLength;
    return this.ranges.get(term) ?? { low: isLength ? 0n : undefined, high: undefined };
  }

  private decide(predicate: Term): Term | boolean {
    const { analysis } = this;
    const { int, equals, differs } = analysis.vocabulary;
    const { op } = predicate;
    if (predicate.args.length === 0) return predicate;
    analysis.clock.tick(32);
    const range = this.ranges.get(predicate);
    if (range !== undefined && range.low === range.high) return range.low === 1n;
    const args = predicate.args.map((arg) => analysis.normalize(this.withExactDegrees(arg)));
    const normal = apply(op, args);
    const [left, right] = args;
    const type = this.testedType(op);
    if (type) return isSubsort(left.sort, type) || (analysis.mayEqual(left, variable(undefined, type)) && normal);
    if (args.every(({ sort }) => sort === int)) return this.bounds.decide(normal) ?? normal;
    if (op !== equals && op !== differs) return normal;
    if (equal(left, right)) return op === equals;
    return analysis.mayEqual(left, right) ? normal : op === differs;
  }

  private withExactDegrees(term: Term): Term {
    const enter = (each: Term): Term | undefined => {
      const { low, high } = this.rangeOf(each);
      return low !== undefined && low === high ? this.analysis.vocabulary.integer(low) : undefined;
    };
    return transform([term], { enter })[0];
  }
}
