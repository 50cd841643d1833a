import { EunifyError } from "./error.js";
import type { Home, Sort } from "./structure.js";

/** @internal */
export function foreignError(what: string): EunifyError {
  return new EunifyError("input", `${what} belongs to another signature`);
}

/** The sort above all others, in every signature. A term that fits no profile of its operator has this sort alone. */
export const ANY: Sort = sharedAny();

/** A plugin may bring its own copy of the core. All copies use one frozen object, so that `sort === ANY` holds. */
function sharedAny(): Sort {
  const realm = globalThis as Record<symbol, Sort | undefined>;
  const none = new Int32Array(0);
  return (realm[Symbol.for("eunify.ANY")] ??= Object.freeze({
    id: 0,
    name: "Any",
    above: none,
    below: none,
    home: undefined,
  }));
}

/** Whether `lower` is `upper` or lies below it. */
export function isSubsort(lower: Sort, upper: Sort): boolean {
  const id = upper.id;
  return lower === upper || id === 0 || (id >> 5 < lower.above.length && (lower.above[id >> 5] & (1 << id)) !== 0);
}

/** The sorts of one signature, and their order. */
export class SortOrder {
  /** The declared sorts, `Any` first, indexed by id. */
  readonly all: readonly Sort[];
  private readonly byName = new Map<string, Sort>([[ANY.name, ANY]]);
  private readonly intersections = new Map<string, Sort>();

  /** @internal */
  constructor(names: Iterable<string>, subsorts: readonly (readonly [string, string])[], home: Home) {
    const distinct = new Set([ANY.name, ...names, ...subsorts.flat()]);
    const words = (distinct.size + 31) >> 5;
    for (const name of distinct) {
      if (name === ANY.name) continue;
      const id = this.byName.size;
      const sort = { id, name, above: new Int32Array(words), below: new Int32Array(words), home };
      sort.above[id >> 5] = sort.below[id >> 5] = 1 << id;
      this.byName.set(name, sort);
    }
    this.all = [...this.byName.values()];
    for (const [lower, upper] of subsorts) this.link(this.get(lower), this.get(upper));
  }

  find(name: string): Sort | undefined {
    return this.byName.get(name);
  }

  get(name: string): Sort {
    const sort = this.byName.get(name);
    if (sort === undefined) throw new EunifyError("input", `unknown sort ${name}`);
    return sort;
  }

  /** The maximal declared sorts below both. */
  commonSubsorts(a: Sort, b: Sort): Sort[] {
    if (isSubsort(a, b)) return [a];
    if (isSubsort(b, a)) return [b];
    const common = this.all.filter((sort) => includes(a, sort) && includes(b, sort));
    return common.filter((sort) => !common.some((other) => other !== sort && isSubsort(sort, other)));
  }

  /** A minimal declared sort above all of `sorts`. */
  upperBound(sorts: readonly Sort[]): Sort {
    let bound = ANY;
    for (const candidate of this.all) {
      if (isSubsort(candidate, bound) && sorts.every((sort) => isSubsort(sort, candidate))) bound = candidate;
    }
    return bound;
  }

  /** Whether one term can have both sorts. */
  overlap(a: Sort, b: Sort): boolean {
    if (a === b || a.id === 0 || b.id === 0) return true;
    for (let word = 0; word < a.below.length; word++) if ((a.below[word] & b.below[word]) !== 0) return true;
    return this.intersections.size > 0 && this.hasUnnamedOverlap(a, b);
  }

  /** Whether overloading gives some term both sorts, yet none of their common subsorts. */
  hasUnnamedOverlap(a: Sort, b: Sort): boolean {
    for (const sort of this.intersections.values()) {
      if (!isSubsort(sort, a) || !isSubsort(sort, b)) continue;
      if (!this.commonSubsorts(a, b).some((common) => isSubsort(sort, common))) return true;
    }
    return false;
  }

  /** @internal The sort of a term that has all of `sorts`: the least of them, or else an undeclared intersection. */
  intersection(sorts: readonly Sort[]): Sort {
    const minimal = [...new Set(sorts)].filter((sort) => !sorts.some((s) => s !== sort && isSubsort(s, sort)));
    if (minimal.length <= 1) return minimal[0] ?? ANY;
    const name = minimal
      .map((sort) => sort.name)
      .sort()
      .join(" & ");
    let sort = this.intersections.get(name);
    if (sort === undefined) {
      sort = {
        id: (minimal[0].above.length << 5) + this.intersections.size,
        name,
        above: minimal[0].above.map((_, word) => minimal.reduce((bits, part) => bits | part.above[word], 0)),
        below: minimal[0].below.map((_, word) => minimal.reduce((bits, part) => bits & part.below[word], -1)),
        home: minimal[0].home,
      };
      this.intersections.set(name, sort);
    }
    return sort;
  }

  private link(lower: Sort, upper: Sort): void {
    if (isSubsort(upper, lower)) {
      throw new EunifyError("input", `subsort cycle: ${lower.name} < ${upper.name}, which is already below it`);
    }
    if (isSubsort(lower, upper)) return;
    for (const sort of this.all) {
      if (includes(lower, sort)) addAll(sort.above, upper.above);
      else if (sort.id !== 0 && isSubsort(upper, sort)) addAll(sort.below, lower.below);
    }
  }
}

/** Whether the declared sort `lower` is below `upper`, which may be an intersection but is not `Any`. */
function includes(upper: Sort, lower: Sort): boolean {
  return (upper.below[lower.id >> 5] & (1 << lower.id)) !== 0;
}

function addAll(bits: Int32Array, more: Int32Array): void {
  for (let word = 0; word < bits.length; word++) bits[word] |= more[word];
}
