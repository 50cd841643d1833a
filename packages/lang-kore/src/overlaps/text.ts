import {
  apply,
  equal,
  isVariable,
  mapConstraint,
  termsOf,
  transform,
  variablesOf,
  type Constraint,
  type Term,
  Substitution,
  Unifier,
  variable,
} from "@eunify/core";
import { ConfigurationWriter, isAnonymous, occurrences, successorIn } from "../print/configuration.js";
import type { KoreDefinition } from "../read/definition.js";
import { isDisjointness } from "./inquiry.js";
import { configurationOf, type Pair, type Side } from "./side.js";

/** A rule in the readable notation. Its variables end in `#1` or `#2`, for its place in the pair. */
export interface RuleText {
  readonly left: string;
  readonly right: string;
  /** Both sides at once, as K's users write a rule: one line for each cell, with `=>` where it changes. */
  readonly cells: readonly string[];
  readonly requires: readonly string[];
  /** Its attribute `heat`, `cool` or `non-executable`. */
  readonly role: string | undefined;
}

/** An overlap in the readable notation. The strings are plain text, not escaped for HTML. */
export interface OverlapText {
  readonly rules: Pair<RuleText>;
  /** The configuration to which both rules apply, one line for each cell. */
  readonly cells: readonly string[];
  /** Of the variables that the rules' author has named, without those such as `X#1 = X#2`. */
  readonly bindings: readonly { readonly variable: string; readonly value: string }[];
  /** Without those that say that the keys of a map or a set are distinct, as they are in any configuration. */
  readonly constraints: readonly string[];
}

export function textOf(definition: KoreDefinition, sides: Pair<Side>, unifier: Unifier): OverlapText {
  const { vocabulary, readable } = definition;
  const names = readable.names(unifier.variables);

  /** A cell map's entry repeats its key, which does not count. */
  const count = (terms: readonly Term[]): ReturnType<typeof occurrences> =>
    occurrences(
      transform(terms, {
        enter: (term) => (term.ground || term.args.length === 0 ? term : undefined),
        leave(term, args) {
          const isKeyed = args.length === 2 && term.sort.name.endsWith("CellMap{}") && !term.op.attributes.assoc;
          if (isKeyed && args[1].args.some((child) => equal(child, args[0]))) return args[1];
          return args === term.args ? term : apply(term.op, args);
        },
      }),
    );

  /** A variable is blank if nobody named it, it occurs at most once on each side, and no condition speaks of it. */
  function writerFor(left: Term, right: Term, conditions: readonly Constraint[]): ConfigurationWriter {
    const [before, after, asked] = [count([left]), count([right]), occurrences(conditions.flatMap(termsOf))];
    const moved = occurrences(movedVariables(left, right));
    const isBlank = (each: Term): boolean =>
      isAnonymous(each) &&
      before.get(each) === 1 &&
      (after.get(each) ?? 0) <= 1 &&
      !asked.get(each) &&
      !moved.get(each);
    return new ConfigurationWriter(vocabulary, readable, names, isBlank);
  }

  function ruleText({ plain, role }: Side): RuleText {
    const [left, right] = [plain.left, plain.right].map(withoutContexts);
    const requires = plain.requires.map((each) => mapConstraint(each, withoutContexts));
    const writer = writerFor(left, right, requires);
    return {
      left: inOneLine(writer.write(left)),
      right: inOneLine(writer.write(right)),
      cells: writer.write(left, right),
      requires: requires.flatMap(conjuncts).map((condition) => readable.constraint(condition, names)),
      role,
    };
  }

  const answer = withAuthorsNames(unifier);
  const constraints = answer.constraints
    .filter((each) => !isDisjointness(each))
    .map((each) => mapConstraint(each, withoutContexts));
  const configuration = withoutContexts(configurationOf(sides, answer) ?? answer.apply(sides[0].plain.left));
  const writer = writerFor(configuration, configuration, constraints);
  const matched = occurrences(sides.map(({ plain }) => plain.left));
  const stem = ({ value }: Term): string => String(value).slice(0, -1);
  const isRenaming = (each: Term, value: Term): boolean =>
    isVariable(value) && (isAnonymous(value) || stem(value) === stem(each));
  const isTelling = ([each, value]: readonly [Term, Term]): boolean =>
    !isAnonymous(each) && matched.get(each) !== undefined && !isRenaming(each, value);
  return {
    rules: [ruleText(sides[0]), ruleText(sides[1])],
    cells: writer.write(configuration),
    bindings: answer
      .entries()
      .filter(isTelling)
      .map(([each, value]) => ({
        variable: readable.variable(each),
        value: writer.term(withoutContexts(value), each.sort),
      })),
    constraints: constraints.map((each) => readable.constraint(each, names)),
  };
}

/** The compiler hands the whole configuration to a function whose rules look at cells. That argument is written `<...>`. */
function withoutContexts(whole: Term): Term {
  const isContext = ({ sort }: Term): boolean => sort.name === "SortGeneratedTopCell{}";
  const shortened = ({ op, args }: Term): readonly Term[] =>
    op.attributes.function
      ? args.map((arg) => (isContext(arg) ? variable("Var'-LT-StopStopStop-GT-'", arg.sort) : arg))
      : args;
  return transform([whole], {
    enter: (term) => (term.concrete || term.args.length === 0 ? term : undefined),
    argumentsOf: shortened,
  })[0];
}

function inOneLine(cells: readonly string[]): string {
  return cells.map((cell) => cell.trimStart()).join(" ");
}

/** The same unifier, where a variable that nobody named takes the name of one that is bound to it. */
function withAuthorsNames(unifier: Unifier): Unifier {
  const anonymous: Term[] = [];
  const named: Term[] = [];
  for (const [each, value] of unifier.entries()) {
    if (isAnonymous(each) || !isAnonymous(value) || anonymous.some((other) => equal(other, value))) continue;
    anonymous.push(value);
    named.push(variable(String(each.value), value.sort));
  }
  const naming = new Substitution(anonymous, named);
  const constraints = unifier.constraints.map((each) => mapConstraint(each, (term) => naming.apply(term)));
  return new Unifier(unifier.variables, naming.applyAll(unifier.values), constraints);
}

/** The variables that a rule carries to another place. The rest of a computation or of a collection stays where it is. */
function movedVariables(left: Term, right: Term): Term[] {
  const moved: Term[] = [];
  const stack = [[left, right]];
  for (let next = stack.pop(); next !== undefined; next = stack.pop()) {
    const [before, after] = next;
    if (equal(before, after)) continue;
    const isSpine = (term: Term): boolean => term.op.attributes.assoc === true || term.op.name === "kseq{}";
    if (isSpine(before) || isSpine(after)) {
      const [old, recent] = [before, after].map((term) => partsOf(term, isSpine));
      for (const part of old) {
        const index = successorIn(recent, part);
        if (index >= 0) stack.push([part, recent.splice(index, 1)[0]]);
      }
      for (const part of recent) moved.push(part);
    } else if (before.op === after.op && before.args.length > 0) {
      before.args.forEach((arg, i) => stack.push([arg, after.args[i]]));
    } else moved.push(after);
  }
  return variablesOf(moved);
}

function partsOf(term: Term, isSpine: (term: Term) => boolean): Term[] {
  const parts: Term[] = [];
  const stack = [term];
  for (let next = stack.pop(); next !== undefined; next = stack.pop()) {
    if (!isSpine(next)) parts.push(next);
    else for (const arg of next.args.toReversed()) stack.push(arg);
  }
  return parts;
}

/** The parts of `A andBool B`, without the `true` that the compiler adds. */
function conjuncts(condition: Constraint): Constraint[] {
  if (condition.kind !== "equal" || condition.right.value !== true) return [condition];
  return partsOf(condition.left, ({ op }) => op.attributes.builtin === "BOOL.and")
    .filter(({ value }) => value !== true)
    .map((left) => ({ ...condition, left }));
}
