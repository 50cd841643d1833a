import { ANY, apply, isSubsort, variable, type Context, type Operator, type Profile, type Sort } from "@eunify/core";

/** What the declarations of an associative operator say about the parts of a word of some sort. */
export class WordSorts {
  /**
   * Whether each word has a least sort, which does not depend on its grouping. Otherwise the sort of a word says nothing
   * certain about those of its stretches.
   */
  readonly areLawful: boolean;
  private readonly profiles: readonly Profile[];
  private readonly splits = new Map<Sort, readonly (readonly Sort[])[]>();
  private readonly lengths = new Map<Sort, number>();

  constructor(
    private readonly op: Operator,
    private readonly context: Context,
  ) {
    this.profiles = [...op.profiles, { domain: [ANY, ANY], range: ANY }];
    this.areLawful = op.profiles.every((a) => this.profiles.every((b) => this.regroups(a, b) && this.agree(a, b)));
  }

  /** `sort`, or `Any` if it is an intersection without a name. */
  declared(sort: Sort): Sort {
    return sort.id < this.context.signature.sorts.all.length ? sort : ANY;
  }

  /** The widest pairs of sorts such that a word of the first, followed by one of the second, has `sort`. */
  splitsOf(sort: Sort): readonly (readonly Sort[])[] {
    let found = this.splits.get(sort);
    if (found === undefined) {
      found = widest(this.profiles.filter(({ range }) => isSubsort(range, sort)).map(({ domain }) => domain));
      this.splits.set(sort, found);
    }
    return found;
  }

  /** Whether any two words of `sort` make another. */
  isClosed(sort: Sort): boolean {
    return isSubsort(this.join(sort, sort), sort);
  }

  /** The most elements that a word of `sort` can have. */
  longest(sort: Sort): number {
    let length = this.lengths.get(sort);
    if (length === undefined) {
      // A sort that is met again among its own parts has no bound.
      this.lengths.set(sort, Infinity);
      length = this.splitsOf(sort).reduce(
        (most, [first, second]) => Math.max(most, this.longest(first) + this.longest(second)),
        1,
      );
      this.lengths.set(sort, length);
    }
    return length;
  }

  /** Sorts that together hold all terms that have both `a` and `b`. */
  meet(a: Sort, b: Sort): Sort[] {
    const { sorts } = this.context.signature;
    return sorts.hasUnnamedOverlap(a, b) ? [a] : sorts.commonSubsorts(a, b);
  }

  /** Whether a use of `inner`, as either argument of `outer`, can be regrouped without losing the sort. */
  private regroups({ domain: [first, second], range }: Profile, inner: Profile): boolean {
    const [a, b] = inner.domain;
    return (
      (!isSubsort(inner.range, first) || isSubsort(this.join(a, this.join(b, second)), range)) &&
      (!isSubsort(inner.range, second) || isSubsort(this.join(this.join(first, a), b), range))
    );
  }

  /** Whether the words that fit both profiles have a least sort. */
  private agree(a: Profile, b: Profile): boolean {
    const [firsts, seconds] = [0, 1].map((i) => this.context.signature.sorts.commonSubsorts(a.domain[i], b.domain[i]));
    const joined = firsts.flatMap((first) => seconds.map((second) => this.join(first, second)));
    return joined.every((sort) => this.declared(sort) === sort);
  }

  private join(first: Sort, second: Sort): Sort {
    this.context.tick();
    return apply(this.op, [variable("A", first), variable("B", second)]).sort;
  }
}

/** The rows of sorts that do not lie within another, each once. */
export function widest(rows: readonly (readonly Sort[])[]): (readonly Sort[])[] {
  const within = (a: readonly Sort[], b: readonly Sort[]): boolean => a.every((sort, i) => isSubsort(sort, b[i]));
  return rows.filter((a, i) => !rows.some((b, j) => i !== j && within(a, b) && (j < i || !within(b, a))));
}
