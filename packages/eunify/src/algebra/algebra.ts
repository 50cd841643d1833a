import { combine, type StateOptions } from "@eunify/combinator";
import { ANY, EunifyError, variable, variablesOf, type Problem, type Term } from "@eunify/core";
import { suggestion } from "@eunify/core/language";
import { TermBuilder } from "@eunify/lang-eun";
import { AnswerStream, type Answers } from "../answer.js";
import { checkBounds, deadlineOf, type SearchOptions } from "../options.js";
import { Task } from "../task.js";
import { plainText } from "../text.js";
import { chooseTheories } from "../theories.js";
import { adapt } from "./adapter.js";
import { Builders, type Value } from "./builders.js";
import { bindingTwins, withTwins } from "./spreads.js";
import type { Algebra, AlgebraOptions } from "./types.js";

const STATE_OPTIONS = ["bound", "timeout", "deadline", "signal"];
const SEARCH_OPTIONS = [...STATE_OPTIONS, "limit", "minimal"];
const OPTIONS = [...SEARCH_OPTIONS, "plugins", "theories", "simplify"];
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
  const templates = new WeakMap<TemplateStringsArray, (values: Term[]) => Term>();

  function solve(left: Term, right: Term, mode: Problem["mode"], options: SearchOptions = {}): Answers {
    checkOptions(options, SEARCH_OPTIONS);
    const { sides, back } = withTwins([own(left), own(right)]);
    const problem = { signature, mode, equations: [{ left: sides[0], right: sides[1] }] };
    const task = new Task({ kind: "problem", place: PLACE, problem, notation }, solver);
    return new AnswerStream(task.search({ ...defaults, ...options }), (unifier) => task.answer(back(unifier)));
  }

  function own(term: Term): Term {
    if (typeof term === "string") throw new EunifyError("input", "expected a term, found a string: parse it first");
    signature.check(term);
    return term;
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
        args.map((arg) => builders.term(arg)),
      ),
    literal: (value) => builders.term(value),
    list: (items, rest) =>
      builders.collection(
        "List",
        Array.from(items, (item) => [builders.term(item)]),
        rest && own(rest),
      ),
    set: (members, rest) =>
      builders.collection(
        "Set",
        Array.from(members, (member) => [builders.term(member)]),
        rest && own(rest),
      ),
    map: (entries, rest) =>
      builders.collection(
        "Map",
        Array.from(entries, ([key, value]) => [builders.term(key), builders.term(value)]),
        rest && own(rest),
      ),
    variable: (name, sort) => builder.variable(name, sort),
    fresh: (sort) => variable(undefined, sort === undefined ? ANY : signature.sorts.get(sort)),
    renamer: (term) => builder.renamer(own(term)),
    print: (term) => notation.term(own(term), notation.names(variablesOf([term]))),
    equal: (left, right) =>
      solver.equal(signature, own(left), own(right), { signal: defaults.signal, deadline: deadlineOf(defaults) }),
    unify: (left, right, options) => solve(left, right, "unify", options),
    match: (pattern, subject, options) => solve(pattern, subject, "match", options),
    state(options: StateOptions = {}) {
      checkOptions(options, STATE_OPTIONS);
      const { bound, timeout, deadline, signal } = { ...defaults, ...options };
      return solver.state(signature, { bound, timeout, deadline, signal }, bindingTwins);
    },
    adapt: (adapter) => adapt(self, builders, adapter),
  };
  return self;
}

function checkOptions(options: SearchOptions, known: readonly string[]): void {
  for (const [name, value] of Object.entries(options)) {
    if (known.includes(name) || value === undefined) continue;
    throw new EunifyError("input", `there is no option ${name} here${suggestion(name, known)}`);
  }
  checkBounds(options);
}
