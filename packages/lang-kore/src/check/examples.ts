import { apply, Substitution, TermMap, type Clock, type Sort, type Term } from "@eunify/core";
import type { Vocabulary } from "../signature/vocabulary.js";
import type { Builder, Values } from "./values.js";

const TOKENS: Readonly<Record<string, readonly string[]>> = {
  "INT.Int": ["0", "1", "2", "-1", "3", "7", "256"],
  "BOOL.Bool": ["false", "true"],
  "STRING.String": ["", "a", "b", "ab", "0"],
  "BYTES.Bytes": ["", "\x00", "\x01", "\x01\x02", "\xff\x00\x01"],
  "FLOAT.Float": ["0.0", "1.0", "-1.0", "2.5"],
};
const NAMES = ["a", "b", "c"];
const MOST_EXAMPLES = 12;
/** How many sorts deep a value is looked for, and how large it may be. */
const DEEPEST = 40;
const LARGEST = 10_000;

/** Small values of each sort, from which the calls that may show a conflict are made. */
export class Examples {
  private readonly known = new Map<Sort, readonly Term[]>();
  private depth = 0;
  private smallest: ReadonlyMap<Sort, Term> | undefined = undefined;

  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly values: Values,
    private readonly clock: Clock,
  ) {}

  /** Smallest first. */
  of(sort: Sort): readonly Term[] {
    const known = this.known.get(sort);
    if (known !== undefined) return known;
    const least = (this.smallest ??= this.findSmallest()).get(sort);
    if (least === undefined) return [];
    if (this.depth === DEEPEST) return [least];
    // A sort that leads back to itself meets only its smallest value there.
    this.known.set(sort, [least]);
    this.depth++;
    const examples = distinct([least, ...this.find(sort)]);
    this.depth--;
    this.known.set(sort, examples);
    return examples;
  }

  /** Some ways to give each variable an example: all the smallest, then all different, and then a fixed mixture. */
  *combinations(variables: readonly Term[], count: number): Generator<Substitution, void> {
    const lists = variables.map(({ sort }) => this.of(sort));
    if (lists.some((list) => list.length === 0)) return;
    const seen = new Set<string>();
    let state = 1;
    const random = (): number => (state = (state * 48271) % 2147483647) >> 4;
    for (let n = 0; n < count; n++) {
      const picks = lists.map(({ length }, i) => (n < 2 ? n * i : random() % (2 + (n >> 2))) % length);
      if (seen.size === seen.add(picks.join()).size) continue;
      yield new Substitution(
        variables,
        picks.map((pick, i) => lists[i][pick]),
      );
    }
  }

  private find(sort: Sort): Term[] {
    const { values } = this;
    const builders = values.buildersOf(sort);
    const union = values.unionOf(sort);
    if (union !== undefined) {
      // The key of a cell in a collection has to agree with what the cell holds, so only the empty one is made up.
      const entry = builders.find(({ domain }) => domain.length > 0);
      if (entry === undefined || entry.domain.some(({ name }) => name.endsWith("Cell{}"))) return [];
      const entries = [0, 1, 2].flatMap((n) => this.build(entry, (each) => this.of(each).at(n)) ?? []);
      return [...entries, ...[2, 3].flatMap((n) => (entries.length < n ? [] : apply(union, entries.slice(0, n))))];
    }
    const below = values.subsortsOf(sort);
    const scalars = below.filter((each) => this.vocabulary.hookOf(each) === "INT.Int").flatMap((each) => this.of(each));
    const least = below.flatMap((each) => this.smallest?.get(each) ?? []);
    const built = builders.flatMap((each) => this.build(each, (part) => this.smallest?.get(part)) ?? []);
    const varied = (): Term[] => [
      ...below.slice(0, 4).flatMap((each) => this.of(each).slice(1, 3)),
      ...[1, 2].flatMap((n) =>
        builders
          .slice(0, 6)
          .flatMap((each) => this.build(each, (part) => this.of(part).at(n) ?? this.of(part)[0]) ?? []),
      ),
    ];
    const plain = [...this.tokens(sort), ...scalars.slice(0, 3), ...[...built, ...least].sort(bySize)];
    return plain.length >= MOST_EXAMPLES ? plain : [...plain, ...varied(), ...this.nested(sort, builders, built)];
  }

  /** `s(s(0))`, from `s(0)`. */
  private nested(sort: Sort, builders: readonly Builder[], built: readonly Term[]): Term[] {
    const inner = built.find(({ args }) => args.length > 0);
    const recursive = builders.filter(({ domain }) => domain.includes(sort));
    return recursive.flatMap((each) => this.build(each, (part) => (part === sort ? inner : this.of(part)[0])) ?? []);
  }

  private build({ op, domain }: Builder, valueOf: (sort: Sort) => Term | undefined): Term | undefined {
    const args = domain.map(valueOf);
    const term = args.every((arg) => arg !== undefined) ? apply(op, args) : undefined;
    return term !== undefined && term.size <= LARGEST ? term : undefined;
  }

  private tokens(sort: Sort): Term[] {
    const { vocabulary } = this;
    const hook = vocabulary.hookOf(sort);
    const width = /^SortMInt\{Sort(\d+)\{/.exec(sort.name)?.[1];
    const isToken = hook === undefined && vocabulary.isTokenSort(sort);
    const texts = width ? ["0", "1", "2"].map((n) => `${n}p${width}`) : isToken ? NAMES : (TOKENS[hook ?? ""] ?? []);
    return texts.map((text) => vocabulary.literal(sort, text));
  }

  /** One value of each sort that has any, by rounds. Integers go first, as they read best. */
  private findSmallest(): Map<Sort, Term> {
    const { all } = this.vocabulary.signature.sorts;
    const smallest = new Map<Sort, Term>();
    const rank = (term: Term): number => term.size - (typeof term.value === "bigint" ? 0.5 : 0);
    const subsorts = new Map<Sort, Sort[]>();
    for (const sort of all.slice(1)) {
      this.clock.check();
      subsorts.set(sort, this.values.subsortsOf(sort));
    }
    for (let known = -1, round = 0; known < smallest.size && round < DEEPEST; round++) {
      this.clock.check();
      known = smallest.size;
      for (const [sort, below] of subsorts) {
        if (smallest.has(sort)) continue;
        const builders = this.values.buildersOf(sort).filter(({ op }) => !op.attributes.function);
        const candidates = [
          ...this.tokens(sort),
          ...builders.flatMap((each) => this.build(each, (part) => smallest.get(part)) ?? []),
          ...below.flatMap((each) => smallest.get(each) ?? this.tokens(each).slice(0, 1)),
        ];
        if (candidates.length > 0) smallest.set(sort, candidates.sort((a, b) => rank(a) - rank(b))[0]);
      }
    }
    return smallest;
  }
}

const bySize = (a: Term, b: Term): number => a.size - b.size;

function distinct(terms: readonly Term[]): Term[] {
  const seen = new TermMap<true>();
  const isNew = (term: Term): boolean => seen.get(term) === undefined && (seen.set(term, true), true);
  return terms.filter(isNew).slice(0, MOST_EXAMPLES);
}
