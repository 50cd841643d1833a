import { apply, isSubsort, transform, type Operator, type Sort, type Term } from "@eunify/core";
import { isComputed, MACRO } from "../signature/laws.js";
import type { Vocabulary } from "../signature/vocabulary.js";

/** A constructor at one of its profiles. */
export interface Builder {
  readonly op: Operator;
  readonly domain: readonly Sort[];
}

/** A sort with more cases than this is not split. */
const MOST_CASES = 48;

/** What the values of a definition are made of. */
export class Values {
  private readonly builders = new Map<Sort, Builder[]>();
  private readonly unions = new Map<Sort, Operator>();
  private readonly twins = new Map<Operator, Operator>();
  private readonly originals = new Map<Operator, Operator>();

  constructor(private readonly vocabulary: Vocabulary) {
    for (const op of vocabulary.signature.operators) {
      const { attributes, profiles, kind } = op;
      if (attributes.assoc && attributes.unit) this.unions.set(profiles[0].range, op);
      if (kind !== "symbol" || attributes.overloadOf || attributes.injection || !this.mayBuild(op)) continue;
      for (const { domain, range } of profiles) {
        const known = this.builders.get(range);
        if (known === undefined) this.builders.set(range, [{ op, domain }]);
        else known.push({ op, domain });
      }
    }
  }

  /** Whether `op` is read as a function, and yet a call that no equation rewrites is a value: an `anywhere` symbol. */
  isRewritten(op: Operator): boolean {
    return op.attributes.function === true && this.mayBuild(op) && this.vocabulary.isFree(op);
  }

  /** The constructors whose range is `sort` itself, and the `anywhere` symbols. */
  buildersOf(sort: Sort): readonly Builder[] {
    return this.builders.get(sort) ?? [];
  }

  /** The concatenation of a list, set or map sort. */
  unionOf(sort: Sort): Operator | undefined {
    return this.unions.get(sort);
  }

  /** The declared sorts below `sort`. */
  subsortsOf(sort: Sort): Sort[] {
    return this.vocabulary.signature.sorts.all.filter((each) => each !== sort && isSubsort(each, sort));
  }

  /** Whether a sort has no constructor and no token, as K's empty sorts for lists have none. */
  isEmpty(sort: Sort): boolean {
    const { vocabulary } = this;
    const isBare = (each: Sort): boolean =>
      this.buildersOf(each).length === 0 && vocabulary.hookOf(each) === undefined && !vocabulary.hasDomainValues(each);
    return (
      vocabulary.signature.sorts.all[sort.id] === sort &&
      sort.id > 0 &&
      isBare(sort) &&
      this.subsortsOf(sort).every(isBare)
    );
  }

  /** A few patterns, over `fresh` variables, that together match every value of a sort. */
  casesOf(sort: Sort, fresh: (sort: Sort) => Term): Term[] | undefined {
    const { vocabulary } = this;
    const hook = vocabulary.hookOf(sort);
    if (hook === "BOOL.Bool") return [true, false].map((truth) => vocabulary.signature.literal(sort, truth));
    const built = this.buildersOf(sort).map(({ op, domain }) => apply(op, domain.map(fresh)));
    const union = this.unionOf(sort);
    if (union !== undefined) return built.map((term) => (term.ground ? term : apply(union, [term, fresh(sort)])));
    if (hook !== undefined || vocabulary.hasDomainValues(sort)) return undefined;
    const below = this.subsortsOf(sort);
    if (below.length > MOST_CASES) return undefined;
    const direct = below.filter((each) => !below.some((other) => other !== each && isSubsort(each, other)));
    const cases = [...built, ...direct.map(fresh)];
    return cases.length > 0 && cases.length <= MOST_CASES ? cases : undefined;
  }

  /** The terms with a constructor in place of each `anywhere` symbol. */
  frozen(terms: readonly Term[]): readonly Term[] {
    return transform(terms, {
      enter: (term) => (term.concrete || term.op.kind !== "symbol" ? term : undefined),
      leave: (term, args) => apply(this.isRewritten(term.op) ? this.twinOf(term.op) : term.op, args),
    });
  }

  thawed(term: Term): Term {
    if (this.twins.size === 0) return term;
    return transform([term], {
      enter: (part) => (part.op.kind === "symbol" ? undefined : part),
      leave: ({ op }, args) => apply(this.originals.get(op) ?? op, args),
    })[0];
  }

  /** Whether a value may have this head. */
  mayBuild(op: Operator): boolean {
    const { vocabulary } = this;
    const sentence = vocabulary.instanceOf(op)?.sentence;
    if (sentence === undefined) return vocabulary.isFamily(op);
    if (!op.attributes.function) return !op.attributes.assoc;
    return (
      !isComputed(sentence) && sentence.alias === undefined && !MACRO.some((each) => sentence.attributes.has(each))
    );
  }

  private twinOf(op: Operator): Operator {
    let twin = this.twins.get(op);
    if (twin === undefined) {
      twin = this.vocabulary.signature.declare(op.name, { profiles: op.profiles });
      this.twins.set(op, twin);
      this.originals.set(twin, op);
    }
    return twin;
  }
}
