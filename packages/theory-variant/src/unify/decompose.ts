import { equal, isSubsort, isVariable, variablesOf, type Equation, type Term } from "@eunify/core";
import { someSubterm } from "../subterms.js";
import type { Bindings, Workspace } from "../workspace.js";

/** Equations between normal terms, and other terms to which every binding is applied. */
export interface System {
  readonly pairs: readonly Equation[];
  readonly carried: readonly Term[];
}

/**
 * Does all that needs no narrowing: takes constructors apart, and binds a variable to a term without it, whether or not
 * that may be rewritten later. Undefined if there is no unifier. Given a `depth`, it traces its steps.
 */
export function decompose(system: System, space: Workspace, depth?: number): System | undefined {
  const report: Workspace["report"] = (...event) => depth !== undefined && space.report(...event);
  for (let { pairs, carried } = system; ;) {
    const bindings: Bindings = new Map();
    /** The variables inside this round's values. They wait for the next, so that the bindings apply all at once. */
    const used = new Set<Term>();
    const bind = (variable: Term, value: Term): boolean => {
      if (!isVariable(variable) || space.isFixed(variable) || bindings.has(variable) || used.has(variable))
        return false;
      if (!isSubsort(value.sort, variable.sort)) return false;
      const inside = variablesOf([value]);
      if (inside.some((each) => each === variable || bindings.has(each))) return false;
      if (someSubterm([value], (term) => !term.op.plain && space.context.natureOf(term) === "pattern")) return false;
      bindings.set(variable, value);
      for (const each of inside) used.add(each);
      report("bind", "bind", depth ?? 0, { left: variable, right: value });
      return true;
    };
    const left: Equation[] = [];
    const stack = pairs.toReversed();
    for (let pair = stack.pop(); pair !== undefined; pair = stack.pop()) {
      space.context.tick();
      const { left: a, right: b } = pair;
      if (equal(a, b) || bind(a, b) || bind(b, a)) continue;
      const verdict = compareHeads(a, b, space);
      if (verdict === "open") left.push(pair);
      else if (verdict === "clash") {
        report("fail", "clash", depth ?? 0, pair);
        return undefined;
      } else {
        report("decompose", "decompose", depth ?? 0, pair);
        for (let i = a.args.length - 1; i >= 0; i--) stack.push({ left: a.args[i], right: b.args[i] });
      }
    }
    if (bindings.size === 0) return { pairs: left, carried };
    pairs = pairsOf(normalInstances(sidesOf(left), bindings, space));
    carried = normalInstances(carried, bindings, space);
  }
}

/** Whether two normal terms have different constructors in the same place. Their variables need not be related. */
export function clash(left: Term, right: Term, space: Workspace): boolean {
  const stack = [left, right];
  while (stack.length > 0) {
    const [a, b] = [stack.pop() as Term, stack.pop() as Term];
    space.context.tick();
    const verdict = equal(a, b) ? "open" : compareHeads(a, b, space);
    if (verdict === "clash") return true;
    if (verdict === "same") a.args.forEach((arg, i) => stack.push(arg, b.args[i]));
  }
  return false;
}

/** For two different normal terms. `same` means that they are equal exactly if their arguments are. */
function compareHeads(a: Term, b: Term, space: Workspace): "clash" | "same" | "open" {
  if (a.concrete && b.concrete) return "clash";
  if (!keepsHead(a, space) || !keepsHead(b, space)) return "open";
  if (a.op !== b.op || a.args.length === 0) return "clash";
  return space.context.natureOf(a) === "free" && !isOverloaded(a) ? "same" : "open";
}

function keepsHead(term: Term, space: Workspace): boolean {
  if (isVariable(term)) return space.isFixed(term);
  const nature = space.context.natureOf(term);
  if (term.concrete) return !isOverloaded(term);
  if ((nature !== "free" && nature !== "rigid") || isOverloaded(term)) return false;
  return !space.isOpen(term) || (space.hasFixed && space.freeVariables([term]).length === 0);
}

function isOverloaded({ op }: Term): boolean {
  return op.attributes.injection === true || op.attributes.overloadOf !== undefined;
}

export function normalInstances(terms: readonly Term[], bindings: Bindings, space: Workspace): readonly Term[] {
  return space.instantiate(terms, bindings).map((term, i) => {
    return term === terms[i] || isVariable(terms[i]) ? term : space.normalize(term);
  });
}

export function sidesOf(pairs: readonly Equation[]): Term[] {
  return pairs.flatMap(({ left, right }) => [left, right]);
}

export function pairsOf(sides: readonly Term[]): Equation[] {
  return Array.from({ length: sides.length / 2 }, (_, i) => ({ left: sides[2 * i], right: sides[2 * i + 1] }));
}
