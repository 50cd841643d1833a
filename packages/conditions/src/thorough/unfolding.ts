import {
  apply,
  equal,
  isSubsort,
  isVariable,
  mapConstraint,
  Substitution,
  termsOf,
  variablesOf,
  type Constraint,
  type Definition,
  type Operator,
  type Term,
} from "@eunify/core";
import { hasCall } from "@eunify/core/engine";
import { same, type Fact, type Inquiry, type Literal } from "../facts.js";
import { isLazy, isTotalHook } from "../hooks.js";
import { LARGEST_TERM, valuedTerms, type Branch } from "../quick/branch.js";
import type { Case } from "../quick/search.js";
import { denial } from "./negation.js";
import { contains, type NormalForms } from "./normal-forms.js";

/** A call to which more equations than this may apply is not split. */
const MOST_EQUATIONS = 48;
const MOST_MATCHES = 8;
const DEFAULT_PRIORITY = 50;

/** Splits calls by the equations of their functions. */
export class Unfolding {
  private readonly byOperator = new Map<Operator, { count: number; equations: readonly Definition[] }>();

  constructor(private readonly forms: NormalForms) {}

  /** One case for each equation that may give some call its value, and one in which none applies. */
  split(branch: Branch, depth: number, inquiry: Inquiry): Case[] | undefined {
    const chosen = this.choose(branch, inquiry);
    if (chosen === undefined) return undefined;
    const { call, equations } = chosen;
    const priority = (each: Definition): number => each.priority ?? DEFAULT_PRIORITY;
    const opened = (unmatched: readonly Definition[]): Fact => ({ kind: "opened", term: call, unmatched });
    const cases = equations.map((equation): Fact[] => {
      const { left, right, conditions = [] } = equation;
      const variables = variablesOf([left, right, ...conditions.flatMap(termsOf)]);
      const renaming = new Substitution(
        variables,
        variables.map(({ sort }) => inquiry.fresh(sort)),
      );
      const stated = [
        ...renaming.applyAll(left.args).map((pattern, i) => same(pattern, call.args[i])),
        ...conditions.map((each) => mapConstraint(each, (term) => renaming.apply(term))),
        same(call, renaming.apply(right)),
      ];
      inquiry.spend(left.size + right.size);
      return [...this.forms.facts(stated), opened(equations.filter((other) => priority(other) < priority(equation)))];
    });
    if (!inquiry.meanings.isExhaustive?.(call.op)) cases.push([opened(equations)]);
    return cases.map((facts) => ({ branch, facts, depth: depth + 1 }));
  }

  /** Where an equation that does not apply has come to match its call, its conditions must fail. */
  review(branch: Branch, depth: number, inquiry: Inquiry): Case[] | undefined {
    const facts: Fact[] = [];
    const literals = branch.literals.map((literal): Literal => {
      if (literal.kind !== "opened" || literal.unmatched.length === 0) return literal;
      const unmatched = literal.unmatched.filter((equation) => {
        if (!mayApply(equation, literal.term, inquiry)) return false;
        const ways = this.waysToApply(equation, literal.term, inquiry);
        for (const conditions of ways) facts.push(denial(conditions, this.forms, inquiry));
        return ways.length === 0;
      });
      return { ...literal, unmatched };
    });
    return facts.length === 0 ? undefined : [{ branch: { ...branch, literals }, facts, depth }];
  }

  /** Sets of constraints, each of which would make the equation apply. */
  private waysToApply({ left, conditions = [] }: Definition, call: Term, inquiry: Inquiry): Constraint[][] {
    // A call in a left side matches only as it is written; and a variable that the left side lacks could be anything.
    const hasOwn = variablesOf([left, ...conditions.flatMap(termsOf)]).length > variablesOf([left]).length;
    if (hasOwn || contains(left.args, hasCall, (term) => inquiry.isCall(term))) return [];
    const under = (match: Substitution): Constraint[] =>
      conditions.map((each) => mapConstraint(each, (term) => match.apply(term)));
    const plain = matchPlainly(left.args, call.args, inquiry);
    if (plain !== undefined) return [[...plain.demands, ...under(plain.match)]];
    inquiry.spend(20);
    const equations = left.args.map((pattern, i) => ({ left: pattern, right: call.args[i] }));
    const ways: Constraint[][] = [];
    for (const match of inquiry.context.solveApart({ equations, mode: "instance" })) {
      if (ways.push([...match.constraints, ...under(match)]) === MOST_MATCHES) break;
    }
    return ways;
  }

  /** The call with the fewest cases, among those of the literals that have been there longest. */
  private choose({ literals }: Branch, inquiry: Inquiry): { call: Term; equations: Definition[] } | undefined {
    const opened = literals.flatMap((literal) => (literal.kind === "opened" ? [literal.term] : []));
    let best: { call: Term; equations: Definition[]; cost: number } | undefined;
    const stack = literals.flatMap((literal) => (literal.kind === "opened" ? [] : valuedTerms(literal))).reverse();
    for (let term = stack.pop(); term !== undefined; term = stack.pop()) {
      const call = term;
      if (!hasCall(call) || call.size > LARGEST_TERM || isLazy(call.op)) continue;
      const all = this.equationsOf(call.op);
      // A function of which nothing is known may be one that does without the values of its arguments.
      if (all.length > 0 || !inquiry.isCall(call) || call.op.attributes.builtin)
        for (const arg of call.args) stack.push(arg);
      if (all.length === 0 || opened.some((other) => equal(other, call))) continue;
      inquiry.spend(1 + (all.length >> 2));
      const equations = all.filter((each) => mayApply(each, call, inquiry));
      // A function that calls itself must not use up all the depth.
      const cost = equations.length + 8 * opened.filter(({ op }) => op === call.op).length;
      if (equations.length <= MOST_EQUATIONS && cost < (best?.cost ?? Infinity)) best = { call, equations, cost };
    }
    return best;
  }

  /** With normal arguments on the left. None where an equation could apply other than argument by argument. */
  private equationsOf(op: Operator): readonly Definition[] {
    const definitions = this.forms.context.signature.definitionsOf(op);
    const { assoc, comm, unit, custom, alias, builtin } = op.attributes;
    if (definitions.length === 0 || assoc || comm || unit || custom?.size || alias) return [];
    if (builtin !== undefined && (isTotalHook(builtin) || builtin.startsWith("INT."))) return [];
    let known = this.byOperator.get(op);
    if (known?.count !== definitions.length) {
      const normal = ({ args }: Term): Term[] => args.map((arg) => this.forms.of(arg));
      const equations = definitions
        .filter(({ lemma }) => !lemma)
        .map((each) => ({ ...each, left: apply(op, normal(each.left)) }));
      this.byOperator.set(op, (known = { count: definitions.length, equations }));
    }
    return known.equations;
  }
}

function mayApply({ left }: Definition, call: Term, inquiry: Inquiry): boolean {
  return left.args.every((pattern, i) => inquiry.mayBeEqual(pattern, call.args[i]));
}

/** A match that needs only equalities: `f(0, X, X)` matches `f(A, B, C)` if `A = 0` and `B = C`. */
function matchPlainly(
  patterns: readonly Term[],
  subjects: readonly Term[],
  inquiry: Inquiry,
): { match: Substitution; demands: Constraint[] } | undefined {
  const variables: Term[] = [];
  const values: Term[] = [];
  const demands: Constraint[] = [];
  const stack = patterns.map((pattern, i) => [pattern, subjects[i]]);
  for (let next = stack.pop(); next !== undefined; next = stack.pop()) {
    const [pattern, subject] = next;
    const index = isVariable(pattern) ? variables.findIndex((each) => equal(each, pattern)) : -1;
    if (pattern.concrete || index >= 0) demands.push(same(subject, index >= 0 ? values[index] : pattern));
    else if (isVariable(pattern) && isSubsort(subject.sort, pattern.sort)) {
      variables.push(pattern);
      values.push(subject);
    } else if (pattern.op === subject.op && inquiry.isFree(pattern)) {
      pattern.args.forEach((arg, i) => stack.push([arg, subject.args[i]]));
    } else return undefined;
  }
  return { match: new Substitution(variables, values), demands };
}
