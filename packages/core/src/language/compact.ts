// Small ground terms in a fraction of the memory. They are slower to use, so they are for texts that have millions.
import { NO_ATTRIBUTES, NO_PROFILES, UNSORTED } from "../operator.js";
import { show } from "../show.js";
import type { Signature } from "../signature.js";
import type { Attributes, Home, Literal, Operator, Profile, Sort, SortTable, Term } from "../structure.js";
import { apply, hashLiteral, HASHED_AS_IS, NO_ARGUMENTS } from "../term.js";

/** The same term, compact if it is a small natural number, or a plain operator over one or two plain constants or literals. */
export function compactTerm(term: Term): Term {
  const { op, value, args, hash } = term;
  if (typeof value === "bigint" && value >= 0n && value < HASHED_AS_IS) return new Natural(op, Number(value) | 0);
  if (term.flags !== 0 || term.size !== args.length + 1 || args.length === 0 || args.length > 2) return term;
  const naturals = args[args[0].natural === undefined ? args.length - 1 : 0].op;
  const hold = (arg: Term): Held => (arg.op === naturals ? (arg.natural ?? arg) : arg);
  return args.length === 1
    ? new Single(op, hash, naturals, hold(args[0]))
    : new Pair(op, hash, naturals, hold(args[0]), hold(args[1]));
}

/** Declares a constant without a sort, and gives its term. */
export function compactConstant(signature: Signature, name: string): Term {
  const operators = signature.operators as Operator[];
  const constant = new Constant(operators.length, name, signature.home);
  operators.push(constant);
  return constant;
}

/** It has no scratch space, which a search needs only in terms with variables. */
abstract class Compact implements Term {
  abstract readonly op: Operator;
  abstract readonly hash: number;

  get value(): Literal | undefined {
    return undefined;
  }

  get args(): readonly Term[] {
    return NO_ARGUMENTS;
  }

  get size(): number {
    return 1;
  }

  get flags(): number {
    return 0;
  }

  get ground(): boolean {
    return true;
  }

  get concrete(): boolean {
    return true;
  }

  get sort(): Sort {
    return this.op.table.sort;
  }

  toString(): string {
    return show(this);
  }

  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return show(this);
  }
}

class Natural extends Compact {
  constructor(
    readonly op: Operator,
    readonly natural: number,
  ) {
    super();
  }

  override get value(): Literal {
    return BigInt(this.natural);
  }

  get hash(): number {
    return hashLiteral(this.op, this.natural);
  }
}

/** An argument of a compact term. A number stands for the `Natural` of the term's `naturals`. */
type Held = Term | number;

/** This and `Pair` make their `args` anew each time they are asked. */
class Single extends Compact {
  constructor(
    readonly op: Operator,
    readonly hash: number,
    private readonly naturals: Operator,
    protected readonly held: Held,
  ) {
    super();
  }

  override get args(): readonly Term[] {
    return [this.termOf(this.held)];
  }

  override get size(): number {
    return this.op.arity + 1;
  }

  override get sort(): Sort {
    let { table } = this.op;
    for (const arg of this.args) table = table.after(arg.sort);
    return table.sort;
  }

  protected termOf(held: Held): Term {
    return typeof held === "number" ? new Natural(this.naturals, held) : held;
  }
}

class Pair extends Single {
  constructor(
    op: Operator,
    hash: number,
    naturals: Operator,
    held: Held,
    private readonly alsoHeld: Held,
  ) {
    super(op, hash, naturals, held);
  }

  override get args(): readonly Term[] {
    return [this.termOf(this.held), this.termOf(this.alsoHeld)];
  }
}

/** It is its own operator. */
class Constant extends Compact implements Operator {
  readonly hash: number;

  constructor(
    readonly id: number,
    readonly name: string,
    readonly home: Home,
  ) {
    super();
    this.hash = apply(this).hash;
  }

  get op(): Operator {
    return this;
  }

  get kind(): "symbol" {
    return "symbol";
  }

  get arity(): number {
    return 0;
  }

  get profiles(): readonly Profile[] {
    return NO_PROFILES;
  }

  get attributes(): Attributes {
    return NO_ATTRIBUTES;
  }

  get plain(): boolean {
    return true;
  }

  get assoc(): boolean {
    return false;
  }

  get table(): SortTable {
    return UNSORTED;
  }
}
