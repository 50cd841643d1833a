import { TermMap } from "../compare.js";
import { ANY, isSubsort } from "../sort.js";
import type { Alternative } from "../step.js";
import type { Term } from "../structure.js";
import { isVariable } from "../term.js";
import { transform, variablesOf } from "../traverse.js";
import type { Algebra } from "./product.js";
import { PureSystem, type Column } from "./pure.js";
import type { Power } from "./structure.js";

/** Why a system has no unifier unless some of its atoms change. */
export type Obstacle =
  /** No values of the unknowns cancel any of these atoms. */
  | { readonly kind: "indivisible"; readonly atoms: readonly Column[] }
  /** Each of these would have to be a factor of an unknown inside one of them, or of one whose sort is too low. */
  | { readonly kind: "misplaced"; readonly atoms: readonly Column[] };

/**
 * Equations `product = identity`, as a matrix. The unknowns are the variables that can hold any product; every other
 * factor is an atom. Each atom is cancelled separately, by giving it an integer exponent in each unknown.
 */
export class System {
  readonly unknowns: Column[] = [];
  readonly atoms: Column[] = [];

  constructor(
    readonly algebra: Algebra,
    readonly rows: readonly (readonly Power[])[],
  ) {
    const columns = new TermMap<Column>();
    rows.forEach((powers, row) => {
      for (const [term, exponent] of powers) {
        let column = columns.get(term);
        if (column === undefined) {
          columns.set(term, (column = { term, exponents: new Map() }));
          const unknown = isVariable(term) && (term.sort === ANY || term.sort === algebra.structure.sort);
          (unknown ? this.unknowns : this.atoms).push(column);
        }
        column.exponents.set(row, exponent);
      }
    });
    // With the wider variables first, the solutions that involve them alone come first, and get parameters as wide.
    // Those inside atoms come last, so that they tend to stay free.
    const inside = new Set(variablesOf(this.atoms.map(({ term }) => term)));
    const rank = ({ term }: Column): number => 2 * term.sort.id + Number(inside.has(term));
    this.unknowns.sort((a, b) => rank(a) - rank(b));
  }

  /**
   * The most general unifier, if all atoms can be cancelled as they stand. It covers the solutions in which atoms
   * become equal too: any two solutions differ by one of the equations without atoms, which the parameters give.
   */
  solve(): Alternative | Obstacle {
    const { algebra, unknowns } = this;
    const values = new Map(unknowns.map((unknown): [Column, Power[]] => [unknown, []]));
    const distribute = (base: Term, exponents: ReadonlyMap<Column, bigint>): void => {
      for (const [unknown, exponent] of exponents) values.get(unknown)?.push([base, exponent]);
    };
    const whole = this.among(() => true);
    for (const [sort, solution] of whole.parameters()) distribute(algebra.context.fresh(sort), solution);
    const indivisible = this.atoms.filter(({ exponents }) => whole.cancel(exponents) === undefined);
    if (indivisible.length > 0) return { kind: "indivisible", atoms: indivisible };

    // The largest atom is a factor of no variable inside any atom. Once it is placed, the same holds of the rest.
    for (let pending = this.atoms; pending.length > 0;) {
      const inside = new Set(variablesOf(pending.map(({ term }) => term)));
      const outer = this.among((unknown) => !inside.has(unknown));
      const wide = this.among((unknown) => !inside.has(unknown) && unknown.sort === ANY);
      const stuck = pending.filter(({ term, exponents }) => {
        const solution = (isSubsort(term.sort, algebra.structure.sort) ? outer : wide).cancel(exponents);
        if (solution !== undefined) distribute(term, solution);
        return solution === undefined;
      });
      if (stuck.length === pending.length) return { kind: "misplaced", atoms: stuck };
      pending = stuck;
    }
    return {
      left: unknowns.map(({ term }) => term),
      right: Array.from(values.values(), (powers) => algebra.multiply(powers)),
    };
  }

  /**
   * The same system with a new unknown for each product inside an atom, or undefined if there is none. In
   * `X = f(X * Y) * a`, it is `X * Y` that cannot have the atom as a factor; `X` can.
   */
  purify(): System | undefined {
    const { algebra } = this;
    const definitions: Power[][] = [];
    const standIns = new TermMap<Term>();
    const atoms = this.atoms.map(({ term }) => term);
    const pure = transform(atoms, {
      enter: (term) => (term.ground || term.args.length === 0 ? term : undefined),
      argumentsOf: (term) =>
        algebra.owns(term.op) ? algebra.factorize([[term, 1n]]).map(([base]) => base) : term.args,
      leave(term, args) {
        if (!algebra.owns(term.op)) return algebra.context.build(term.op, args);
        let standIn = standIns.get(term);
        if (standIn === undefined) {
          standIns.set(term, (standIn = algebra.context.fresh(term.sort)));
          const powers = algebra.factorize([[term, 1n]]).map(([, exponent], i): Power => [args[i], exponent]);
          definitions.push([[standIn, -1n], ...powers]);
        }
        return standIn;
      },
    });
    if (definitions.length === 0) return undefined;
    const replacements = new TermMap<Term>();
    atoms.forEach((atom, i) => replacements.set(atom, pure[i]));
    const rows = this.rows.map((row) => row.map(([term, n]): Power => [replacements.get(term) ?? term, n]));
    return new System(algebra, [...definitions, ...rows]);
  }

  private among(allowed: (unknown: Term) => boolean): PureSystem {
    return new PureSystem(
      this.algebra,
      this.rows.length,
      this.unknowns.filter(({ term }) => allowed(term)),
    );
  }
}
