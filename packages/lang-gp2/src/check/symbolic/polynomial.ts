import { apply, type Term } from "@eunify/core";
import type { Vocabulary } from "../../vocabulary.js";

interface Monomial {
  readonly coefficient: bigint;
  /** Numbers of unknowns, in ascending order. */
  readonly factors: readonly number[];
}

/** Monomials by their factors, so that the constant has the key "". None has the coefficient 0. */
export type Polynomial = ReadonlyMap<string, Monomial>;

export function constant(value: bigint): Polynomial {
  return new Map(value === 0n ? [] : [["", { coefficient: value, factors: [] }]]);
}

export function unknown(id: number): Polynomial {
  return new Map([[String(id), { coefficient: 1n, factors: [id] }]]);
}

/** Undefined unless it is a constant. */
export function valueOf(polynomial: Polynomial): bigint | undefined {
  return polynomial.size === 0 ? 0n : polynomial.size === 1 ? polynomial.get("")?.coefficient : undefined;
}

/** `a + scale * b`. */
export function sum(a: Polynomial, b: Polynomial, scale = 1n): Polynomial {
  const result = new Map(a);
  for (const { coefficient, factors } of b.values()) addTo(result, scale * coefficient, factors);
  return result;
}

export function product(a: Polynomial, b: Polynomial): Polynomial {
  const result = new Map<string, Monomial>();
  for (const x of a.values()) {
    for (const y of b.values()) {
      const factors = [...x.factors, ...y.factors].sort((i, j) => i - j);
      addTo(result, x.coefficient * y.coefficient, factors);
    }
  }
  return result;
}

/** `a / b`, if b is one monomial that divides each of a. Where b is 0 there is no step, so that value does not matter. */
export function quotient(a: Polynomial, b: Polynomial): Polynomial | undefined {
  if (b.size !== 1) return undefined;
  const [divisor] = b.values();
  const result = new Map<string, Monomial>();
  for (const { coefficient, factors } of a.values()) {
    const rest = [...factors];
    for (const factor of divisor.factors) {
      if (!rest.includes(factor)) return undefined;
      rest.splice(rest.indexOf(factor), 1);
    }
    if (coefficient % divisor.coefficient !== 0n) return undefined;
    addTo(result, coefficient / divisor.coefficient, rest);
  }
  return result;
}

function addTo(polynomial: Map<string, Monomial>, more: bigint, factors: readonly number[]): void {
  const key = factors.join();
  const coefficient = more + (polynomial.get(key)?.coefficient ?? 0n);
  if (coefficient === 0n) polynomial.delete(key);
  else polynomial.set(key, { coefficient, factors });
}

/** The one way to write it: what is added, then what is subtracted, each with the constant last. */
export function written(vocabulary: Vocabulary, polynomial: Polynomial, unknowns: readonly Term[]): Term {
  const { add, subtract, multiply, negate } = vocabulary;
  const rank = ([key, { coefficient }]: [string, Monomial]): number => (coefficient < 0n ? 2 : 0) + (key ? 0 : 1);
  const entries = [...polynomial].sort((a, b) => rank(a) - rank(b) || (a[0] < b[0] ? -1 : 1));
  let result: Term | undefined;
  for (const [, { coefficient, factors }] of entries) {
    const negative = coefficient < 0n;
    if (result === undefined && factors.length === 0) {
      result = vocabulary.integer(coefficient);
      continue;
    }
    const size = negative ? -coefficient : coefficient;
    const parts = factors.map((id) => unknowns[id]);
    if (size !== 1n || parts.length === 0) parts.unshift(vocabulary.integer(size));
    const term = parts.reduce((left, right) => apply(multiply, [left, right]));
    if (result === undefined) result = negative ? apply(negate, [term]) : term;
    else result = apply(negative ? subtract : add, [result, term]);
  }
  return result ?? vocabulary.integer(0n);
}
