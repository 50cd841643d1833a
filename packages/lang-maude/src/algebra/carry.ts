import {
  apply,
  EunifyError,
  isVariable,
  transform,
  variable,
  type Clock,
  type Operator,
  type Sort,
  type Term,
} from "@eunify/core";
import { iterate } from "@eunify/core/iterated";
import type { Module } from "../module/module.js";
import { sortName } from "../module/sorts.js";
import { sortTest } from "../parse/sort-tests.js";
import { holesOf } from "../parse/syntax.js";
import { shown } from "../text/cursor.js";
import { operatorAfter, sortAfter, type Shape, type Step, type Template, type Unit } from "./step.js";

/** What an operator's terms become, given their carried arguments. */
type Builder = (args: readonly Term[]) => Term;

/** A count up to this is written out where the image of an `iter` operator is not one. */
const MOST_REPEATS = 1_000_000n;

const operatorsByKey = new WeakMap<Module, Map<string, Operator>>();

function kindsOf({ grammar }: Module, op: Operator): Sort[] {
  const { prefix } = grammar.operators[op.id];
  return [...holesOf(prefix).map(({ kind }) => kind), prefix.kind];
}

const keyOf = (parts: readonly string[], kinds: readonly Sort[]): string =>
  `${parts.join(" ")}\n${kinds.map(({ id }) => id).join()}`;

function operatorIn(module: Module, parts: readonly string[], kinds: readonly Sort[]): Operator | undefined {
  let known = operatorsByKey.get(module);
  if (known === undefined) {
    known = new Map(module.grammar.operators.flatMap(({ op, parts: own }) => [[keyOf(own, kindsOf(module, op)), op]]));
    operatorsByKey.set(module, known);
  }
  return known.get(keyOf(parts, kinds));
}

export function shapeIn(module: Module, op: Operator): Shape {
  const { operators, sorts } = module.grammar;
  return { parts: operators[op.id].parts, sorts: kindsOf(module, op).map((kind) => sortName(sorts.qualifier(kind))) };
}

/** Takes the terms of one module into another, which imports it under the names that `steps` give. */
export class Carrier {
  private readonly builders = new Map<Operator, Builder>();
  private readonly variables = new Map<string, Term>();

  constructor(
    private readonly from: Module,
    private readonly steps: readonly Step[],
    private readonly into: Module,
    private readonly compile: (unit: Unit) => Module,
    private readonly clock: Clock,
  ) {}

  sort(sort: Sort): Sort {
    const { sorts } = this.from.grammar;
    if (sorts.kindOf(sort) !== sort) return this.named(sortName(sort));
    return this.into.grammar.sorts.kindOf(this.named(sortName(sorts.qualifier(sort))));
  }

  /** `bound` gives the terms that some variables stand for, by name. */
  term(term: Term, bound?: ReadonlyMap<string, Term>): Term {
    const enter = (each: Term): Term | undefined => {
      if (isVariable(each)) return bound?.get(String(each.value)) ?? this.variable(each);
      // A literal's token tells its sort, which may be a lower one in the importer.
      if (each.op.kind === "literal") return typeof each.value === "bigint" ? each : this.literal(each);
      return each.args.length === 0 ? this.builder(each.op)([]) : undefined;
    };
    return transform([term], { enter, leave: ({ op }, args) => this.builder(op)(args) })[0];
  }

  private named(name: string): Sort {
    const image = sortAfter(this.steps, name);
    const sort = this.into.grammar.sorts.find(image);
    if (sort === undefined) throw this.lacks(`the sort ${shown(image)}`);
    return sort;
  }

  private variable({ value, sort }: Term): Term {
    const key = `${sort.id} ${String(value)}`;
    let image = this.variables.get(key);
    if (image === undefined) this.variables.set(key, (image = variable(String(value), this.sort(sort))));
    return image;
  }

  private literal({ value, sort }: Term): Term {
    const { sorts } = this.into.grammar;
    const kind = sorts.kindOf(this.sort(sort));
    const image = this.into.values.read(String(value)).find((each) => sorts.kindOf(each.sort) === kind);
    if (image === undefined) throw this.lacks(shown(String(value)));
    return image;
  }

  private builder(op: Operator): Builder {
    let builder = this.builders.get(op);
    if (builder === undefined) this.builders.set(op, (builder = this.imageOf(op)));
    return builder;
  }

  private imageOf(op: Operator): Builder {
    const { signature, grammar } = this.into;
    const { special } = this.from.grammar.operators[op.id];
    if (special?.hook === "SortTestSymbol") {
      const test = sortTest(grammar, special.args[0], this.named(special.args[1]));
      return (args) => apply(test, args);
    }
    const shape = shapeIn(this.from, op);
    const image = operatorAfter(this.steps, shape);
    if (image.template !== undefined) return this.spread(op, this.filler(image.template));
    const kinds = shape.sorts.map((sort) => grammar.sorts.kindOf(this.named(sort)));
    const target = operatorIn(this.into, image.parts, kinds);
    if (target === undefined) throw this.lacks(`the operator ${shown(image.parts.join(""))}`);
    if (target.attributes.iterated) {
      return (args) =>
        iterate(signature, target, args.length === 1 ? 1n : (args[0].value as bigint), args[args.length - 1]);
    }
    return target.attributes.assoc ? (args) => apply(target, args) : this.spread(op, (args) => apply(target, args));
  }

  /** Applies `once` as many times as a chain or a count of `op` stands for. */
  private spread(op: Operator, once: Builder): Builder {
    if (op.attributes.assoc) return (args) => args.reduceRight((right, left) => once([left, right]));
    if (!op.attributes.iterated) return once;
    return (args) => {
      const count = args[0].value as bigint;
      if (count > MOST_REPEATS)
        throw new EunifyError("limit", `the count of ${shown(op.name)} is too large to write out`);
      let term = args[1];
      for (let i = 0; i < count; i++) term = once([term]);
      return term;
    };
  }

  private filler({ home, words, sort, variables, steps }: Template): Builder {
    const module = this.compile(home);
    const { sorts } = module.grammar;
    const term = module.parser.term(words, sorts.kindOf(sorts.find(sort) as Sort), this.clock);
    const carrier = new Carrier(module, steps, this.into, this.compile, this.clock);
    return (args) => carrier.term(term, new Map(variables.map((name, i) => [name, args[i]])));
  }

  private lacks(what: string): EunifyError {
    return new EunifyError("input", `${shown(this.into.name)} lacks ${what}, which ${shown(this.from.name)} needs`);
  }
}
