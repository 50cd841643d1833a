import { ANY, equal, isSubsort, isVariable, type Operator, type Signature, type Sort, type Term } from "@eunify/core";
import { Rank, type Claims } from "./claims.js";
import type { Store } from "./store.js";

/** How many pairs of subterms `mayUnify` looks at before it says "perhaps". */
const FUEL = 48;

/** Cheap tests that rule out unifiers. Each errs only towards true. */
export class Pruner {
  private fuel = 0;

  constructor(
    private readonly claims: Claims,
    private readonly store: Store,
  ) {}

  mayUnify(left: Term, right: Term, unfixed: boolean): boolean {
    this.fuel = FUEL;
    return this.compatible(left, right, unfixed);
  }

  /** Whether some instance of the dereferenced `term` has `sort`. */
  mayHaveSort(term: Term, sort: Sort, unfixed = false): boolean {
    if (isSubsort(term.sort, sort)) return true;
    const isFixed = term.op.kind === "fixed";
    if (term.concrete || (isFixed && !unfixed)) return false;
    if (isFixed || this.isUnsettled(term)) return this.claims.signature.sorts.overlap(term.sort, sort);
    return this.fits(term.op, sort);
  }

  /** Whether instances of `term` can have another head. */
  isUnsettled(term: Term): boolean {
    return isVariable(term) || (!term.concrete && this.claims.of(term.op).rank >= Rank.Collapsing);
  }

  /** Whether a term that keeps the head `op` can have `sort`. */
  fits(op: Operator, sort: Sort): boolean {
    if (sort.id === 0 || sort.id >= this.claims.signature.sorts.all.length) return true;
    const { profiles } = op;
    for (let i = 0; i < profiles.length; i++) if (isSubsort(profiles[i].range, sort)) return true;
    return false;
  }

  pieceSort(op: Operator, sort: Sort, unit: Term | undefined): Sort {
    const pieceSorts = (this.claims.of(op).pieceSorts ??= []);
    return (pieceSorts[2 * sort.id + (unit === undefined ? 0 : 1)] ??= findPieceSort(
      op,
      sort,
      unit,
      this.claims.signature,
    ));
  }

  private compatible(first: Term, second: Term, unfixed: boolean): boolean {
    const left = this.store.deref(first);
    const right = this.store.deref(second);
    if (left === right) return true;
    if (left.concrete && right.concrete) return equal(left, right);
    if (isVariable(left) || (unfixed && left.op.kind === "fixed")) return this.mayHaveSort(right, left.sort, unfixed);
    if (isVariable(right) || (unfixed && right.op.kind === "fixed")) return this.mayHaveSort(left, right.sort, unfixed);
    const { rank } = this.claims.of(left.op);
    if (left.op !== right.op) {
      return (
        (this.isUnsettled(left) || this.isUnsettled(right)) &&
        this.claims.signature.sorts.overlap(left.sort, right.sort)
      );
    }
    if (rank !== Rank.Free) return true;
    if (left.args.length === 0) return equal(left, right);
    for (let i = 0; i < left.args.length && --this.fuel > 0; i++) {
      if (!this.compatible(left.args[i], right.args[i], unfixed)) return false;
    }
    return true;
  }
}

function findPieceSort(op: Operator, sort: Sort, unit: Term | undefined, { sorts }: Signature): Sort {
  if (sort.id >= sorts.all.length) return ANY;
  const reached = new Set([sort]);
  for (const whole of reached) {
    for (const { domain, range } of op.profiles) {
      if (isSubsort(range, whole)) reached.add(domain[0]).add(domain[1]);
    }
  }
  return sorts.upperBound(unit === undefined ? [...reached] : [...reached, unit.sort]);
}
