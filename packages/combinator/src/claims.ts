import {
  decompose,
  EunifyError,
  isEunifyError,
  type Nature,
  type Operator,
  type Signature,
  type Sort,
  type Term,
  type Theory,
} from "@eunify/core";
import { isPlainGround, shortCircuits } from "@eunify/core/engine";

/** Of two different heads, the one of higher rank decides the pair. */
export const enum Rank {
  Free,
  Rigid,
  Collapsing,
  Cancelling,
  Function,
  Conditional,
  Pattern,
}

const NATURES: readonly Nature[] = ["free", "rigid", "collapsing", "cancelling", "function", "conditional", "pattern"];

/** Who owns an operator, and what has been worked out about it. */
export interface Claim {
  readonly theory: Theory;
  readonly nature: Nature;
  readonly rank: Rank;
  readonly normalizes: boolean;
  readonly partial: boolean;
  /** Whether only the first argument has to be defined. */
  readonly guards: boolean;
  /** For a function with axioms: the claim of the theory that has those. */
  readonly axioms?: Claim;
  unit: Term | undefined;
  pieceSorts: (Sort | undefined)[] | undefined;
}

/** How a search treats calls: it evaluates them, leaves them as unknown values, or compares them as they are written. */
export type Calls = "evaluated" | "opaque" | "written";

/** Stands in where the combinator compares terms as they are written. */
const AS_WRITTEN: Theory = {
  name: "combinator",
  contract: 1,
  claim: () => "free",
  step: (left, right) => decompose(left.args, right.args),
};
const SWEPT_AT_ONCE = 16;
const LEAF = createClaim(AS_WRITTEN, Rank.Free, false, false);

/** The owner of each operator of one signature. */
export class Claims {
  /** Whether a ground term without attributes can be taken as it is, unvisited. This and the next two follow `sweep`. */
  plainIsNormal = true;
  /** Whether, besides, a term's flags tell if it has a call, a pattern or a part that may be undefined. */
  flagsSuffice = true;
  readonly entries = new Set<Operator>();
  readonly simplifiers: readonly Theory[];
  readonly settler: Theory | undefined;
  private readonly byId: (Claim | undefined)[] = [];
  private swept = 0;
  /** The claims that were needed before a sweep came to them. */
  private readonly early = new Map<Operator, Claim | undefined>();
  /** A text may have millions of constants, and as nothing is worked out about them, they share a claim. */
  private ofConstants: Claim | undefined = undefined;
  private credit = SWEPT_AT_ONCE;

  constructor(
    private readonly theories: readonly Theory[],
    readonly signature: Signature,
    private readonly calls: Calls = "evaluated",
    private readonly variants = new Map<Calls, Claims>(),
  ) {
    this.simplifiers = theories.filter((theory) => theory.simplify !== undefined);
    this.settler = theories.find((theory) => theory.settle !== undefined);
    variants.set(calls, this);
  }

  with(calls: Calls): Claims {
    return this.variants.get(calls) ?? new Claims(this.theories, this.signature, calls, this.variants);
  }

  of(op: Operator): Claim {
    if (op.id < this.swept) return this.byId[op.id] ?? unclaimed(op);
    if (op.kind === "variable" || op.kind === "fixed") return LEAF;
    if (this.isSwept(1)) return this.byId[op.id] ?? unclaimed(op);
    if (!this.early.has(op)) this.early.set(op, this.decide(op));
    return this.early.get(op) ?? unclaimed(op);
  }

  /** Whether there is nothing in `term` to copy, normalise or watch. False may only mean that this is not known yet. */
  isInert(term: Term): boolean {
    return isPlainGround(term) && this.isSwept(1) && this.plainIsNormal;
  }

  /** Whether the flags are known to suffice. `work` is what it would cost to do without them. */
  trustsFlags(work = 1): boolean {
    return this.isSwept(work) && this.flagsSuffice;
  }

  /** Sweeps once the `work` done without that would have paid for it. So a small problem in a large signature is cheap. */
  private isSwept(work: number): boolean {
    const left = this.signature.operators.length - this.swept;
    if (left === 0) return true;
    if ((this.credit += work) < left) return false;
    this.credit = SWEPT_AT_ONCE;
    this.sweep();
    return true;
  }

  /** Takes in the operators that were declared since the last call. */
  sweep(): void {
    const { operators } = this.signature;
    // Growing to millions step by step would leave three times as much behind as garbage.
    if (this.swept < operators.length) this.byId.length = operators.length;
    while (this.swept < operators.length) {
      const op = operators[this.swept];
      const claim = this.early.get(op) ?? this.decide(op);
      if (op.plain && (claim === undefined || claim.normalizes || claim.partial || claim.rank !== Rank.Free))
        this.plainIsNormal = false;
      const { entry, alias, builtin } = op.attributes;
      const isCall = op.attributes.function || alias || builtin !== undefined;
      if (!this.plainIsNormal || !(isCall || (claim && claim.rank < Rank.Function && (entry || !claim.partial)))) {
        this.flagsSuffice = false;
      }
      if (entry) this.entries.add(entry);
      const isConstant = op.plain && op.arity === 0 && this.flagsSuffice;
      if (isConstant && this.ofConstants?.theory !== claim?.theory) this.ofConstants = claim;
      this.byId[this.swept++] = isConstant ? this.ofConstants : claim;
    }
  }

  private decide(op: Operator): Claim | undefined {
    const found = this.owner(op);
    if (found === undefined || (found.rank !== Rank.Function && found.rank !== Rank.Conditional)) return found;
    const { assoc, comm, unit, unitSide, custom } = op.attributes;
    const hasAxioms = (assoc || comm || unit) && !custom?.size;
    const axioms = hasAxioms ? this.owner({ ...op, attributes: { assoc, comm, unit, unitSide } }) : undefined;
    if (hasAxioms && axioms === undefined) return undefined;
    if (this.calls === "written") return axioms ?? LEAF;
    const guards = found.rank === Rank.Conditional || shortCircuits(op);
    return { ...found, axioms, guards, normalizes: found.normalizes && this.calls === "evaluated" };
  }

  private owner(op: Operator): Claim | undefined {
    let found: Claim | undefined;
    for (const theory of this.theories) {
      const claim = guarded(theory, () => this.ask(theory, op));
      if (claim === undefined || (theory.fallback && found && !found.theory.fallback)) continue;
      if (found !== undefined && (theory.fallback || !found.theory.fallback)) {
        throw new EunifyError("setup", `the theories ${found.theory.name} and ${theory.name} both claim ${op.name}`);
      }
      found = claim;
    }
    return found;
  }

  private ask(theory: Theory, op: Operator): Claim | undefined {
    const nature = theory.claim(op, this.signature);
    if (nature === undefined) return undefined;
    if (!NATURES.includes(nature)) throw new Error(`claim gave ${String(nature)}, which is not a nature`);
    if (nature === "collapsing" && op.attributes.unit === undefined) {
      throw new Error(`it calls ${op.name} collapsing, but that has no unit`);
    }
    return createClaim(theory, NATURES.indexOf(nature), theory.normalize !== undefined, theory.partial?.(op) === true);
  }
}

function createClaim(theory: Theory, rank: Rank, normalizes: boolean, partial: boolean): Claim {
  return {
    theory,
    nature: NATURES[rank],
    rank,
    normalizes,
    partial,
    guards: false,
    unit: undefined,
    pieceSorts: undefined,
  };
}

function unclaimed(op: Operator): never {
  const { custom, ...known } = op.attributes;
  const names = Object.entries(known).flatMap(([name, value]) => (value ? [name] : []));
  const attributes = [...names, ...(custom?.keys() ?? [])].join(", ");
  throw new EunifyError("setup", `no theory claims the operator ${op.name}${attributes && ` [${attributes}]`}`);
}

/** What to throw for something that a theory threw: our own errors pass, and any other gets the theory's name. */
export function blame(theory: Theory, thrown: unknown): EunifyError {
  if (isEunifyError(thrown)) return thrown;
  const message = thrown instanceof Error ? thrown.message : String(thrown);
  return new EunifyError("plugin", `the theory ${theory.name} failed: ${message}`, undefined, { cause: thrown });
}

export function guarded<T>(theory: Theory, run: () => T): T {
  try {
    return run();
  } catch (thrown) {
    throw blame(theory, thrown);
  }
}
