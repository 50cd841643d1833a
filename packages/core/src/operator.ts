import { ANY, isSubsort, type SortOrder } from "./sort.js";
import type { Attributes, Home, Operator, Profile, Sort, SortTable } from "./structure.js";

/** The bits of `Term.flags`, each set if it holds of any subterm. */
export const HAS_VARIABLE = 1;
export const HAS_ATTRIBUTES = 2;
export const HAS_FUNCTION = 4;
export const HAS_UNION = 8;
export const HAS_CUSTOM = 16;

/** It grows on demand. */
export class LazySortTable implements SortTable {
  readonly sort: Sort;
  private readonly next: (SortTable | undefined)[] = [];

  constructor(
    private readonly order: SortOrder | undefined,
    private readonly profiles: readonly Profile[],
    private readonly position: number,
  ) {
    const finished = order !== undefined && profiles.length > 0 && profiles[0].domain.length === position;
    this.sort = finished ? order.intersection(profiles.map((profile) => profile.range)) : ANY;
  }

  after(argument: Sort): SortTable {
    const { next } = this;
    return (argument.id < next.length ? next[argument.id] : undefined) ?? this.grow(argument);
  }

  private grow(argument: Sort): SortTable {
    if (this.profiles.length === 0) return this;
    const fitting = this.profiles.filter((profile) => isSubsort(argument, profile.domain[this.position]));
    while (this.next.length <= argument.id) this.next.push(undefined);
    return (this.next[argument.id] = new LazySortTable(this.order, fitting, this.position + 1));
  }
}

export const NO_PROFILES: readonly Profile[] = [];
export const NO_ATTRIBUTES: Attributes = {};
export const UNSORTED = new LazySortTable(undefined, [], 0);

export function createOperator(
  parts: Pick<Operator, "id" | "name" | "kind" | "arity" | "profiles" | "attributes">,
  order?: SortOrder,
  home?: Home,
): Operator {
  const { id, name, kind, arity, profiles, attributes } = parts;
  let plain = true;
  for (const key in attributes) plain &&= !attributes[key as keyof Attributes];
  const evaluates = attributes.function === true || attributes.alias === true || attributes.builtin !== undefined;
  const flags =
    (plain ? 0 : HAS_ATTRIBUTES) |
    (evaluates ? HAS_FUNCTION : 0) |
    (attributes.entry ? HAS_UNION : 0) |
    (attributes.custom ? HAS_CUSTOM : 0);
  const table = profiles.length === 0 ? UNSORTED : new LazySortTable(order, profiles, 0);
  return { id, name, kind, arity, profiles, attributes, plain, assoc: attributes.assoc === true, flags, table, home };
}
