import {
  decompose,
  equal,
  fail,
  variablesOf,
  type Alternative,
  type Context,
  type Matcher,
  type Step,
  type Term,
} from "@eunify/core";
import { hasAttributes } from "@eunify/core/engine";
import type { Claims } from "../claims.js";
import { compile } from "./compile.js";

const SLOTS = 64;

interface Compiled {
  readonly patterns: readonly Term[];
  readonly matcher: Matcher;
  /** The search that has started it last. */
  user: Context | undefined;
}

/** A program asks with the same few patterns again and again. */
const recent = new WeakMap<Claims, (Compiled | undefined)[]>();

/**
 * A whole matching problem as one choice among its matches. Undefined if it cannot be compiled, or has only constructors:
 * the search solves those in less time than it takes to compile them.
 */
export function matchingStep(
  { left, right }: Alternative,
  context: Context & { readonly claims: Claims },
): Step | undefined {
  const hasTheory = left.some((pattern) => !pattern.ground && hasAttributes(pattern));
  // A condition may have put a pair among them whose right side is not fixed.
  if (!hasTheory || (!right.every((subject) => subject.ground) && variablesOf(right).length > 0)) return undefined;
  let compiled = compiledFor(left, context);
  if (compiled === undefined) return undefined;
  let { matcher } = compiled;
  const variables = variablesOf(left);
  compiled.user = context;
  matcher.start(right, context);
  if (matcher.deterministic) {
    return matcher.next() ? decompose(variables, matcher.values.slice(0, variables.length)) : fail("clash");
  }
  const alternative = { left: variables, right: matcher.values };
  let [found, skipped] = [0, 0];
  const next = (): IteratorResult<Alternative | undefined> => {
    // If another search has taken the matcher, this one gets its own, and passes over the matches that it has had.
    if (compiled !== undefined && compiled.user !== context) {
      [compiled, skipped] = [undefined, found];
      (matcher = compile(left, context) as Matcher).start(right, context);
      alternative.right = matcher.values;
    }
    const outcome = matcher.next();
    if (outcome === false) return { done: true, value: undefined };
    const isNew = outcome === true && skipped-- <= 0;
    if (isNew) found++;
    return { value: isNew ? alternative : undefined };
  };
  return { kind: "branch", alternatives: { [Symbol.iterator]: () => ({ next }) }, solved: true, irredundant: true };
}

function compiledFor(patterns: readonly Term[], context: Context & { readonly claims: Claims }): Compiled | undefined {
  let slots = recent.get(context.claims);
  if (slots === undefined) recent.set(context.claims, (slots = []));
  const slot = patterns[0].hash % SLOTS;
  const known = slots[slot];
  if (known?.patterns.length === patterns.length && known.patterns.every((each, i) => equal(each, patterns[i])))
    return known;
  const matcher = compile(patterns, context);
  return matcher && (slots[slot] = { patterns, matcher, user: undefined });
}
