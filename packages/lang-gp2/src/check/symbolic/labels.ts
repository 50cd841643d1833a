import { apply, isSubsort, isVariable, TermMap, transform, type Operator, type Sort, type Term } from "@eunify/core";
import { expandLength } from "../../meanings.js";
import type { Vocabulary } from "../../vocabulary.js";
import { constant, product, quotient, sum, unknown, valueOf, written, type Polynomial } from "./polynomial.js";

/** Lists of atoms, or strings of characters. */
export interface Sequence {
  readonly join: Operator;
  readonly unit: Term;
  readonly element: Sort;
}

/** Arithmetic on anything larger is left as it is, as repeated squaring outgrows any memory. */
const LARGEST_FACTOR = 64;
const LARGEST_SUMMAND = 512;
const LARGEST_COEFFICIENT = 1n << 128n;

/**
 * Normal forms of labels and conditions: flat lists and strings, polynomials, and no truth value that the syntax gives
 * away. There is one object for each, so `===` compares them.
 */
export class Labels {
  readonly lists: Sequence;
  readonly strings: Sequence;
  readonly true: Term;
  readonly false: Term;
  private readonly known = new TermMap<Term>();
  private readonly terms: Term[] = [];
  private readonly ids = new Map<Term, number>();
  private readonly polynomials = new Map<Term, Polynomial>();

  constructor(readonly vocabulary: Vocabulary) {
    const { cons, empty, concat, emptyString, char } = vocabulary;
    this.lists = { join: cons, unit: this.intern(empty), element: vocabulary.sort("atom") };
    this.strings = { join: concat, unit: this.intern(emptyString), element: char };
    this.true = this.intern(vocabulary.true);
    this.false = this.intern(vocabulary.false);
  }

  /** `replace` may give a normal form to stand for a subterm, whose arguments are normal by then. */
  normal(term: Term, replace?: (term: Term, args: readonly Term[]) => Term | undefined): Term {
    return transform([term], {
      enter: (each) => (each.args.length > 0 ? undefined : (replace?.(each, each.args) ?? this.intern(each))),
      leave: (each, args) => replace?.(each, args) ?? this.build(each.op, args),
    })[0];
  }

  idOf(normal: Term): number {
    return this.ids.get(normal) as number;
  }

  integer(value: number | bigint): Term {
    return this.intern(this.vocabulary.integer(BigInt(value)));
  }

  partsOf({ join, unit }: Sequence, normal: Term): readonly Term[] {
    return normal.op === join ? normal.args : normal === unit ? [] : [normal];
  }

  /** Whether a part stands for any number of elements. */
  isOpen({ unit }: Sequence, part: Term): boolean {
    return isVariable(part) && part.sort === unit.sort;
  }

  joined(sequence: Sequence, normals: readonly Term[]): Term {
    const parts = normals.flatMap((each) => this.partsOf(sequence, each));
    return parts.length > 1 ? this.intern(apply(sequence.join, parts)) : (parts.at(0) ?? sequence.unit);
  }

  all(conditions: readonly Term[]): Term {
    return conditions.reduce((left, right) => this.build(this.vocabulary.and, [left, right]), this.true);
  }

  /** The normal form of `op` applied to normal forms. */
  build(op: Operator, args: readonly Term[]): Term {
    const { vocabulary } = this;
    const [left, right] = args;
    switch (op) {
      case vocabulary.cons:
        return this.joined(this.lists, args);
      case vocabulary.concat:
        return this.joined(this.strings, args);
      case vocabulary.listLength:
      case vocabulary.atomLength: {
        const expanded = expandLength(vocabulary, left);
        return expanded.args.length === 1 ? this.intern(expanded) : this.normal(expanded);
      }
      case vocabulary.not:
        if (left.op === op) return left.args[0];
        return typeof left.value === "boolean" ? this.truth(!left.value) : this.intern(apply(op, args));
      case vocabulary.and:
      case vocabulary.or: {
        const neutral = op === vocabulary.and;
        if (left.value === neutral || right.value === !neutral || left === right) return right;
        return right.value === neutral || left.value === !neutral ? left : this.intern(apply(op, args));
      }
      case vocabulary.equals:
        return this.equality(left, right);
      case vocabulary.differs:
        return this.build(vocabulary.not, [this.equality(left, right)]);
      case vocabulary.less:
        return this.less(left, right);
      case vocabulary.greater:
        return this.less(right, left);
      case vocabulary.atLeast:
        return this.build(vocabulary.not, [this.less(left, right)]);
      case vocabulary.atMost:
        return this.build(vocabulary.not, [this.less(right, left)]);
    }
    if (vocabulary.typeTests.get(op.name) === op) return this.hasType(left, vocabulary.signature.sorts.get(op.name));
    const polynomial = this.calculate(op, args);
    return polynomial === undefined ? this.intern(apply(op, args)) : this.fromPolynomial(polynomial);
  }

  /** The condition that a normal form is of a sort. */
  hasType(normal: Term, sort: Sort): Term {
    if (isSubsort(normal.sort, sort)) return this.true;
    const test = this.vocabulary.typeTests.get(sort.name) as Operator;
    const sequence = normal.op === this.strings.join ? this.strings : this.lists;
    const parts = this.partsOf(sequence, normal);
    const open = parts.filter((part) => this.isOpen(sequence, part));
    const sure = parts.filter((part) => !this.isOpen(sequence, part));
    if (!isSubsort(sort, normal.sort) || sure.length > 1) return this.false;
    if (isVariable(normal) || sure.length === 0)
      return parts.length > 0 ? this.intern(apply(test, [normal])) : this.false;
    if (open.length === 0) return this.false;
    return this.all([this.hasType(sure[0], sort), ...open.map((part) => this.equality(part, sequence.unit))]);
  }

  /** A condition as one would write it: `a >= b` for `not a < b`, and a constant on the right. It is no normal form. */
  readable(normal: Term): Term {
    const { not, less, greater, atLeast, atMost, equals, differs } = this.vocabulary;
    const negated = normal.op === not;
    const { op, args } = negated ? normal.args[0] : normal;
    if (op === equals && negated) return apply(differs, args);
    if (op !== less) return normal;
    return args[0].concrete
      ? apply(negated ? atMost : greater, args.toReversed())
      : apply(negated ? atLeast : less, args);
  }

  private polynomialOf(normal: Term): Polynomial {
    if (typeof normal.value === "bigint") return constant(normal.value);
    return this.polynomials.get(normal) ?? unknown(this.idOf(normal));
  }

  private fromPolynomial(polynomial: Polynomial): Term {
    const term = this.intern(written(this.vocabulary, polynomial, this.terms));
    this.polynomials.set(term, polynomial);
    return term;
  }

  private truth(value: boolean): Term {
    return value ? this.true : this.false;
  }

  private intern(term: Term): Term {
    const known = this.ids.has(term) ? term : this.known.get(term);
    if (known !== undefined) return known;
    this.known.set(term, term);
    this.ids.set(term, this.terms.push(term) - 1);
    return term;
  }

  private calculate(op: Operator, args: readonly Term[]): Polynomial | undefined {
    const { negate, add, subtract, multiply, divide } = this.vocabulary;
    if (![negate, add, subtract, multiply, divide].includes(op)) return undefined;
    if (args.some(({ size }) => size > (op === multiply ? LARGEST_FACTOR : LARGEST_SUMMAND))) return undefined;
    const [a, b] = args.map((arg) => this.polynomialOf(arg));
    if (op === negate) return sum(constant(0n), a, -1n);
    if (op === add || op === subtract) return sum(a, b, op === add ? 1n : -1n);
    if (op === multiply) {
      const huge = [...a.values(), ...b.values()].some(({ coefficient }) => coefficient ** 2n > LARGEST_COEFFICIENT);
      return huge ? undefined : product(a, b);
    }
    const [dividend, divisor] = [valueOf(a), valueOf(b)];
    return dividend !== undefined && divisor ? constant(dividend / divisor) : quotient(a, b);
  }

  /** Cancels what both sides have, and moves what is subtracted to the other side. */
  private balanced(left: Term, right: Term): [Term, Term] {
    const difference = [...sum(this.polynomialOf(left), this.polynomialOf(right), -1n)];
    const part = (sign: bigint): Term =>
      this.fromPolynomial(
        sum(constant(0n), new Map(difference.filter(([, each]) => each.coefficient * sign > 0n)), sign),
      );
    return [part(1n), part(-1n)];
  }

  private less(left: Term, right: Term): Term {
    const [a, b] = this.balanced(left, right);
    if (typeof a.value === "bigint" && typeof b.value === "bigint") return this.truth(a.value < b.value);
    return this.intern(apply(this.vocabulary.less, [a, b]));
  }

  private equality(left: Term, right: Term): Term {
    if (left === right) return this.true;
    const { int, string, list } = this.vocabulary;
    if (left.concrete && right.concrete) return this.false;
    if (left.sort === list || right.sort === list) return this.sequenceEquality(this.lists, left, right);
    if (!isSubsort(left.sort, right.sort) && !isSubsort(right.sort, left.sort)) return this.false;
    if (left.sort === int && right.sort === int) return this.equation(...this.balanced(left, right));
    const ofStrings = [left, right].every(({ sort }) => isSubsort(sort, string));
    if (ofStrings && (left.sort === string || right.sort === string))
      return this.sequenceEquality(this.strings, left, right);
    return this.equation(left, right);
  }

  /** Pairs the elements from both ends, as far as they are sure to stand opposite each other. */
  private sequenceEquality(sequence: Sequence, left: Term, right: Term): Term {
    const sides = [left, right].map((each) => [...this.partsOf(sequence, each)]);
    const [a, b] = sides;
    const isOpen = (part: Term): boolean => this.isOpen(sequence, part);
    const conditions: Term[] = [];
    for (let end = 0; end < 2; end++) {
      while (a.length > 0 && b.length > 0) {
        const [x, y] = [a[a.length - 1], b[b.length - 1]];
        if (x !== y && (isOpen(x) || isOpen(y))) break;
        conditions.push(this.equality(x, y));
        for (const side of sides) side.pop();
      }
      for (const side of sides) side.reverse();
    }
    const sure = sides.map((side) => side.filter((part) => !isOpen(part)).length);
    if (sides.some((side, i) => sure[i] === side.length && sure[1 - i] > sure[i])) return this.false;
    if (a.length > 0 && b.length > 0)
      conditions.push(this.equation(this.joined(sequence, a), this.joined(sequence, b)));
    else for (const part of [...a, ...b]) conditions.push(this.equation(part, sequence.unit));
    return this.all(conditions);
  }

  private equation(left: Term, right: Term): Term {
    if (left.concrete && right.concrete) return this.truth(left === right);
    const swap = left.concrete || (!right.concrete && this.idOf(right) < this.idOf(left));
    return this.intern(apply(this.vocabulary.equals, swap ? [right, left] : [left, right]));
  }
}
