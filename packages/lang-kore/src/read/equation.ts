import {
  apply,
  equal,
  isVariable,
  mapConstraint,
  Substitution,
  TermMap,
  termsOf,
  transform,
  variable,
  variablesOf,
  type Constraint,
  type Definition,
  type Term,
} from "@eunify/core";
import type { Meaning } from "./meaning.js";
import { priorityOf, type Axiom } from "../text/outline.js";
import { isComputed } from "../signature/laws.js";
import type { Vocabulary } from "../signature/vocabulary.js";
import { isAntileft } from "./rule.js";

export const ENSURES = "it has an ensures clause";
export const INVERSION = "a call in its left side would have to be inverted";

/** An equation, and what keeps it from being used, if anything does. */
export interface Translation {
  readonly definition: Definition;
  readonly obstacle: string | undefined;
  /** If this is all that keeps it from being used, the obstacle is `ENSURES`. */
  readonly ensures: readonly Constraint[];
}

/**
 * The equations that an axiom states: one, unless it has an `ensures` or is of another kind. K's compiler has written
 * `\equals(f(ARGUMENTS), RIGHT)` with and without a premise, with `ensures` beside the equation or beside its right
 * side, and with the arguments in place or as premises `\in(X0, ARGUMENT)`.
 */
export function equationsOf(axiom: Axiom, pattern: Term, meaning: Meaning): Translation[] {
  let body = pattern;
  while (meaning.head(body) === "\\forall") body = body.args[1];
  const conditional = meaning.head(body) === "\\implies";
  const conclusions = meaning.conjuncts(conditional ? body.args[1] : body);
  const hypotheses = conditional ? meaning.conjuncts(body.args[0]) : [];
  const equalities = conclusions.filter((part) => meaning.head(part) === "\\equals");
  // `ensures B` is written `\equals(B, true)`, so an equation is told from it by its value, or else by its head.
  const stated = equalities.filter(({ args }) => args[1].value !== true);
  const own = equalities.filter(({ args: [{ op }] }) => op.attributes.function && op.attributes.builtin === undefined);
  const equations = stated.length > 0 ? stated : own.length > 0 ? own : equalities.slice(0, 1);
  const ensured = conclusions.filter((part) => !equations.includes(part));
  const obstacle =
    body !== pattern ? "it is quantified" : equations.length > 1 ? "it states several equations" : undefined;
  return equations
    .map((equation) => translate(axiom, equation, obstacle === undefined ? hypotheses : [], ensured, meaning))
    .map((translation) => (obstacle === undefined ? translation : { ...translation, obstacle }));
}

function translate(
  axiom: Axiom,
  equation: Term,
  hypotheses: readonly Term[],
  ensured: readonly Term[],
  meaning: Meaning,
): Translation {
  const [call, result] = equation.args;
  const parameters: Term[] = [];
  const patterns: Term[] = [];
  const premises: Term[] = [];
  for (const premise of hypotheses) {
    const subject = meaning.head(premise) === "\\in" ? premise.args[0] : undefined;
    const isSubject = (term: Term): boolean => subject !== undefined && isVariable(term) && equal(term, subject);
    if (call.args.some(isSubject) && !parameters.some(isSubject)) {
      parameters.push(premise.args[0]);
      patterns.push(premise.args[1]);
    } else if (!isAntileft(premise, axiom, meaning)) premises.push(premise);
  }
  const inPlace = new Substitution(parameters, patterns);
  const { term: left, conditions: inner } = meaning.guarded(inPlace.apply(call));
  const { term: right, conditions: beside } = meaning.guarded(inPlace.apply(result));
  const conditionOf = (part: Term): Constraint => mapConstraint(meaning.condition(part), (term) => inPlace.apply(term));
  const conditions = [...inner, ...premises.map(conditionOf)];
  const ensures = [...beside, ...ensured.map(conditionOf)];

  const obstacles = [
    axiom.attributes.has("non-executable") && "it is marked non-executable",
    hasSubterm([right], (term) => meaning.head(term) !== undefined) && "its right side has a logical connective",
    variablesOf([left, right, ...[...conditions, ...ensures].flatMap(termsOf)]).length > variablesOf([left]).length &&
      "it has a variable that its left side lacks",
    ensures.length > 0 && ENSURES,
  ];
  const lemma = axiom.attributes.has("simplification");
  const definition = { left, right, conditions, priority: priorityOf(axiom), lemma };
  return { definition, ensures, obstacle: obstacles.find((obstacle) => obstacle !== false) };
}

/**
 * K evaluates a call in a pattern, such as the key of `hash(X) |-> V`. Here it becomes a variable, and a condition.
 * Undefined if nothing else binds the call's variables.
 */
export function withPlainPatterns(definition: Definition, vocabulary: Vocabulary): Definition | undefined {
  const lookups: Constraint[] = [];
  const args = transform(definition.left.args, {
    enter(term) {
      const sentence = term.op.attributes.function ? vocabulary.instanceOf(term.op)?.sentence : undefined;
      const isEvaluated = sentence !== undefined && isComputed(sentence) && sentence.name !== vocabulary.injection;
      if (!isEvaluated) return term.concrete ? term : undefined;
      const left = variable(`Var'Unds'Call${lookups.length}`, term.sort);
      lookups.push({ kind: "equal", left, right: term });
      return left;
    },
  });
  if (lookups.length === 0) return definition;
  if (variablesOf([...args, ...lookups.flatMap(termsOf)]).length > variablesOf(args).length) return undefined;
  return {
    ...definition,
    left: apply(definition.left.op, args),
    conditions: [...lookups, ...(definition.conditions ?? [])],
  };
}

/** Whether a lemma makes every term that it rewrites smaller, and does not ask for itself in its conditions. */
export function shrinks({ left, right, conditions = [] }: Definition): boolean {
  if (right.size >= left.size || hasSubterm(conditions.flatMap(termsOf), ({ op }) => op === left.op)) return false;
  const spare = new TermMap<number>();
  const count = (term: Term, change: number): boolean => {
    const stack = [term];
    for (let next = stack.pop(); next !== undefined; next = stack.pop()) {
      if (!next.ground) for (const arg of next.args) stack.push(arg);
      if (!isVariable(next)) continue;
      const remaining = (spare.get(next) ?? 0) + change;
      if (remaining < 0) return false;
      spare.set(next, remaining);
    }
    return true;
  };
  // Aliases can make a left side far larger than its text.
  return left.size < 100_000 && count(left, 1) && count(right, -1);
}

export function hasSubterm(terms: readonly Term[], test: (term: Term) => boolean): boolean {
  let found = false;
  transform(terms, {
    enter(term) {
      found ||= test(term);
      return found ? term : undefined;
    },
  });
  return found;
}
