import { compare, equal, TermMap } from "../compare.js";
import type { Context } from "../context.js";
import { EunifyError } from "../error.js";
import type { Operator, Term } from "../structure.js";
import { apply } from "../term.js";
import type { Power, PureSolver, Structure } from "./structure.js";

/** A power is written out, so the sum of a product's exponents is its length. */
const MAX_FACTORS = 1_000_000n;

/** Takes the normal forms of one structure apart, and puts them together. */
export class Algebra {
  readonly identity: Term;

  constructor(
    readonly structure: Structure,
    /** Whether an operator belongs to this structure. */
    readonly owns: (op: Operator) => boolean,
    readonly solvePure: PureSolver,
    readonly context: Context,
  ) {
    this.identity = context.unitOf(structure.product) ?? structure.identity;
  }

  /** The same product, over distinct bases that are neither products, inverses nor the identity. */
  factorize(powers: readonly Power[]): Power[] {
    const found: [Term, bigint][] = [];
    const index = new TermMap<[Term, bigint]>();
    const stack = powers.toReversed();
    for (let next = stack.pop(); next !== undefined; next = stack.pop()) {
      const [term, exponent] = next;
      this.context.tick();
      if (this.owns(term.op)) {
        const inner = term.op === this.structure.product ? exponent : -exponent;
        for (let i = term.args.length - 1; i >= 0; i--) stack.push([term.args[i], inner]);
      } else if (!equal(term, this.identity)) {
        let power = index.get(term);
        if (power === undefined) {
          index.set(term, (power = [term, 0n]));
          found.push(power);
        }
        power[1] += exponent;
      }
    }
    const { modulus } = this.structure;
    if (modulus) for (const power of found) power[1] = ((power[1] % modulus) + modulus) % modulus;
    return found.filter(([, exponent]) => exponent !== 0n);
  }

  /** The normal form of a product of normal forms: its factors in order, and then its inverted factors in order. */
  multiply(powers: readonly Power[]): Term {
    const { product, inverse } = this.structure;
    const sorted = this.factorize(powers).sort(([a, m], [b, n]) => Number(m < 0n) - Number(n < 0n) || compare(a, b));
    if (sorted.reduce((sum, [, exponent]) => sum + magnitude(exponent), 0n) > MAX_FACTORS) {
      throw new EunifyError("limit", `a product by ${product.name} has more than the limit of 1,000,000 factors`);
    }
    const factors: Term[] = [];
    for (const [base, exponent] of sorted) {
      const factor = exponent < 0n ? apply(inverse as Operator, [base]) : base;
      for (let i = Number(magnitude(exponent)); i > 0; i--) factors.push(factor);
    }
    this.context.tick(factors.length);
    if (factors.length < 2) return factors.at(0) ?? this.identity;
    return product.attributes.assoc ? apply(product, factors) : factors.reduce((a, b) => apply(product, [a, b]));
  }
}

function magnitude(n: bigint): bigint {
  return n < 0n ? -n : n;
}
