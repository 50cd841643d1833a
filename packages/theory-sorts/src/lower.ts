import {
  equal,
  isSubsort,
  isVariable,
  type Context,
  type Operator,
  type Profile,
  type Sort,
  type Term,
} from "@eunify/core";
import { ALWAYS, Diagrams, NEVER, type Choices, type Computation, type Pending } from "./choices.js";
import { meet } from "./demand.js";

/** The profiles that give `sort`, without those that ask for more than another does. */
export function widestProfiles(op: Operator, sort: Sort): Profile[] {
  const giving = op.profiles.filter(({ range }) => isSubsort(range, sort));
  const within = (a: Profile, b: Profile): boolean => a.domain.every((each, i) => isSubsort(each, b.domain[i]));
  return giving.filter((a, i) => !giving.some((b, j) => i !== j && within(a, b) && (j < i || !within(b, a))));
}

/**
 * Finds the most general ways to lower the sort of a resolved term. Under an associative operator, it goes by the term's first
 * `length` arguments. The smallest argument is taken first, so that its variables lie above the others' and adding it is quick.
 */
export class Lowering {
  readonly diagrams: Diagrams;
  /** By term, and then by a key for the length and the demand. */
  private readonly known = new Map<Term, Map<number, Choices>>();

  constructor(private readonly context: Context) {
    this.diagrams = new Diagrams(context);
  }

  lower(term: Term, sort: Sort, length = term.args.length): Pending {
    const { context, diagrams } = this;
    if (length === term.args.length) {
      if (isSubsort(term.sort, sort)) return ALWAYS;
      if (term.concrete || term.op.kind === "fixed") return NEVER;
      if (isVariable(term)) return diagrams.oneOf(term, meet(term, term.sort, sort, context));
      const nature = context.natureOf(term);
      // Only the operator's own theory knows what values such a term can take.
      if (nature !== "free" && nature !== "rigid" && nature !== "collapsing") return diagrams.oneOf(term, [sort]);
    }
    return this.once(term, length, sort, () => this.derive(term, sort, length));
  }

  /** Without a sort, the demand is to vanish. */
  private once(term: Term, length: number, sort: Sort | undefined, compute: () => Computation): Pending {
    const key = length * (this.context.signature.sorts.all.length + 1) + (sort === undefined ? 0 : sort.id + 1);
    const results = this.known.get(term) ?? new Map<number, Choices>();
    this.known.set(term, results);
    return results.get(key) ?? store(results, key, compute());
  }

  private *derive(term: Term, sort: Sort, length: number): Computation {
    const { diagrams, context } = this;
    const { op, args } = term;
    const flat = op.attributes.assoc === true && length > 2;
    const argument = (i: number, wanted: Sort): Pending => {
      if (!flat) return this.lower(args[i], wanted);
      return i === 0 ? this.lower(term, wanted, length - 1) : this.lower(args[length - 1], wanted);
    };
    const order = flat
      ? [1, 0]
      : Array.from({ length }, (_, i) => i).sort((i, j) => args[i].size - args[j].size || j - i);

    let choices = NEVER;
    for (const { domain } of widestProfiles(op, sort)) {
      const parts: Choices[] = [];
      while (parts.length < order.length && parts.at(-1) !== NEVER)
        parts.push(yield argument(order[parts.length], domain[order[parts.length]]));
      let joint = ALWAYS;
      for (const part of parts.reverse()) joint = yield diagrams.both(part, joint);
      choices = yield diagrams.either(choices, joint);
    }
    const unit = context.natureOf(term) === "collapsing" ? context.unitOf(op) : undefined;
    if (unit === undefined || choices === ALWAYS) return choices;
    const { comm, unitSide } = op.attributes;
    for (const stays of comm || unitSide === undefined ? [0, 1] : [unitSide === "left" ? 1 : 0]) {
      const gone = yield stays === 0
        ? this.vanish(op, args[length - 1], unit)
        : this.vanishUpTo(term, length - 1, unit);
      if (gone === NEVER) continue;
      choices = yield diagrams.either(choices, yield diagrams.both(gone, yield argument(stays, sort)));
    }
    return choices;
  }

  private vanish(op: Operator, arg: Term, unit: Term): Choices {
    if (!this.context.mayVanish(op, arg)) return NEVER;
    return equal(arg, unit) ? ALWAYS : this.diagrams.oneOf(arg, [unit]);
  }

  /** The demand that the first `length` arguments all be the unit. */
  private vanishUpTo(term: Term, length: number, unit: Term): Pending {
    const last = this.vanish(term.op, term.args[length - 1], unit);
    if (length === 1 || last === NEVER) return last;
    return this.once(term, length, undefined, () => this.withEarlier(last, term, length, unit));
  }

  private *withEarlier(last: Choices, term: Term, length: number, unit: Term): Computation {
    return yield this.diagrams.both(last, yield this.vanishUpTo(term, length - 1, unit));
  }
}

function* store(results: Map<number, Choices>, key: number, computation: Computation): Computation {
  const result = yield computation;
  results.set(key, result);
  return result;
}
