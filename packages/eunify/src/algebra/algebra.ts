import type { StateOptions } from "@eunify/combinator";
import { ANY, EunifyError, variable, variablesOf, type Problem, type Term } from "@eunify/core";
import { checkOptions } from "@eunify/core/language";
import { TermBuilder } from "@eunify/lang-eun";
import { AnswerStream, type Answers } from "../answer.js";
import { combine } from "../combine.js";
import { deadlineOf, type SearchOptions } from "../options.js";
import { boundMessage, checkDefined, rewriterOf } from "../reduction.js";
import { Task } from "../task.js";
import { plainText } from "../text.js";
import { chooseTheories } from "../theories.js";
import { adapt } from "./adapter.js";
import { Builders, type CollectionSort, type Value } from "./builders.js";
import { bindingTwins, withTwins } from "./spreads.js";
import type { Algebra, AlgebraOptions, ReduceOptions } from "./types.js";

const STATE_OPTIONS = ["bound", "timeout", "deadline", "signal"];
const SEARCH_OPTIONS = [...STATE_OPTIONS, "limit", "minimal"];
const REDUCE_OPTIONS = ["steps", "timeout", "deadline", "signal"];
const OPTIONS = [...SEARCH_OPTIONS, "steps", "plugins", "theories", "simplify", "smt"];
const PLACE = { line: 1, column: 1 };

/** Terms under the given declarations, which are in the native notation. A fault in those throws an `EunifyError`. */
export function algebra(declarations?: string, options?: AlgebraOptions): Algebra;
export function algebra(options: AlgebraOptions): Algebra;
export function algebra(first: string | AlgebraOptions = "", second: AlgebraOptions = {}): Algebra {
  const [declarations, defaults] = typeof first === "string" ? [first, second] : ["", first];
  checkOptions(defaults, OPTIONS);
  const theories = chooseTheories(defaults);
  const solver = combine(theories);
  const builder = new TermBuilder(plainText(declarations), theories);
  const builders = new Builders(builder);
  const { signature, notation } = builder;
  const isAnonymous = (each: Term): boolean => builder.isAnonymous(each);
  const templates = new WeakMap<TemplateStringsArray, (values: Term[]) => Term>();

  function solve(left: Term, right: Term, mode: Problem["mode"], options: SearchOptions = {}): Answers {
    checkOptions(options, SEARCH_OPTIONS);
    const { sides, back } = withTwins([own(left), own(right)]);
    const problem = { signature, mode, equations: [{ left: sides[0], right: sides[1] }] };
    const task = new Task({ kind: "problem", place: PLACE, problem, notation }, solver);
    return new AnswerStream(task.search({ ...defaults, ...options }), (unifier) =>
      task.answer(back(unifier), isAnonymous),
    );
  }

  function variants(subject: Term, options: SearchOptions = {}): Answers {
    checkOptions(options, SEARCH_OPTIONS);
    const { sides, back } = withTwins([own(subject)]);
    const [term] = sides;
    const problem = { signature, equations: [{ left: term, right: term }] };
    const task = new Task(
      { kind: "problem", place: PLACE, problem, query: { kind: "variants", term }, notation },
      solver,
    );
    return new AnswerStream(task.search({ ...defaults, ...options }), (unifier) =>
      task.answer(back(unifier), isAnonymous),
    );
  }

  function reduce(term: Term, options?: ReduceOptions): Term {
    if (options !== undefined) checkOptions(options, REDUCE_OPTIONS);
    const bounds = options === undefined ? defaults : { ...defaults, ...options };
    const { steps, signal } = bounds;
    const { sides, restore } = withTwins([own(term)]);
    const reduced = rewriterOf(solver, signature).normalize(sides[0], { steps, signal, deadline: deadlineOf(bounds) });
    checkDefined(reduced);
    const { status } = reduced;
    if (status === "complete") return restore(reduced.term);
    if (status === "incomplete") throw new EunifyError("limit", boundMessage(reduced, steps));
    throw new EunifyError(status, status === "timeout" ? "time ran out" : "the reduction was aborted");
  }

  function own(term: Term): Term {
    if (typeof term === "string") throw new EunifyError("input", "expected a term, found a string: parse it first");
    signature.check(term);
    return term;
  }

  function entry(pair: readonly Value[]): Term[] {
    if (Array.isArray(pair) && pair.length === 2) return pair.map((part: Value) => builders.term(part));
    throw new EunifyError("input", "an entry of a map is an array of a key and a value");
  }

  function collection(sort: CollectionSort, members: Term[][], rest: Term | undefined): Term {
    return builders.collection(sort, members, rest === undefined ? rest : own(rest));
  }

  const self: Algebra = {
    signature,
    warnings: builder.warnings,
    parse(text) {
      if (typeof text !== "string") throw new EunifyError("input", `parse takes a string, not ${typeof text}`);
      return builder.parse(plainText(text));
    },
    term(pieces: TemplateStringsArray, ...values: Value[]) {
      let fill = templates.get(pieces);
      if (fill === undefined) {
        if (pieces?.raw === undefined)
          throw new EunifyError("input", "term is a tag, as in term`f(${x})`; for a string, use parse");
        templates.set(pieces, (fill = builder.template(pieces.raw)));
      }
      for (let i = 0; i < values.length; i++) values[i] = builders.term(values[i]);
      return fill(values as Term[]);
    },
    apply: (name, args = []) =>
      builder.call(
        name,
        each(args, "the arguments", (arg) => builders.term(arg)),
      ),
    literal: (value) => builders.term(value),
    list: (items, rest) =>
      collection(
        "List",
        each(items, "the items", (item) => [builders.term(item)]),
        rest,
      ),
    set: (members, rest) =>
      collection(
        "Set",
        each(members, "the members", (member) => [builders.term(member)]),
        rest,
      ),
    map: (entries, rest) => collection("Map", each(entries, "the entries", entry), rest),
    variable: (name, sort) => builder.variable(name, sort),
    fresh: (sort) => variable(undefined, sort === undefined ? ANY : signature.sorts.get(sort)),
    renamer: (term) => builder.renamer(own(term)),
    print: (term) => notation.term(own(term), notation.names(variablesOf([term]))),
    equal: (left, right) =>
      solver.equal(signature, own(left), own(right), { signal: defaults.signal, deadline: deadlineOf(defaults) }),
    unify: (left, right, options) => solve(left, right, "unify", options),
    match: (pattern, subject, options) => solve(pattern, subject, "match", options),
    reduce,
    variants,
    state(options: StateOptions = {}) {
      checkOptions(options, STATE_OPTIONS);
      const { bound, timeout, deadline, signal } = { ...defaults, ...options };
      return solver.state(signature, { bound, timeout, deadline, signal }, bindingTwins);
    },
    adapt: (adapter) => adapt(self, builders, adapter),
  };
  return self;
}

function each<T, R>(values: Iterable<T>, what: string, map: (value: T) => R): R[] {
  if (Array.isArray(values)) return values.map(map);
  if (typeof values === "object" && values !== null && Symbol.iterator in values) return Array.from(values, map);
  throw new EunifyError("input", `${what} must be an array or another iterable, such as Object.entries gives`);
}
