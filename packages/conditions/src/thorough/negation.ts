import { termsOf, type Constraint, type Term } from "@eunify/core";
import { hasAttributes } from "@eunify/core/engine";
import { either, same, type Choice, type Fact, type Inquiry } from "../facts.js";
import { isLazy, isTotalHook } from "../hooks.js";
import { LARGEST_TERM } from "../quick/branch.js";
import type { NormalForms } from "./normal-forms.js";

/** That some constraint is not met: it is false, or one of its terms has no value. */
export function denial(constraints: readonly Constraint[], forms: NormalForms, inquiry: Inquiry): Choice {
  if (forms.hasPattern(constraints.flatMap(termsOf))) return either([[]]);
  return either([
    ...constraints.flatMap((each) =>
      each.kind === "defined" ? [] : [forms.facts([same(each.left, each.right, each.kind !== "equal")])],
    ),
    ...waysToLackValue(constraints.flatMap(termsOf), forms, inquiry),
  ]);
}

/** One case for each subterm that may be the first without a value. The terms are as written, since evaluation drops some. */
export function waysToLackValue(terms: readonly Term[], forms: NormalForms, inquiry: Inquiry): Fact[][] {
  const cases: Fact[][] = [];
  const stack = terms.map((term): [Term, Constraint[]] => [term, []]);
  for (let next = stack.pop(); next !== undefined; next = stack.pop()) {
    const [term, guards] = next;
    if (!hasAttributes(term)) continue;
    if (term.size > LARGEST_TERM) return [[]];
    const { op, args } = term;
    args.forEach((arg, i) => {
      const isTaken = i === 1 && op.attributes.builtin !== "BOOL.orElse";
      stack.push([arg, i > 0 && isLazy(op) ? [...guards, inquiry.guard(term, isTaken)] : guards]);
    });
    if (!mayLackValue(term, inquiry)) continue;
    const normal = args.map((arg) => forms.of(arg));
    for (const facts of headLacksValue(term, normal, forms, inquiry)) cases.push([...forms.facts(guards), ...facts]);
  }
  return cases;
}

/** The ways in which the head of `term` has no value for `args`, which are normal and have values. */
export function headLacksValue({ op }: Term, args: readonly Term[], forms: NormalForms, inquiry: Inquiry): Fact[][] {
  const value = inquiry.context.build(op, args);
  if (value.op === op && (op.attributes.assoc || value.args.every((arg, i) => arg === args[i]))) {
    return op.attributes.entry && inquiry.context.isDefined(value) ? [] : [[{ kind: "undefined", term: value }]];
  }
  return inquiry.spend(value.size) ? waysToLackValue([value], forms, inquiry) : [[]];
}

function mayLackValue(term: Term, inquiry: Inquiry): boolean {
  const { op } = term;
  if (!inquiry.isCall(term)) return op.attributes.entry !== undefined;
  const { builtin } = op.attributes;
  if (builtin !== undefined && isTotalHook(builtin)) return false;
  const isUnknown = builtin === undefined && inquiry.context.signature.definitionsOf(op).length === 0;
  return !(inquiry.meanings.isTotal?.(op) ?? isUnknown);
}
