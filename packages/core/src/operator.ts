import { ANY, isSubsort, type Home, type Sort, type SortOrder } from "./sort.js";
import type { Term } from "./term.js";

/** One declaration of an operator's sorts. An operator with several is overloaded. */
export interface Profile {
  readonly domain: readonly Sort[];
  readonly range: Sort;
}

/** What an operator obeys. Theories claim operators by these; one with none is a free constructor. */
export interface Attributes {
  readonly assoc?: boolean;
  readonly comm?: boolean;
  /** Gives the ground unit. It is a function, so that a unit can mention operators that are declared later. */
  readonly unit?: () => Term;
  /** The side on which the unit vanishes; both if absent. */
  readonly unitSide?: "left" | "right";
  /**
   * Makes an `assoc comm` operator with a unit a disjoint union, as in maps and sets. This is the constructor of its
   * entries, whose first argument is the key.
   */
  readonly entry?: Operator;
  /** Not a constructor: its value is given by equations, or unknown. */
  readonly function?: boolean;
  /** A function whose equal results have equal arguments. */
  readonly injective?: boolean;
  /** An abbreviation, defined by one equation whose left side has distinct variables as arguments. */
  readonly alias?: boolean;
  /** A built-in meaning, such as `INT.add` or `PATTERN.or`. */
  readonly builtin?: string;
  /** The embedding of a subsort in a supersort. */
  readonly injection?: boolean;
  /** The operator, carrying the profiles of a whole family, of which this one is an overload. */
  readonly overloadOf?: Operator;
  /** Set by `declareIterated`: the sort of each count from 1 on, where those from index `start` repeat for ever. */
  readonly iterated?: { readonly counts: readonly Sort[]; readonly start: number };
  /** A plugin's own attributes, each with the words that follow its name. Our theories leave such operators alone. */
  readonly custom?: ReadonlyMap<string, readonly string[]>;
}

/** The head of a term. Operators come from a `Signature`. */
export interface Operator {
  /** The index in `Signature.operators`. */
  readonly id: number;
  readonly name: string;
  /** A `fixed` term is a variable that matching may not bind. Only theories meet one. */
  readonly kind: "symbol" | "literal" | "variable" | "fixed";
  /** The number of arguments. An associative operator has arity 2, and its terms may have more. */
  readonly arity: number;
  /** None means that the operator takes anything and gives `Any`. */
  readonly profiles: readonly Profile[];
  readonly attributes: Attributes;
  /** Whether it has no attribute at all. */
  readonly plain: boolean;
  /** @internal Copy of the attribute, in one object shape. */
  readonly assoc: boolean;
  /** @internal What a term with this head adds to its `flags`. */
  readonly flags: number;
  /** @internal */
  readonly table: SortTable;
  /** @internal Undefined for variables. */
  readonly home: Home | undefined;
}

/** The bits of `Term.flags`, each set if it holds of any subterm. */
export const HAS_VARIABLE = 1;
export const HAS_ATTRIBUTES = 2;
export const HAS_FUNCTION = 4;
export const HAS_UNION = 8;
export const HAS_CUSTOM = 16;

/** A state of the automaton that reads the sorts of a term's arguments and gives the term's. It grows on demand. */
export class SortTable {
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
    return (argument.id < this.next.length ? this.next[argument.id] : undefined) ?? this.grow(argument);
  }

  private grow(argument: Sort): SortTable {
    if (this.profiles.length === 0) return this;
    const fitting = this.profiles.filter((profile) => isSubsort(argument, profile.domain[this.position]));
    while (this.next.length <= argument.id) this.next.push(undefined);
    return (this.next[argument.id] = new SortTable(this.order, fitting, this.position + 1));
  }
}

const UNSORTED = new SortTable(undefined, [], 0);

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
  const table = profiles.length === 0 ? UNSORTED : new SortTable(order, profiles, 0);
  return { id, name, kind, arity, profiles, attributes, plain, assoc: attributes.assoc === true, flags, table, home };
}
