import {
  ANY,
  apply,
  isSubsort,
  TermMap,
  type Context,
  type Literal,
  type Operator,
  type Sort,
  type Term,
} from "@eunify/core";
import type { NormalForms } from "../thorough/normal-forms.js";
import type { DeciderOptions } from "../types.js";

const MOST_EXAMPLES = 16;
const MOST_CONSTRUCTORS = 8;
const DEEPEST = 3;
const LONGEST_TEXT = 100_000n;

const INTEGERS: readonly Literal[] = [0n, 1n, 2n, -1n, 3n, -2n, 4n, 5n];
const TRUTHS: readonly Literal[] = [false, true];
const STRINGS: readonly Literal[] = ["a", "b", "", "c", "ab"];
const TOKENS: readonly Literal[] = ["a", "b", "c", "d"];

/** One way to build a term of a sort. */
interface Constructor {
  readonly op: Operator;
  readonly domain: readonly Sort[];
  readonly range: Sort;
}

/** Small ground values of each sort, in normal form. */
export class Examples {
  private readonly literals = new Map<Sort, readonly Literal[]>();
  private readonly constructors: Constructor[] = [];
  /** For each sort that has a value, the size of the smallest. */
  private readonly sizes = new Map<Sort, number>();
  private readonly known = new Map<string, readonly Term[]>();
  private readonly surveyed: number;

  constructor(
    private readonly context: Context,
    private readonly own: DeciderOptions["examples"],
    private readonly forms: NormalForms,
  ) {
    const { signature } = context;
    this.surveyed = signature.operators.length;
    for (const op of signature.operators) this.survey(op);
    for (const sort of signature.sorts.all) {
      const name = /^(?:Sort)?(Int|Bool|String)(?:\{\})?$/.exec(sort.name)?.[1];
      if (name !== undefined) this.literals.set(sort, name === "Int" ? INTEGERS : name === "Bool" ? TRUTHS : STRINGS);
    }
    for (const sort of signature.sorts.all)
      if (this.literals.has(sort) || own?.(sort) !== undefined) this.lower(sort, 1);
    for (let changed = true; changed;) {
      changed = false;
      context.tick(this.constructors.length);
      for (const each of this.constructors) changed = this.lower(each.range, this.sizeOf(each)) || changed;
    }
    this.constructors.sort((a, b) => Math.sign(this.sizeOf(a) - this.sizeOf(b)) || 0);
  }

  /** False once the signature has further symbols. */
  get isCurrent(): boolean {
    return this.context.signature.operators.slice(this.surveyed).every(({ kind }) => kind === "literal");
  }

  /** A list, a set or a map with one entry and a rest, all unknown but for `key`. Undefined for any other sort. */
  withEntry(sort: Sort, key?: Term): Term | undefined {
    const own = this.constructors.filter(({ range }) => range === sort);
    const join = own.find(({ op }) => op.attributes.assoc && op.attributes.unit)?.op;
    const entry = own.find(
      ({ op, domain }) => (join?.attributes.entry ?? op) === op && op !== join && domain.length > 0,
    );
    if (join === undefined || entry === undefined) return undefined;
    const args = entry.domain.map((each, i) => (i === 0 ? key : undefined) ?? this.forms.fresh(each));
    return this.context.build(join, [this.context.build(entry.op, args), this.forms.fresh(sort)]);
  }

  /** The literal for an integer, if `sort` has integers. */
  integer(sort: Sort, value: bigint): Term | undefined {
    for (const [each, values] of this.literals) {
      if (values === INTEGERS && isSubsort(each, sort)) return this.context.signature.literal(each, value);
    }
    return undefined;
  }

  /** A string or bytes of this length, unless that is too long. Each `variant` has its own letter. */
  ofLength(sort: Sort, length: bigint | undefined, variant: number): Term[] {
    if (length === undefined || length < 0n || length > LONGEST_TEXT || sort === ANY) return [];
    return [this.context.signature.literal(sort, String.fromCharCode(97 + (variant % 26)).repeat(Number(length)))];
  }

  /** Smallest first. Below the depth 0 there is only the smallest. */
  of(sort: Sort, depth = DEEPEST): readonly Term[] {
    const key = `${sort.id} ${depth}`;
    let terms = this.known.get(key);
    if (terms === undefined) this.known.set(key, (terms = this.given(sort) ?? this.build(sort, depth)));
    return terms;
  }

  private given(sort: Sort): Term[] | undefined {
    const source = this.own?.(sort);
    if (source === undefined) return undefined;
    const terms: Term[] = [];
    for (const term of source) if (terms.push(this.forms.of(term)) === 2 * MOST_EXAMPLES) break;
    return terms;
  }

  private build(sort: Sort, depth: number): Term[] {
    const { context } = this;
    const columns: (readonly Term[])[] = [];
    for (const each of context.signature.sorts.all) {
      if (!isSubsort(each, sort)) continue;
      const values =
        this.given(each) ?? this.literals.get(each)?.map((value) => context.signature.literal(each, value));
      if (values !== undefined) columns[typeof values.at(0)?.value === "bigint" ? "unshift" : "push"](values);
    }
    columns.splice(MOST_CONSTRUCTORS / 2);
    const fitting = this.constructors.filter((each) => isSubsort(each.range, sort) && this.sizeOf(each) < Infinity);
    const least = this.sizes.get(sort);
    const chosen = depth > 0 ? fitting : fitting.filter((each) => this.sizeOf(each) === least);
    // Constants must not crowd out all else.
    const constants = chosen.filter(({ domain }) => domain.length === 0).slice(0, MOST_EXAMPLES);
    columns.push(constants.map(({ op }) => context.build(op, [])));
    for (const { op, domain } of chosen.filter((each) => each.domain.length > 0).slice(0, MOST_CONSTRUCTORS)) {
      const pools = domain.map((each) => this.of(each, Math.max(0, depth - 1)));
      if (pools.some((pool) => pool.length === 0)) continue;
      const rows = depth > 0 ? [0, 1, 2, 3, 4, 5] : [0];
      const argumentsFor = (row: number): Term[] =>
        pools.map((pool, i) => pool[(row && row + (row % 2) * i) % pool.length]);
      columns.push(rows.map((row) => context.build(op, argumentsFor(row))).filter((term) => context.isDefined(term)));
    }
    const seen = new TermMap<true>();
    const terms: Term[] = [];
    for (let row = 0; row < MOST_EXAMPLES && terms.length < MOST_EXAMPLES; row++) {
      for (const column of columns) {
        const term = column.at(row);
        if (term === undefined || seen.get(term) || !isSubsort(term.sort, sort)) continue;
        seen.set(term, true);
        terms.push(term);
      }
    }
    return terms.sort((a, b) => a.size - b.size);
  }

  private survey(op: Operator): void {
    const { builtin, injection, overloadOf, alias } = op.attributes;
    const range = op.profiles.at(0)?.range;
    if (op.kind === "literal" && range !== undefined && !this.literals.has(range)) this.literals.set(range, TOKENS);
    if (range !== undefined && builtin !== undefined) {
      if (/^INT\.(add|sub|mul|neg)$|\.(size|length)$/.test(builtin)) this.literals.set(range, INTEGERS);
      if (/^BOOL\.|\.([lg][te]|eq|ne)$/.test(builtin)) this.literals.set(range, TRUTHS);
      if (/^INT\.[lg][te]$/.test(builtin)) this.literals.set(op.profiles[0].domain[0], INTEGERS);
      if (builtin === "STRING.concat") this.literals.set(range, STRINGS);
    }
    if (op.kind !== "symbol" || builtin !== undefined || op.attributes.function || injection || overloadOf || alias)
      return;
    if (this.context.signature.variantHeads.has(op) || (op.arity === 0 && !apply(op).concrete)) return;
    const profiles = op.profiles.length > 0 ? op.profiles : [{ domain: Array<Sort>(op.arity).fill(ANY), range: ANY }];
    for (const profile of profiles) this.constructors.push({ op, ...profile });
  }

  private sizeOf({ domain }: Constructor): number {
    return domain.reduce((size, sort) => size + (this.sizes.get(sort) ?? Infinity), 1);
  }

  /** Notes that `sort`, and so each above it, has a term of this size. Says whether that is news. */
  private lower(sort: Sort, size: number): boolean {
    if (size >= (this.sizes.get(sort) ?? Infinity)) return false;
    for (const each of [sort, ...this.context.signature.sorts.all]) {
      if (isSubsort(sort, each) && size < (this.sizes.get(each) ?? Infinity)) this.sizes.set(each, size);
    }
    return true;
  }
}
