import { apply, isVariable, Substitution, type Operator, type Term } from "@eunify/core";
import { hasCustom } from "@eunify/core/engine";
import type { Arithmetic } from "../arithmetic.js";
import { termsOfRule, type Rule } from "../rules.js";
import { subtermsOf } from "../subterms.js";
import type { System } from "../system.js";
import { countedCalls } from "./counting.js";
import { findPrecedence, type Inequality } from "./precedence.js";
import { descentsOf, Shapes, type Descent, type Shape } from "./shapes.js";
import { changeInShape, descends, type Call } from "./size-change.js";
import { shortensWords } from "./words.js";

const MOST_HEADS_SHOWN = 12;
const ON_COLLECTIONS = /^(MAP|SET|LIST|PATTERN)\./;

/** `reason` completes "the rules terminate:" or "termination was not proved:". */
interface Proof {
  readonly proved: boolean;
  readonly reason: string;
}

/**
 * An endless rewriting would in the end stay within one group of operators that call each other. So each group is looked at
 * alone: its calls have to take an argument apart or count one down, or else an ordering has to fit its rules and all that they lead to.
 */
export function proveTermination(system: System, arithmetic: Arithmetic): Proof {
  const onValues = ruleOnValues(system);
  if (onValues !== undefined)
    return { proved: false, reason: `line ${onValues.stated.line} rewrites what a built-in may give` };
  const byHead = new Map<Operator, Descent[]>();
  for (const rule of system.rules) {
    const descents = descentsOf(rule, system);
    const isUnfit = descents === undefined || descents.some(({ left }) => isVariable(left));
    if (isUnfit && !rule.stated.trusted) return { proved: false, reason: `no ordering fits line ${rule.stated.line}` };
    // The operators of the library are known to end, but an ordering that has to cover such a rule cannot be found.
    for (const each of isUnfit
      ? [{ rule, left: rule.left, smaller: [rule.left], subjects: new Substitution([], []) }]
      : descents) {
      byHead.set(each.left.op, [...(byHead.get(each.left.op) ?? []), each]);
    }
  }
  const callsIn = ({ smaller }: Descent): Term[] => subtermsOf(smaller).filter(({ op }) => byHead.has(op));
  const callees = new Map([...byHead].map(([op, all]) => [op, new Set(all.flatMap(callsIn).map((call) => call.op))]));
  const reaches = new Map([...callees].map(([op, direct]) => [op, closureOf(direct, callees, system)]));

  const units = system.operators
    .flatMap((op) => system.context.unitOf(op) ?? [])
    .filter(({ op, args }) => args.length === 0 && !byHead.has(op));

  const reasons = new Set<string>();
  const done = new Set<Operator>();
  // An ordering for a group serves all that it leads to, so the groups that lead furthest come first.
  for (const [op, reached] of [...reaches].sort(([, a], [, b]) => b.size - a.size)) {
    const group = [op, ...[...reached].filter((other) => other !== op && reaches.get(other)?.has(op))];
    const descents = group.flatMap((each) => byHead.get(each) ?? []);
    if (done.has(op) || descents.every(({ rule }) => rule.stated.trusted)) continue;
    // A rule for a sum also rewrites a longer one, and then gives a sum again.
    const isFree = group.every(({ attributes }) => !attributes.assoc && !attributes.iterated && !attributes.unit);
    const calls = descents.flatMap((each) =>
      callsIn(each)
        .filter((call) => group.includes(call.op))
        .map(({ op: head, args }): Call => ({
          left: each.left,
          call: apply(
            head,
            args.map((arg) => each.subjects.get(arg) ?? arg),
          ),
          changeOf: (whole, part) => changeInShape(whole, part, units),
        })),
    );
    const counted = (): Call[] => descents.flatMap((each) => countedCalls(each, group, system, arithmetic));
    const isStructural = isFree && descends(calls, system.context);
    if (isStructural || (isFree && descends(counted(), system.context))) {
      for (const each of group) done.add(each);
      if (calls.length > 0)
        reasons.add(`each recursion ${isStructural ? "takes an argument apart" : "counts an integer down"}`);
      continue;
    }
    const all = new Set([op, ...reached]);
    const reason = order(
      [...all].flatMap((each) => byHead.get(each) ?? []),
      system,
    );
    if (reason === undefined)
      return {
        proved: false,
        reason: `no simple ordering fits the rules for ${group
          .map(({ name }) => name)
          .slice(0, MOST_HEADS_SHOWN)
          .join(", ")}`,
      };
    for (const each of all) done.add(each);
    reasons.add(reason);
  }
  return { proved: true, reason: reasons.size === 0 ? "there is no recursion" : [...reasons].slice(0, 3).join("; ") };
}

/** The call of a built-in does not show the heads of its result. */
function ruleOnValues({ rules, primitives }: System): Rule | undefined {
  const own = rules.filter(({ stated }) => !stated.trusted);
  const builtins = subtermsOf(own.flatMap(termsOfRule)).filter((term) => primitives.mayEvaluate(term));
  const buildsCollections = builtins.some((term) => ON_COLLECTIONS.test(primitives.hookOf(term) ?? ""));
  const numerals = [-1n, 0n, 1n, true, false].map((value) => primitives.termOf(value)?.op);
  const mayRewriteValue = ({ left: { op } }: Rule): boolean =>
    op.kind === "literal" ||
    numerals.includes(op) ||
    (buildsCollections && !op.attributes.function && op.profiles.length > 0);
  return builtins.length > 0 ? own.find(mayRewriteValue) : undefined;
}

function closureOf(
  direct: ReadonlySet<Operator>,
  callees: ReadonlyMap<Operator, ReadonlySet<Operator>>,
  system: System,
): Set<Operator> {
  const reached = new Set(direct);
  for (const op of reached) {
    system.context.tick();
    for (const next of callees.get(op) ?? []) reached.add(next);
  }
  return reached;
}

/** Rules that shorten terms are set aside if no rule lengthens them, and a path ordering has to fit the rest. */
function order(descents: readonly Descent[], system: System): string | undefined {
  const { primitives } = system;
  const builtins = subtermsOf(descents.flatMap(({ smaller }) => smaller)).filter((term) =>
    primitives.mayEvaluate(term),
  );
  // The other built-ins give a value or one of their arguments, and so make a term smaller in any such ordering.
  if (builtins.some((term) => ON_COLLECTIONS.test(primitives.hookOf(term) ?? ""))) return undefined;
  if (descents.some(({ left, smaller }) => [left, ...smaller].some(hasCustom))) return undefined;
  const shapes = new Shapes(system, builtins.length > 0);
  const inequalities: Inequality[] = [];
  for (const descent of descents) {
    const left = shapes.of(descent.left);
    for (const right of descent.smaller.map((term) => shapes.of(descent.subjects.apply(term)))) {
      if (left === undefined || right === undefined) return undefined;
      inequalities.push([left, right]);
    }
  }
  const margins = inequalities.map(([left, right]) => marginOf(left, right));
  const rest = margins.every((margin) => margin >= 0) ? inequalities.filter((_, i) => margins[i] === 0) : inequalities;
  if (rest.length === 0) return "each step makes the term shorter";
  const heads = findPrecedence(rest, shapes)?.filter((head) => head !== shapes.value.head);
  if (heads === undefined)
    return shortensWords(descents) ? "each step makes a word shorter, or earlier in a dictionary" : undefined;
  const shown =
    heads
      .slice(0, MOST_HEADS_SHOWN)
      .map(({ name }) => name)
      .join(" > ") + (heads.length > MOST_HEADS_SHOWN ? " > …" : "");
  return `each step makes the term ${rest === inequalities ? "" : "shorter, or else "}smaller in the path ordering with ${shown}`;
}

/** How many symbols every instance of `left` has more than that of `right`, at least. Negative if it may have fewer. */
function marginOf(left: Shape, right: Shape): number {
  const counts = new Map<Shape, number>();
  const weigh = (shape: Shape, sign: number): number => {
    const { head, args } = shape;
    if (head.kind === "variable") counts.set(shape, (counts.get(shape) ?? 0) + sign);
    return args.reduce((sum, arg) => sum + weigh(arg, sign), head.kind === "assoc" ? args.length - 1 : 1);
  };
  const margin = weigh(left, 1) - weigh(right, -1);
  return [...counts.values()].every((count) => count >= 0) ? margin : -1;
}
