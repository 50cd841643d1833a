import { equal, isVariable, mapConstraint, type Constraint, type Substitution, type Term } from "@eunify/core";
import { equalityTested, type Arithmetic } from "./arithmetic.js";
import type { Rule } from "./rules.js";
import { Symbolic } from "./symbolic.js";
import type { System } from "./system.js";

const MOST_UNIFIERS = 16;
const MOST_SUBSTITUTIONS = 12;

/** A term that has two results wherever the conditions hold. */
export interface Peak {
  readonly start: Term;
  readonly results: readonly [Term, Term];
  readonly conditions: readonly Constraint[];
  /** The steps that are taken only if no rule of a higher priority applies, and only on normal arguments. */
  readonly fallbacks: readonly { readonly rule: Rule; readonly redex: Term }[];
}

/** An instance of a peak, with its conditions assumed. */
export interface Case {
  readonly peak: Peak;
  readonly symbolic: Symbolic;
}

export function instanceOfPeak(
  peak: Peak,
  substitution: Substitution,
  system: System,
  more: readonly Constraint[] = [],
): Peak {
  const instance = (term: Term): Term => system.instance(term, substitution);
  return {
    start: instance(peak.start),
    results: [instance(peak.results[0]), instance(peak.results[1])],
    conditions: [...more, ...peak.conditions.map((each) => mapConstraint(each, instance))],
    fallbacks: peak.fallbacks.map(({ rule, redex }) => ({ rule, redex: instance(redex) })),
  };
}

/**
 * Cases that cover all instances of a peak in which both steps are taken; none if the conditions cannot hold. A condition
 * between constructor terms is solved, and any other is assumed.
 */
export function* casesOf(peak: Peak, system: System, arithmetic: Arithmetic, depth = 0): Iterable<Case> {
  const symbolic = new Symbolic(system, arithmetic);
  const waiting = peak.conditions.toReversed();
  for (let given = waiting.pop(); given !== undefined; given = waiting.pop()) {
    if (given.kind === "defined") continue;
    const [first, second] = [given.left, given.right].map((term) => symbolic.normalize(term));
    if (first === undefined || second === undefined) continue;
    const [firstCap, secondCap] = [system.cap(first), system.cap(second)];
    const isEquation = given.kind === "equal";
    const same = equal(first, second) || (system.unification.mayUnify(firstCap, secondCap) ? undefined : false);
    if (same === !isEquation) return;
    if (same !== undefined) continue;
    if (isEquation && firstCap === first && secondCap === second && depth < MOST_SUBSTITUTIONS) {
      const { all, isComplete } = system.unification.unifiers(first, second, MOST_UNIFIERS);
      for (const { substitution, constraints } of isComplete ? all : []) {
        yield* casesOf(instanceOfPeak(peak, substitution, system, constraints), system, arithmetic, depth + 1);
      }
      if (isComplete) return;
    }
    const isCall = (term: Term, cap: Term): boolean => cap !== term && isVariable(cap);
    const turns = isCall(second, secondCap) && (!isCall(first, firstCap) || second.size > first.size);
    const fact = { kind: given.kind, left: turns ? second : first, right: turns ? first : second };
    const parts = isEquation ? partsOf(fact.left, fact.right, isCall(first, firstCap) || turns, system) : undefined;
    if (parts === undefined) symbolic.assume(fact, turns || isCall(first, firstCap));
    else for (const part of parts.toReversed()) waiting.push(part);
  }
  if (arithmetic.refutes(symbolic.facts)) return;
  const isHeldUp = ({ rule, redex }: Peak["fallbacks"][number]): boolean =>
    redex.args.some((arg) => symbolic.reducts(arg).some((step) => step.rule !== undefined)) ||
    symbolic.isPreempted(rule, redex) === true;
  if (!peak.fallbacks.some(isHeldUp)) yield { peak, symbolic };
}

/** What an equation between normal forms comes to, if it can be taken apart without a choice. */
function partsOf(left: Term, right: Term, isCall: boolean, { primitives, context }: System): Constraint[] | undefined {
  const { op, args } = left;
  if (!isCall) {
    const isFree = op === right.op && op.kind === "symbol" && context.natureOf(left) === "free";
    return isFree ? args.map((arg, i) => ({ kind: "equal", left: arg, right: right.args[i] })) : undefined;
  }
  const truth = primitives.valueOf(right);
  if (typeof truth !== "boolean") return undefined;
  const hook = primitives.hookOf(left) ?? "";
  const tested = equalityTested(hook);
  if (tested !== undefined) return [{ kind: tested === truth ? "equal" : "distinct", left: args[0], right: args[1] }];
  if ((truth ? /^BOOL\.and/ : /^BOOL\.or/).test(hook)) return args.map((arg) => ({ kind: "equal", left: arg, right }));
  const others = args.filter((arg) => primitives.valueOf(arg) !== true);
  const isNegation = hook === "BOOL.not" || (hook === "BOOL.xor" && args.length === 2 && others.length === 1);
  return isNegation ? [{ kind: "equal", left: others[0], right: primitives.termOf(!truth) as Term }] : undefined;
}
