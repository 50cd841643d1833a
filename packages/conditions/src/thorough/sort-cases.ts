import { isSubsort, isVariable, type Term } from "@eunify/core";
import { same, type Inquiry, type Literal } from "../facts.js";
import type { Branch } from "../quick/branch.js";
import type { Case } from "../quick/search.js";
import type { NormalForms } from "./normal-forms.js";

const MOST_CASES = 16;

/** Splits a variable by the cases of its sort, where a literal says only what it is not. */
export function splitBySort(branch: Branch, depth: number, forms: NormalForms, inquiry: Inquiry): Case[] | undefined {
  const { cases } = inquiry.meanings;
  if (cases === undefined) return undefined;
  for (const variable of branch.literals.flatMap((literal) => excluded(literal, inquiry))) {
    const patterns = cases(variable.sort, inquiry.fresh);
    inquiry.spend(1 + (patterns?.length ?? 0));
    if (patterns === undefined || patterns.length > MOST_CASES) continue;
    return patterns.map((pattern) => ({ branch, facts: forms.facts([same(variable, pattern)]), depth: depth + 1 }));
  }
  return undefined;
}

/** The variables of a literal that must not have some head, or some lower sort. */
function excluded(literal: Literal, inquiry: Inquiry): Term[] {
  if (literal.kind === "outside") return [literal.term].filter(isVariable);
  if (literal.kind === "distinct") {
    const { left, right } = literal;
    return isVariable(left) && right.concrete ? [left] : isVariable(right) && left.concrete ? [right] : [];
  }
  if (literal.kind !== "opened") return [];
  const found: Term[] = [];
  const stack = literal.unmatched.flatMap(({ left }) => left.args.map((pattern, i) => [pattern, literal.term.args[i]]));
  for (let next = stack.pop(); next !== undefined; next = stack.pop()) {
    const [pattern, subject] = next;
    if (isVariable(subject) && !(isVariable(pattern) && isSubsort(subject.sort, pattern.sort))) found.push(subject);
    else if (pattern.op === subject.op && inquiry.isFree(pattern)) {
      pattern.args.forEach((arg, i) => stack.push([arg, subject.args[i]]));
    }
  }
  return found;
}
