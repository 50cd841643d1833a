import {
  equal,
  isSubsort,
  TermMap,
  type Context,
  type Operator,
  type Signature,
  type Sort,
  type Term,
} from "@eunify/core";
import { decide } from "@eunify/rewrite";

/** The operators that build the lists, sets or maps of one sort. */
interface Constructors {
  readonly union: Operator;
  readonly element: Operator;
}

/** A list, set or map, as far as it is known. */
export class Contents {
  readonly entries: readonly Term[];
  /** The variables and calls, which may stand for any number of entries. */
  readonly unknown: readonly Term[];
  private byKey: TermMap<Term> | undefined = undefined;

  constructor(
    /** Entries and unknown parts, in their order. */
    readonly operands: readonly Term[],
    element: Operator | undefined,
    private readonly context: Context,
  ) {
    this.entries = operands.filter(({ op }) => op === element);
    this.unknown = operands.filter(({ op }) => op !== element);
    context.tick(operands.length);
  }

  get closed(): boolean {
    return this.unknown.length === 0;
  }

  /** The entry whose first argument is `key`; false if there surely is none. */
  find(key: Term): Term | false | undefined {
    if (this.byKey === undefined) {
      this.byKey = new TermMap();
      for (const entry of this.entries) this.byKey.set(entry.args[0], entry);
    }
    const found = this.byKey.get(key);
    if (found !== undefined || !this.closed) return found;
    this.context.tick(this.entries.length);
    return this.entries.every((entry) => decide(entry.args[0], key, this.context) === false) ? false : undefined;
  }

  has(key: Term): boolean | undefined {
    const found = this.find(key);
    return found === undefined ? undefined : found !== false;
  }
}

/** Takes collections apart, and builds them. */
export class Collections {
  private readonly known = new WeakMap<Signature, Map<Sort, Constructors>>();

  /** A term of a sort that has no constructors is one unknown part. */
  contentsOf(term: Term, context: Context): Contents {
    const { union, element } = this.constructorsOf(term.sort, context.signature) ?? {};
    const isEmpty = union !== undefined && equal(term, context.unitOf(union) as Term);
    return new Contents(term.op === union ? term.args : isEmpty ? [] : [term], element, context);
  }

  /** The value of `call` that has the given operands, where an array holds the arguments of a new entry. */
  build(call: Term, operands: readonly (Term | readonly Term[])[], context: Context): Term | undefined {
    const constructors = this.constructorsOf(call.sort, context.signature);
    if (constructors === undefined) return undefined;
    const { union, element } = constructors;
    const fits = (args: readonly Term[]): boolean =>
      args.length === element.arity && args.every(({ sort }, i) => isSubsort(sort, element.profiles[0].domain[i]));
    if (!operands.every((each) => "op" in each || fits(each))) return undefined;
    const terms = operands.map((each) => ("op" in each ? each : context.build(element, each)));
    return terms.length > 1 ? context.build(union, terms) : (terms.at(0) ?? context.unitOf(union));
  }

  private constructorsOf(sort: Sort, signature: Signature): Constructors | undefined {
    let known = this.known.get(signature);
    if (known === undefined) this.known.set(signature, (known = new Map<Sort, Constructors>()));
    const found = known.get(sort) ?? findConstructors(sort, signature.operators);
    if (found !== undefined) known.set(sort, found);
    return found;
  }
}

/** A list's element is the last free unary operator of its sort that is declared before its union. */
function findConstructors(sort: Sort, operators: readonly Operator[]): Constructors | undefined {
  const union = operators.find(
    ({ attributes, profiles }) =>
      attributes.assoc && attributes.unit && profiles.some(({ range }) => range.id !== 0 && isSubsort(sort, range)),
  );
  if (union === undefined) return undefined;
  const element =
    union.attributes.entry ??
    operators
      .slice(0, union.id)
      .findLast(
        ({ plain, arity, profiles }) => plain && arity === 1 && profiles.at(0)?.range === union.profiles[0].range,
      );
  return element && { union, element };
}

/** Conjunction, where undefined is unknown. */
export function all(truths: readonly (boolean | undefined)[]): boolean | undefined {
  return truths.includes(false) ? false : truths.includes(undefined) ? undefined : true;
}
