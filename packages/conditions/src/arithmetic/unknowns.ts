import type { Row } from "./elimination.js";
import {
  abs,
  constant,
  constantOf,
  directionOf,
  minus,
  ONE,
  plus,
  shifted,
  times,
  unknown,
  valueAt,
  type Point,
  type Sum,
} from "./sum.js";
import { natural, negative, nonZero, positive, zero, type Alternatives } from "./system.js";

/** A product with more summands or factors than this is one unknown. */
const MOST_SUMMANDS = 32;
const MOST_FACTORS = 8;
/** Squaring again and again would soon fill the memory. */
const LARGEST_FACTOR = 1n << 4096n;

/** The operations that are not linear. Each gives a sum over new unknowns, and states what is linear about those. */
export class Unknowns {
  readonly rows: Row[] = [];
  readonly alternatives: Alternatives[] = [];
  /** What the rows leave unsaid. A point that passes these is a true solution. */
  readonly tests: ((point: Point) => boolean)[] = [];
  /** For each unknown, those of which it is the product. */
  private readonly factors: (readonly number[])[] = [[]];
  private readonly named = new Map<string, Sum>();

  fresh(): Sum {
    return unknown(this.factors.push([this.factors.length]) - 1);
  }

  /** The same sum each time for the same key. */
  once(key: string, make: () => Sum): Sum {
    let sum = this.named.get(key);
    if (sum === undefined) this.named.set(key, (sum = make()));
    return sum;
  }

  product(a: Sum, b: Sum): Sum {
    const [left, right] = [constantOf(a), constantOf(b)];
    if ([a, b].every((sum) => [...sum.values()].some((each) => abs(each) > LARGEST_FACTOR))) return this.fresh();
    if (left !== undefined) return times(b, left);
    if (right !== undefined) return times(a, right);
    const degree = (sum: Sum): number =>
      [...sum.keys()].reduce((most, index) => Math.max(most, this.factors[index].length), 0);
    let result = constant(0n);
    if (a.size * b.size > MOST_SUMMANDS || degree(a) + degree(b) > MOST_FACTORS) result = this.fresh();
    else for (const [i, x] of a) for (const [j, y] of b) result = plus(result, this.monomial(i, j), x * y);
    if (keyOf(a) === keyOf(b)) this.rows.push(natural(minus(result, a)), natural(plus(result, a)));
    this.tests.push((point) => valueAt(result, point) === valueAt(a, point) * valueAt(b, point));
    return result;
  }

  /** The larger of two sums. */
  maximum(a: Sum, b: Sum): Sum {
    return this.once(`max ${[keyOf(a), keyOf(b)].sort().join(" ")}`, () => {
      const result = this.fresh();
      const gaps = [minus(result, a), minus(result, b)];
      for (const gap of gaps) this.rows.push(natural(gap));
      this.alternatives.push(gaps.map((gap) => [zero(gap)]));
      return result;
    });
  }

  /** A truncated division's remainder has the sign of `a`; a Euclidean one's is never negative. */
  division(a: Sum, b: Sum, truncated: boolean): { quotient: Sum; remainder: Sum } {
    const key = `${truncated} ${keyOf(a)} ${keyOf(b)}`;
    const quotient = this.once(`div ${key}`, () => this.fresh());
    const remainder = this.once(`mod ${key}`, () => {
      const rest = minus(a, this.product(b, quotient));
      const divisor = constantOf(b);
      const size = divisor === undefined ? this.maximum(b, times(b, -1n)) : constant(abs(divisor));
      this.rows.push(nonZero(b), positive(minus(size, rest)), truncated ? positive(plus(size, rest)) : natural(rest));
      if (truncated) {
        this.alternatives.push([
          [natural(a), natural(rest)],
          [negative(a), negative(shifted(rest, -1n))],
        ]);
      }
      return rest;
    });
    return { quotient, remainder };
  }

  private monomial(i: number, j: number): Sum {
    if (i === ONE || j === ONE) return unknown(i + j);
    const factors = [...this.factors[i], ...this.factors[j]].sort((a, b) => a - b);
    return this.once(`mul ${factors.join()}`, () => unknown(this.factors.push(factors) - 1));
  }
}

function keyOf(sum: Sum): string {
  return `${directionOf(sum)}+${sum.get(ONE) ?? 0n}`;
}
