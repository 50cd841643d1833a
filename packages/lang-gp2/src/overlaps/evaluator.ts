import { apply, TermMap, transform, type Term } from "@eunify/core";
import type { Analysis } from "./analysis.js";

/** Evaluates conditions over an overlay. It decides only what holds, or fails, in every host graph around it. */
export class Evaluator {
  private readonly values = new TermMap<Term>();
  private readonly given: Term[] = [];

  constructor(private readonly analysis: Analysis) {}

  /** Takes note of the bounds of a degree, or of an edge test with 0 for false and 1 for true. */
  bound(read: Term, low: number, high: number | undefined): void {
    const { vocabulary } = this.analysis;
    const integer = (value: number): Term => vocabulary.integer(BigInt(value));
    if (read.sort !== vocabulary.int) {
      if (low === high) this.values.set(read, this.truth(low === 1));
    } else if (low === high) this.values.set(read, integer(low));
    else {
      if (low > 0) this.assume(apply(vocabulary.atLeast, [read, integer(low)]));
      if (high !== undefined) this.assume(apply(vocabulary.atMost, [read, integer(high)]));
    }
  }

  assume(condition: Term): void {
    this.given.push(condition);
  }

  /** Leaves out each predicate that is decided by itself. The rest stays as the author wrote it. */
  simplify(condition: Term): Term {
    const { not, and, or } = this.analysis.vocabulary;
    return transform([condition], {
      enter: (term) => (term.op === not || term.op === and || term.op === or ? undefined : this.decide(term)),
      leave: ({ op }, args) => {
        const [left, right] = args;
        if (op === not) return typeof left.value === "boolean" ? this.truth(!left.value) : apply(op, args);
        const neutral = op === and;
        if (left.value === neutral || right.value === !neutral) return right;
        return right.value === neutral || left.value === !neutral ? left : apply(op, args);
      },
    })[0];
  }

  /** Whether simplified conditions surely cannot all hold. */
  refutes(conditions: readonly Term[]): boolean {
    return conditions.length > 0 && this.analysis.refutes([...this.given, ...conditions]);
  }

  private decide(predicate: Term): Term {
    const { analysis, values } = this;
    if (predicate.args.length === 0) return predicate;
    analysis.clock.tick(32);
    const known = values.get(predicate);
    if (known !== undefined) return known;
    const args = transform(predicate.args, { enter: (each) => values.get(each) }).map((arg) => analysis.normalize(arg));
    const normal = apply(predicate.op, args);
    if (this.refutes([normal])) return this.truth(false);
    return this.refutes([apply(analysis.vocabulary.not, [normal])]) ? this.truth(true) : normal;
  }

  private truth(value: boolean): Term {
    return value ? this.analysis.vocabulary.true : this.analysis.vocabulary.false;
  }
}
