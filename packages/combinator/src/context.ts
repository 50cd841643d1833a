import {
  ANY,
  apply,
  equal,
  transform,
  type Clock,
  type Context,
  type Matcher,
  type Nature,
  type Operator,
  type Problem,
  type Signature,
  type Solutions,
  type Sort,
  type Term,
} from "@eunify/core";
import { MAX_OPERANDS, tooManyOperands } from "@eunify/core/flat";
import type { List } from "./agenda.js";
import { blame, Rank, type Claim, type Claims } from "./claims.js";
import { isDefined, mayReplace } from "./definedness.js";
import { compile } from "./match/compile.js";
import { SearchingMatcher } from "./match/searching.js";
import { Pruner } from "./prune.js";
import { Resolver } from "./resolve.js";
import { Store } from "./store.js";

/** What a search shares with the searches that it starts. */
export interface Environment {
  readonly clock: Clock;
  readonly bound: number;
  solveApart(claims: Claims, problem: Omit<Problem, "signature">): Solutions;
}

/** The theories' view of one search. */
export class SearchContext implements Context {
  readonly signature: Signature;
  readonly bound: number;
  readonly store = new Store();
  readonly pruner: Pruner;
  wasCutOff = false;
  /** Which partial terms evaluation may drop: any, as constraints stand for them; or only those that may be, or are, defined. */
  mayDrop: "any" | "possible" | "defined" = "any";
  private resolver: Resolver | undefined = undefined;
  private asWritten: SearchContext | undefined = undefined;

  constructor(
    readonly claims: Claims,
    private readonly environment: Environment,
  ) {
    this.signature = claims.signature;
    this.bound = environment.bound;
    this.pruner = new Pruner(claims, this.store);
  }

  get written(): SearchContext {
    const claims = this.claims.with("written");
    return claims === this.claims ? this : (this.asWritten ??= new SearchContext(claims, this.environment));
  }

  compile(patterns: readonly Term[]): Matcher {
    return compile(patterns, this) ?? new SearchingMatcher(patterns);
  }

  deref(term: Term): Term {
    return this.store.deref(term);
  }

  resolve(term: Term): Term {
    return (this.resolver ??= new Resolver(this.store, this)).resolve(term);
  }

  build(op: Operator, args: readonly Term[]): Term {
    const { normalizes, theory, rank, axioms, guards } = this.claims.of(op);
    if (axioms !== undefined) {
      const call = this.written.build(op, args);
      // An argument that is all that is left has been evaluated already.
      if (call.op !== op || !normalizes || args.includes(call)) return call;
      ({ args } = call);
    }
    if (!normalizes) return apply(op, args);
    try {
      const value = theory.normalize?.(op, args, this) ?? apply(op, args);
      if (this.mayDrop === "any" || rank < Rank.Function || value.args === args) return value;
      return mayReplace(guards || rank === Rank.Pattern ? args.slice(0, 1) : args, value, this)
        ? value
        : apply(op, args);
    } catch (thrown) {
      throw blame(theory, thrown);
    }
  }

  fresh(sort: Sort = ANY): Term {
    return this.store.fresh(sort);
  }

  natureOf(term: Term): Nature {
    return this.claims.of(term.op).nature;
  }

  unitOf(op: Operator): Term | undefined {
    const claim = this.claims.of(op);
    return claim.unit ?? (op.attributes.unit && noteUnit(claim, op.attributes.unit(), this));
  }

  /** The normal form of `term` with normal `args` for its arguments; `term` itself where that will do. */
  rebuild(term: Term, args: readonly Term[]): Term {
    const { normalizes, axioms } = this.claims.of(term.op);
    return args === term.args && !normalizes && axioms === undefined ? term : this.build(term.op, args);
  }

  operands(op: Operator, term: Term): Term[] {
    const unit = this.unitOf(op);
    const found: Term[] = [];
    let outer: List<{ readonly args: readonly Term[]; readonly next: number }>;
    let args = term.op === op ? term.args : [term];
    for (let next = 0; ;) {
      if (next === args.length) {
        if (outer === undefined) return found;
        ({ args, next } = outer.head);
        outer = outer.tail;
        continue;
      }
      let operand: Term = this.store.deref(args[next++]);
      if (operand.args.length > 0 && operand.op !== op && this.pruner.isUnsettled(operand))
        operand = this.resolve(operand);
      if (operand.op === op) {
        this.tick(operand.args.length);
        outer = { head: { args, next }, tail: outer };
        args = operand.args;
        next = 0;
      } else if ((unit === undefined || !equal(operand, unit)) && found.push(operand) > MAX_OPERANDS) {
        throw tooManyOperands();
      }
    }
  }

  mayUnify(left: Term, right: Term, unfixed = false): boolean {
    return this.pruner.mayUnify(left, right, unfixed);
  }

  mayVanish(op: Operator, term: Term): boolean {
    const unit = this.unitOf(op);
    return unit !== undefined && this.pruner.mayUnify(term, unit, false);
  }

  maySpread(op: Operator, term: Term): boolean {
    return this.pruner.isUnsettled(term) && this.pruner.fits(op, term.sort);
  }

  pieceSort(op: Operator, sort: Sort, orUnit: boolean): Sort {
    return this.pruner.pieceSort(op, sort, orUnit ? this.unitOf(op) : undefined);
  }

  isDefined(term: Term): boolean | undefined {
    return isDefined(term, this);
  }

  solveApart(problem: Omit<Problem, "signature">): Solutions {
    return this.environment.solveApart(this.claims.with(problem.mode === "instance" ? "written" : "opaque"), problem);
  }

  cutOff(): void {
    this.wasCutOff = true;
  }

  tick(work = 1): void {
    this.environment.clock.tick(work);
  }
}

/** A unit may mention its own operator, as in `f [id: h(f(a, b))]`. It stands as written while it is normalised. */
function noteUnit(claim: Claim, written: Term, context: SearchContext): Term {
  claim.unit = written;
  try {
    context.signature.check?.(written);
    return (claim.unit = transform([written], {
      enter: () => undefined,
      leave: (t, args) => context.rebuild(t, args),
    })[0]);
  } catch (thrown) {
    claim.unit = undefined;
    throw thrown;
  }
}
