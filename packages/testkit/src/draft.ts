import { ANY, apply, isSubsort, variable, type Equation, type Operator, type Sort, type Term } from "@eunify/core";
import type { Sample } from "./ground.js";
import { fittingProfiles, hasSort, isFunction, type Value } from "./model.js";
import type { Random } from "./random.js";
import { domainsOf, type Universe } from "./universe.js";

const NAMES = ["X", "Y", "Z", "U", "V", "W"];
const FIXED_NAMES = ["P", "Q"];

/** A problem in the making. Each variable gets a value as it is introduced, and those values are the hints. */
export class Draft {
  private readonly variables: Term[] = [];
  private readonly hints = new Map<unknown, Value>();
  private readonly matching: boolean;
  private readonly reuse: number;
  readonly applicable: readonly Operator[];
  /** The operator that this problem is mostly about. */
  private readonly favourite: Operator | undefined;

  constructor(
    readonly universe: Universe,
    readonly sorts: readonly Sort[],
    readonly random: Random,
    mayMatch: boolean,
  ) {
    // A function has no value at a fixed variable.
    this.matching = random.percent(15) && mayMatch && !universe.operators.some(isFunction);
    this.reuse = random.pick([10, 35, 60]);
    this.applicable = universe.operators.filter((op) => {
      return op.arity > 0 && domainsOf(op).some((domain) => domain.every((sort) => sorts.includes(sort)));
    });
    const interesting = this.applicable.filter(({ plain }) => !plain);
    this.favourite = random.pick<Operator | undefined>(interesting.length > 0 ? interesting : this.applicable);
  }

  sample(): Sample {
    const count = this.random.pick([1, 1, 1, 1, 2, 2, 3]);
    return this.finish(Array.from({ length: count }, () => this.equation(count === 1 ? 3 : 2)));
  }

  finish(equations: readonly Equation[]): Sample {
    return { equations, mode: this.matching ? "match" : "unify", hints: this.hints };
  }

  /** The value of a term under the hints. */
  valueOf(term: Term): Value | undefined {
    const { model } = this.universe;
    const assignment = this.variables.map(({ value }) => this.hints.get(value));
    return model.evaluate(model.compile(term, this.variables), assignment);
  }

  /** A new variable whose hint is `value`, mostly of a sort up to `sort`. With no name left, the value itself. */
  variableFor(value: Value, sort: Sort): Term {
    if (this.variables.length === NAMES.length) return value.term;
    const own = this.sortBelow(hasSort(value, sort) ? sort : ANY, (each) => hasSort(value, each));
    return this.introduce(own, value);
  }

  private equation(depth: number): Equation {
    const { random } = this;
    const profiles = (this.favourite?.profiles ?? []).filter(({ range }) => this.sorts.includes(range));
    const ranges = this.favourite?.profiles.length === 0 ? [ANY] : profiles.map(({ range }) => range);
    const sort = random.pick(ranges.length > 0 && random.percent(75) ? ranges : this.sorts);
    const first = this.term(sort, 1 + random.below(depth), true);
    const value = this.valueOf(first);
    let second: Term;
    if (value !== undefined && random.percent(70)) second = this.disguise(value, sort, 0);
    else if (random.percent(40) && this.variables.length > 0) second = random.pick(this.variables);
    else second = this.term(sort, 1 + random.below(depth), false);
    return this.matching || random.percent(50) ? { left: second, right: first } : { left: first, right: second };
  }

  /** A random term that mostly has `sort`. The subject of a matching problem has fixed variables alone. */
  private term(sort: Sort, depth: number, subject: boolean): Term {
    const { random } = this;
    const loose = random.percent(8);
    const fits = (range: Sort): boolean => loose || isSubsort(range, sort);
    const options = this.applicable.flatMap((op) =>
      domainsOf(op)
        .filter((domain, i) => domain.every((s) => this.sorts.includes(s)) && fits(op.profiles.at(i)?.range ?? ANY))
        .map((domain) => ({ op, domain })),
    );
    if (depth <= 0 || options.length === 0) return this.leaf(loose ? random.pick(this.sorts) : sort, subject);
    const favoured = options.filter(({ op }) => op === this.favourite);
    const { op, domain } = random.pick(favoured.length > 0 && random.percent(55) ? favoured : options);
    const argument = (each: Sort): Term => this.term(each, random.percent(60) ? depth - 1 : 0, subject);
    const args = domain.map((each) => {
      // Collections are to hold entries, however little depth is left.
      return op.attributes.entry && random.percent(50) ? this.entry(op.attributes.entry, subject) : argument(each);
    });
    const term = apply(op, args);
    return op.attributes.assoc && random.percent(35) ? apply(op, [term, argument(domain[1])]) : term;
  }

  private entry(op: Operator, subject: boolean): Term {
    const args = domainsOf(op)[0].map((sort) => this.term(sort, this.random.percent(20) ? 1 : 0, subject));
    return apply(op, args);
  }

  private leaf(sort: Sort, subject: boolean): Term {
    const { random, universe } = this;
    const constant = (): Term => random.pickEarly(universe.ofSort(sort).slice(0, 8)).term;
    if (random.percent(30)) return constant();
    if (this.matching && subject) {
      if (random.percent(50)) return constant();
      const name = random.pick(FIXED_NAMES);
      // The ground model cannot say which keys a fixed collection has.
      const own = this.sortBelow(sort, () => true);
      if (universe.operators.some((op) => op.attributes.entry && op.profiles.some(({ range }) => range === own))) {
        return constant();
      }
      const fixed = this.hints.get(name)?.term ?? variable(name, own);
      this.hints.set(name, universe.model.valueOf(fixed) as Value);
      return fixed;
    }
    const known = this.variables.filter((each) => isSubsort(each.sort, sort));
    const full = this.variables.length === NAMES.length;
    if (known.length > 0 && (full || random.percent(this.reuse))) return random.pick(known);
    if (full) return constant();
    const own = this.sortBelow(sort, () => true);
    return this.introduce(own, random.pickEarly(universe.ofSort(own)));
  }

  /** A term that has `value` under the hints. */
  disguise(value: Value, sort: Sort, depth: number): Term {
    const { random, universe } = this;
    if (random.percent(depth === 0 ? 8 : 25 + 15 * depth)) {
      const known = this.variables.filter((each) => this.hints.get(each.value) === value);
      if (known.length > 0 && random.percent(40 + this.reuse)) return random.pick(known);
      if (this.variables.length < NAMES.length && hasSort(value, sort)) return this.variableFor(value, sort);
    }
    const head = value.term.op;
    const others = depth < 3 && random.percent(depth === 0 && head.arity === 0 ? 80 : 25);
    const op = others && this.applicable.length > 0 ? random.pick(this.applicable) : head;
    const ways = op.arity === 0 || depth > 5 || value.args.length > 8 ? [] : universe.preimages(op, value);
    if (ways.length === 0) return op === head ? value.term : this.disguise(value, sort, depth + 1);
    const args = random.pickEarly(op.attributes.assoc && random.percent(50) ? random.shuffle(ways) : ways);
    const fitting = fittingProfiles(op, args);
    const domain = fitting.length > 0 ? random.pick(fitting).domain : [];
    const disguised = args.map((arg, i) => this.disguise(arg, domain.at(i) ?? ANY, depth + 1));
    return apply(op, disguised);
  }

  private sortBelow(sort: Sort, suits: (sort: Sort) => boolean): Sort {
    const lower = this.sorts.filter((each) => isSubsort(each, sort) && suits(each));
    return lower.length === 0 || this.random.percent(50) ? sort : this.random.pick(lower);
  }

  /** A new variable, with its hint. */
  introduce(sort: Sort, value: Value): Term {
    const term = variable(NAMES[this.variables.length], sort);
    this.variables.push(term);
    this.hints.set(term.value, value);
    return term;
  }
}
