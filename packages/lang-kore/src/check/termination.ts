import { equal, isVariable, TermMap, termsOf, type Constraint, type Term } from "@eunify/core";
import { canonical } from "@eunify/rewrite";
import type { KFunction } from "./functions.js";
import type { Form } from "./patterns.js";
import type { Tools } from "./tools.js";

/** A recursive call, and what is known when it is made. */
interface Recursion {
  readonly form: Form;
  readonly args: readonly Term[];
  readonly given: readonly Constraint[];
}

type Change = "falls" | "stays" | undefined;
type Measure = (recursion: Recursion) => Change;

/**
 * Whether each chain of calls within a function's group ends. It looks for an order of the arguments in which the first
 * that changes becomes a smaller term, or a smaller integer that is not negative.
 */
export function recursionEnds(owner: KFunction, tools: Tools): boolean {
  const { calls, patterns, context } = tools;
  let open: Recursion[] = [];
  for (const member of calls.groupOf(owner)) {
    const forms = patterns.formsOf(member);
    if (forms === undefined || member.gaps.length > 0) return false;
    for (const form of forms) {
      const add = (terms: readonly Term[], given: readonly Constraint[]): void => {
        for (const { args } of calls.recursiveIn(terms, owner)) {
          open.push({ form, given, args: args.map((arg) => canonical(arg, context)) });
        }
      };
      add([form.right], form.conditions);
      add(form.conditions.flatMap(termsOf), []);
    }
  }
  const arity = open.reduce((least, { form, args }) => Math.min(least, form.args.length, args.length), Infinity);
  const places = open.length === 0 ? [] : [...new Array<undefined>(arity).keys()];
  const measures: Measure[] = [
    ({ form, args }) => sizeChange(form.args, args),
    ...places.map(
      (i): Measure =>
        ({ form, args }) =>
          sizeChange([form.args[i]], [args[i]]),
    ),
    ...places.map(
      (i): Measure =>
        ({ form, args, given }) =>
          integerChange(form.args[i], args[i], given, tools),
    ),
  ];
  while (open.length > 0) {
    const all = open;
    for (const measure of measures) {
      const changes = all.map(measure);
      if (changes.includes(undefined) || !changes.includes("falls")) continue;
      open = all.filter((_, i) => changes[i] === "stays");
      break;
    }
    if (open === all) return false;
  }
  return true;
}

/** Compares the number of constructors and literals, in all instances. Joining collections, and empty ones, count nothing. */
function sizeChange(before: readonly Term[], after: readonly Term[]): Change {
  if ([...before, ...after].some(({ size }) => size > 10_000)) return undefined;
  const spare = new TermMap<number>();
  let change = 0;
  for (const [terms, sign] of [[before, 1] as const, [after, -1] as const]) {
    const stack = [...terms];
    for (let term = stack.pop(); term !== undefined; term = stack.pop()) {
      const { attributes } = term.op;
      // An `anywhere` symbol is a constructor in a pattern, and may become anything in a right side.
      if (attributes.function && sign < 0) return undefined;
      if (!isVariable(term)) {
        if (!attributes.assoc) change += sign;
        for (const arg of term.args) stack.push(arg);
        continue;
      }
      const left = (spare.get(term) ?? 0) + sign;
      if (left < 0) return undefined;
      spare.set(term, left);
    }
  }
  return change > 0 ? "falls" : change === 0 ? "stays" : undefined;
}

function integerChange(before: Term, after: Term, given: readonly Constraint[], tools: Tools): Change {
  if (equal(before, after)) return "stays";
  const falls = tools.hooks.less(after, before);
  const isNatural = falls && tools.hooks.less(before, tools.context.signature.literal(before.sort, 0n), false);
  return falls && isNatural && tools.results.implies(given, [falls, isNatural]).proved ? "falls" : undefined;
}
