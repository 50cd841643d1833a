import { ANY, type Constraint, type Context, type Definition, type Sort, type Term } from "@eunify/core";
import type { Meanings } from "./types.js";

/** A statement with no Boolean structure. All its terms have values, but for the `term` of `undefined`. */
export type Literal =
  /** `settled`: unification has nothing more to say of it. */
  | { readonly kind: "equal" | "distinct"; readonly left: Term; readonly right: Term; readonly settled?: boolean }
  | { readonly kind: "defined"; readonly term: Term }
  /** The arguments have values, and the term has none. */
  | { readonly kind: "undefined"; readonly term: Term }
  /** Whether `left` is an element of the set, or a key of the map, `right`. */
  | { readonly kind: "member"; readonly left: Term; readonly right: Term; readonly holds: boolean }
  | { readonly kind: "outside"; readonly term: Term; readonly sort: Sort }
  /** The call has been split by its function's equations, and none of those in `unmatched` applies to it. */
  | { readonly kind: "opened"; readonly term: Term; readonly unmatched: readonly Definition[] };

/** All facts of at least one case hold. `failures` counts the cases that were refuted at once. */
export interface Choice {
  readonly kind: "choice";
  readonly cases: readonly (readonly Fact[])[];
  failures: number;
}

export type Fact = Literal | Choice;

export function either(cases: readonly (readonly Fact[])[]): Choice {
  return { kind: "choice", cases, failures: 0 };
}

export function same(left: Term, right: Term, holds = true): Constraint {
  return { kind: holds ? "equal" : "distinct", left, right };
}

/** What the parts of one question share. */
export class Inquiry {
  constructor(
    readonly context: Context,
    readonly meanings: Meanings,
    /** Whether the question is asked inside a search, which has looked for undefined terms itself. */
    readonly isQuick: boolean,
    /** The small steps that are left. Without any, all that is not yet refuted stays open. */
    public work: number,
    readonly fresh = (sort: Sort): Term => context.fresh(sort),
  ) {}

  /** Says whether there is work left afterwards. */
  spend(steps: number): boolean {
    this.context.tick(steps);
    return (this.work -= steps) > 0;
  }

  /** Whether all instances of a term have its head. */
  isRigid(term: Term): boolean {
    const { op } = term;
    if (op.kind !== "symbol") return op.kind === "literal";
    const nature = this.context.natureOf(term);
    return (nature === "free" || nature === "rigid") && !this.context.signature.variantHeads?.has(op);
  }

  /** Whether terms with this head are equal just if their arguments are. */
  isFree(term: Term): boolean {
    return term.op.kind === "symbol" && this.isRigid(term) && this.context.natureOf(term) === "free";
  }

  isCall(term: Term): boolean {
    if (term.concrete || term.op.kind !== "symbol") return false;
    const nature = this.context.natureOf(term);
    return nature === "function" || nature === "conditional";
  }

  /** False if two normal forms surely differ in all instances. */
  mayBeEqual(left: Term, right: Term): boolean {
    return this.context.signature.variantHeads?.size > 0 || this.context.mayUnify(left, right, true);
  }

  /** That a Boolean term has the value `truth`. */
  says(term: Term, truth: boolean, sort: Sort = term.sort): Constraint {
    const { signature } = this.context;
    return same(term, signature.literal(sort === ANY ? (signature.sorts.find("Bool") ?? ANY) : sort, truth));
  }

  /** That the first argument of a conditional or a connective has the value `truth`. */
  guard({ op, args }: Term, truth: boolean): Constraint {
    return this.says(args[0], truth, op.profiles.at(0)?.domain[0]);
  }
}
