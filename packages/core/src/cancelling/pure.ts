import { ANY } from "../sort.js";
import type { Sort, Term } from "../structure.js";
import { variable } from "../term.js";
import type { Algebra } from "./product.js";
import type { Power } from "./structure.js";

/** A factor, with its exponent in each equation that has it. */
export interface Column {
  readonly term: Term;
  readonly exponents: Map<number, bigint>;
}

/** The exponent that one base has in each unknown. */
type Solution = ReadonlyMap<Column, bigint>;

/**
 * Puts questions about some of the unknowns to the author's solver. Each base is cancelled apart from the others, so the
 * solver never sees a foreign term, a sort, or more than one constant.
 */
export class PureSystem {
  private readonly known = new Map<string, Solution | undefined>();

  constructor(
    private readonly algebra: Algebra,
    private readonly height: number,
    private readonly unknowns: readonly Column[],
  ) {}

  /** The ways in which the unknowns cancel each other, each with the sort of the parameter that it is for. */
  parameters(): [Sort, Solution][] {
    const found: [Sort, Solution][] = [];
    const wide = this.unknowns.filter(({ term }) => term.sort === ANY);
    for (const solution of this.ask(undefined)?.values() ?? []) {
      found.push([[...solution.keys()].find(({ term }) => term.sort !== ANY)?.term.sort ?? ANY, solution]);
    }
    if (wide.length === this.unknowns.length) return found;
    // What has no sort can go only into the unknowns that have none.
    const alone = new PureSystem(this.algebra, this.height, wide).parameters();
    return [...alone, ...found.filter(([sort]) => sort !== ANY)];
  }

  /** The exponents that a constant must have in the unknowns to cancel it, or undefined if there are none. */
  cancel(exponents: Column["exponents"]): Solution | undefined {
    const key = [...exponents].join();
    if (!this.known.has(key)) {
      const term = variable();
      const solutions = this.ask({ term, exponents });
      this.known.set(key, solutions && (solutions.get(term) ?? new Map()));
    }
    return this.known.get(key);
  }

  /** The solver's answer, by bases. */
  private ask(constant: Column | undefined): Map<Term, Map<Column, bigint>> | undefined {
    const { algebra, unknowns } = this;
    const rows = Array.from({ length: this.height }, (): Power[] => []);
    for (const { term, exponents } of constant ? [...unknowns, constant] : unknowns) {
      for (const [row, exponent] of exponents) rows[row].push([term, exponent]);
    }
    const tick = (work: number): void => algebra.context.tick(work);
    const values = algebra.solvePure({
      rows,
      unknowns: unknowns.map(({ term }) => term),
      fresh: () => variable(),
      tick,
    });
    if (values === undefined) return undefined;
    const byBase = new Map<Term, Map<Column, bigint>>();
    for (const unknown of unknowns) {
      for (const [base, exponent] of algebra.factorize(values.get(unknown.term) ?? [[unknown.term, 1n]])) {
        byBase.set(base, (byBase.get(base) ?? new Map<Column, bigint>()).set(unknown, exponent));
      }
    }
    return byBase;
  }
}
