// Small ground terms in a fraction of the memory. They are slower to use, so they are for texts that have millions. Each field of
// an object takes eight bytes, so what many terms have in common is in their class, and what can be worked out is not stored.
import { NO_ATTRIBUTES, NO_PROFILES, UNSORTED } from "../operator.js";
import { show } from "../show.js";
import type { Signature } from "../signature.js";
import type { Attributes, Home, Literal, Operator, Profile, Sort, SortTable, Term } from "../structure.js";
import { apply, hashLiteral, HASHED_AS_IS, NO_ARGUMENTS } from "../term.js";

/**
 * Gives a function that gives the same term, compact if it is a small natural number, or a plain operator over one or two plain
 * constants or literals. It makes a class for each operator, so it suits few of them.
 */
export function compactTerms(): (term: Term) => Term {
  const makers = new Map<Operator, (args: readonly Term[]) => Term>();
  return (term) => {
    const { op, value, args } = term;
    if (typeof value === "bigint" && value >= 0n && value < HASHED_AS_IS) return new Natural(op, Number(value) | 0);
    if (term.flags !== 0 || term.size !== args.length + 1 || args.length === 0 || args.length > 2) return term;
    if (args[0].op instanceof Constant && args[0].op.op === op) return args[0].op;
    let make = makers.get(op);
    if (make === undefined) makers.set(op, (make = makerOf(op)));
    return make(args);
  };
}

/**
 * Gives a function that declares a constant without a sort, and gives its term. The caller keeps the `names`, by the `id` of each
 * operator. The operator is a term too, which costs nothing: the constant itself, or else a plain unary `holder` applied to it.
 */
export function compactConstants(signature: Signature, names: { at(id: number): string }): (holder?: Operator) => Term {
  class Named extends Constant {
    get name(): string {
      return names.at(this.id);
    }

    get home(): Home {
      return signature.home;
    }
  }
  const heldBy = (holder: Operator): typeof Named =>
    class extends Named {
      override get op(): Operator {
        return holder;
      }

      override get args(): readonly Term[] {
        return [new Leaf(this)];
      }
    };
  const classes = new Map<Operator | undefined, typeof Named>([[undefined, Named]]);
  const operators = signature.operators as Operator[];
  return (holder) => {
    let Class = classes.get(holder);
    if (Class === undefined) classes.set(holder, (Class = heldBy(holder as Operator)));
    const constant = new Class(operators.length);
    operators.push(constant);
    return constant.args[0] ?? constant;
  };
}

/** It has no scratch space, which a search needs only in terms with variables. */
abstract class Compact implements Term {
  abstract readonly op: Operator;

  get value(): Literal | undefined {
    return undefined;
  }

  get args(): readonly Term[] {
    return NO_ARGUMENTS;
  }

  get hash(): number {
    return apply(this.op, this.args).hash;
  }

  get size(): number {
    return this.op.arity + 1;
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
    let { table } = this.op;
    for (const arg of this.args) table = table.after(arg.sort);
    return table.sort;
  }

  toString(): string {
    return show(this);
  }

  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return show(this);
  }
}

class Leaf extends Compact {
  constructor(readonly op: Operator) {
    super();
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

  override get hash(): number {
    return hashLiteral(this.op, this.natural);
  }
}

/** An argument of a compact term. A number stands for a `Natural`. */
type Held = Term | number;

/** Gives what applies `op` to one or two leaves. Such a term makes its `args` anew each time it is asked. */
function makerOf(op: Operator): (args: readonly Term[]) => Term {
  /** The operator of the numbers that are held as such, which is that of the first to come. */
  let naturals: Operator;
  const hold = (arg: Term): Held => (arg.natural !== undefined && arg.op === (naturals ??= arg.op) ? arg.natural : arg);
  const termOf = (held: Held): Term => (typeof held === "number" ? new Natural(naturals, held) : held);

  class Single extends Compact {
    constructor(protected readonly held: Held) {
      super();
    }

    get op(): Operator {
      return op;
    }

    override get args(): readonly Term[] {
      return [termOf(this.held)];
    }
  }

  class Pair extends Single {
    constructor(
      held: Held,
      private readonly alsoHeld: Held,
    ) {
      super(held);
    }

    override get args(): readonly Term[] {
      return [termOf(this.held), termOf(this.alsoHeld)];
    }
  }

  return (args) => (args.length === 1 ? new Single(hold(args[0])) : new Pair(hold(args[0]), hold(args[1])));
}

/** An operator without arguments, and unless a subclass says otherwise, its own term. */
abstract class Constant extends Compact implements Operator {
  abstract readonly name: string;
  abstract readonly home: Home;

  constructor(readonly id: number) {
    super();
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
