import {
  equal,
  isSubsort,
  isVariable,
  Substitution,
  termsOf,
  TermMap,
  variablesOf,
  type Operator,
  type Term,
} from "@eunify/core";
import { countOf } from "@eunify/core/iterated";
import { bindersOf, instanceOfRule, termsOfRule, type Rule } from "../rules.js";
import { isIdempotent, subtermsOf } from "../subterms.js";
import type { System } from "../system.js";

const LARGEST_RULE = 600;
const MOST_COLLAPSES = 64;
const MOST_ITERATIONS = 64n;
const IDLE_STEPS = 200;

/** An operator, a literal or a variable, as the orderings see it. */
export interface Head {
  readonly name: string;
  readonly kind: "variable" | "free" | "comm" | "assoc";
}

/** A term with no iterated operator. Equal ones are one object. */
export interface Shape {
  readonly id: number;
  readonly head: Head;
  readonly args: readonly Shape[];
  readonly size: number;
}

/** A left side with what has to be smaller: the right side, and the terms of the conditions. */
export interface Descent {
  readonly rule: Rule;
  readonly left: Term;
  readonly smaller: readonly Term[];
  /** For each variable that a match binds, the subject of the match. Its value is a part of that one's normal form. */
  readonly subjects: Substitution;
}

/**
 * The forms of a rule that cover all its steps without help from a unit. With the unit `0`, `f(X + Y) = f(X)` also rewrites
 * `f(X)` to itself. Undefined if there are too many, or the rule is too large.
 */
export function descentsOf(rule: Rule, system: System): Descent[] | undefined {
  const { context } = system;
  if (termsOfRule(rule).some(({ size }) => size > LARGEST_RULE)) return undefined;
  const forms = [rule];
  const seen = new Set<string>();
  const variables = variablesOf([rule.left]);
  const vanished = new Map<Rule, string>([[rule, ""]]);
  for (const form of forms) {
    for (const { op, args } of subtermsOf([form.left])) {
      const unit = context.unitOf(op);
      const isForeign = op.attributes.custom !== undefined && (!isIdempotent(op) || op === form.left.op);
      if (isForeign || (unit !== undefined && unit.args.length > 0)) return undefined;
      for (const arg of args.filter(
        (each) => unit !== undefined && isVariable(each) && isSubsort(unit.sort, each.sort),
      )) {
        const key = [...(vanished.get(form) as string).split(" "), `${variables.indexOf(arg)}=${unit?.op.id}`]
          .sort()
          .join(" ");
        if (seen.has(key)) continue;
        if (seen.add(key).size > MOST_COLLAPSES) return undefined;
        const next = instanceOfRule(form, new Substitution([arg], [unit as Term]), context);
        forms.push(next);
        vanished.set(next, key);
      }
    }
  }
  // With the unit `0`, `X + X = 0` has the form `0 = 0`, which counts only where the language takes it for a step.
  const isIdle = (form: Rule): boolean =>
    form !== rule &&
    form.left.args.length === 0 &&
    equal(form.left, form.right) &&
    system.reduce(form.left, IDLE_STEPS) !== undefined;
  return forms.filter((form) => !isIdle(form)).map((form) => ({ rule, left: form.left, ...smallerIn(form) }));
}

function smallerIn(rule: Rule): Pick<Descent, "smaller" | "subjects"> {
  const binders = bindersOf(rule);
  let bounds = new Substitution([], []);
  const smaller: Term[] = [];
  for (const condition of rule.conditions) {
    const bound = binders.get(condition) ?? [];
    const terms = termsOf(condition).slice(bound.length > 0 ? 1 : 0);
    for (const term of terms) smaller.push(term);
    bounds = new Substitution(
      [...bounds.variables, ...bound],
      [...bounds.values, ...bound.map(() => bounds.apply(terms[0]))],
    );
  }
  return { smaller: [...smaller, rule.right], subjects: bounds };
}

/** Makes shapes of terms. */
export class Shapes {
  /** Stands for every number and truth value, if `mergesValues`. */
  readonly value: Shape;
  private readonly heads = new Map<Operator, Head>();
  private readonly leaves = new TermMap<Head>();
  private readonly known = new Map<Head, Map<string, Shape>>();
  private count = 0;

  /** With `mergesValues`, all results of built-ins are one constant, and `s` and `-` in a numeral count for nothing. */
  constructor(
    private readonly system: System,
    private readonly mergesValues: boolean,
  ) {
    this.value = this.make({ name: "values", kind: "free" }, []);
  }

  /** Undefined if an operator is iterated too often to be written out. */
  of(term: Term): Shape | undefined {
    const { primitives } = this.system;
    const { op, args } = term;
    if (this.mergesValues && (op.kind === "literal" || primitives.valueOf(term) !== undefined)) return this.value;
    if (op.kind !== "symbol") return this.leaf(term);
    const count = op.attributes.iterated ? countOf(term) : undefined;
    const parts = (count === undefined ? args : args.slice(1)).map((arg) => this.of(arg));
    if (!parts.every((part) => part !== undefined)) return undefined;
    if (this.mergesValues && (count !== undefined || op === primitives.termOf(-1n)?.op)) return parts[0];
    if (count === undefined) return this.make(this.headOf(op), parts);
    if (count > MOST_ITERATIONS) return undefined;
    let shape = parts[0];
    for (let i = 0n; i < count; i++) shape = this.make(this.headOf(op), [shape]);
    return shape;
  }

  headOf(op: Operator): Head {
    const { assoc, comm } = op.attributes;
    if (!this.heads.has(op)) this.heads.set(op, { name: op.name, kind: assoc ? "assoc" : comm ? "comm" : "free" });
    return this.heads.get(op) as Head;
  }

  /** An associative head is taken to be commutative too, which an ordering that respects both laws allows. */
  make(head: Head, given: readonly Shape[]): Shape {
    const flat = head.kind === "assoc" ? given.flatMap((arg) => (arg.head === head ? arg.args : [arg])) : given;
    const args = head.kind === "free" ? flat : flat.toSorted((a, b) => a.id - b.id);
    const key = args.map(({ id }) => id).join();
    const known = this.known.get(head) ?? new Map<string, Shape>();
    this.known.set(head, known);
    if (!known.has(key))
      known.set(key, { id: this.count++, head, args, size: args.reduce((sum, arg) => sum + arg.size, 1) });
    return known.get(key) as Shape;
  }

  private leaf(term: Term): Shape {
    const head = this.leaves.get(term) ?? { name: String(term.value), kind: isVariable(term) ? "variable" : "free" };
    this.leaves.set(term, head);
    return this.make(head, []);
  }
}
