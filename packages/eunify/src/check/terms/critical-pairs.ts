import { apply, equal, type Term } from "@eunify/core";
import { countOf, iterate } from "@eunify/core/iterated";
import { instanceOfPeak, type Peak } from "./cases.js";
import { bindersOf, instanceOfRule, termsOfRule, type Rule } from "./rules.js";
import { hasAxioms } from "./subterms.js";
import type { System } from "./system.js";

const MOST_UNIFIERS = 4000;
const POLLS = 4000;
/** How far `s(s(…(X)))` is taken apart, where a rule has `s` at its top. */
const MOST_ITERATIONS = 200n;

/** A subterm that is no variable, and the way to put another term in its place. */
interface Place {
  readonly term: Term;
  readonly isTop: boolean;
  readonly around: (term: Term) => Term;
}

/** The critical pairs in which `inner` rewrites a part of a left side, or all of it. */
export interface Overlaps {
  readonly inner: Rule;
  readonly peaks: Peak[];
  isComplete: boolean;
}

/**
 * The critical pairs of `outer` with each rule, modulo the axioms. Where two rules overlap at the top, the earlier one is the
 * outer. The `spare` rules have no pairs.
 */
export function overlapsIn(outer: Rule, system: System, spare: ReadonlySet<Rule>): Overlaps[] {
  if (spare.has(outer)) return [];
  const { context, unification, rules } = system;
  const found = new Map<Rule, Overlaps>();
  const overlapsWith = (inner: Rule): Overlaps => {
    if (!found.has(inner)) found.set(inner, { inner, peaks: [], isComplete: true });
    return found.get(inner) as Overlaps;
  };
  const waits = system.isFallback(outer);
  const index = rules.indexOf(outer);
  for (const place of placesIn(outer.left, system, (inner) => (overlapsWith(inner).isComplete = false))) {
    if (waits && !place.isTop) continue;
    for (const original of system.rulesFor(place.term.op)) {
      context.tick();
      if (spare.has(original) || (outer.stated.trusted && original.stated.trusted)) continue;
      const atOneTop = place.isTop && original.left.op === outer.left.op;
      if (place.isTop && original.priority !== outer.priority && (waits || system.isFallback(original))) continue;
      if (atOneTop && rules.indexOf(original) < index) continue;
      if (atOneTop && original === outer && !hasChoice(outer)) continue;
      const inner =
        original === outer ? instanceOfRule(outer, unification.renaming(termsOfRule(outer)), context) : original;
      for (const outside of atOneTop ? system.extensionsOf(outer.left) : [[[], []] as [Term[], Term[]]]) {
        for (const inside of system.extensionsOf(inner.left)) {
          const part = system.within(outer.left, outside, place.term);
          const redex = system.within(inner.left, inside, inner.left);
          const { all, isComplete } = system.effort.within(POLLS, () =>
            unification.unifiers(part, redex, MOST_UNIFIERS),
          ) ?? { all: [], isComplete: false };
          if (all.length === 0 && isComplete) continue;
          const start = place.around(part);
          const peak: Peak = {
            start,
            results: [
              system.within(outer.left, outside, outer.right),
              place.around(system.within(inner.left, inside, inner.right)),
            ],
            conditions: [...outer.conditions, ...inner.conditions],
            fallbacks: [
              ...(waits ? [{ rule: outer, redex: start }] : []),
              ...(system.isFallback(original) ? [{ rule: original, redex }] : []),
            ],
          };
          const overlaps = overlapsWith(original);
          overlaps.isComplete &&= isComplete;
          for (const { substitution, constraints } of all)
            overlaps.peaks.push(instanceOfPeak(peak, substitution, system, constraints));
        }
      }
    }
  }
  for (const { peaks } of found.values()) peaks.sort((a, b) => a.start.size - b.start.size);
  return [...found.values()];
}

/**
 * Whether a rule only spells out how a shorter one applies inside a longer sum, as `X + X + Y = Y + 0` does for `X + X = 0`.
 * It takes no step of its own, and its further variable would multiply the unifiers.
 */
export function isExtension({ left, right, priority }: Rule, system: System): boolean {
  if (!left.op.attributes.assoc) return false;
  const found = system.effort.within(POLLS, () => {
    for (const match of system.matches(left)) {
      const { rule, bindings } = match;
      const isShorter = rule.left.op === left.op && rule.left.args.length < left.args.length;
      if (!isShorter || rule.conditions.length > 0 || rule.priority !== priority || rule.stated.trusted) continue;
      if (equal(match.replace(system.instance(rule.right, bindings)), right)) return true;
    }
    return false;
  });
  return found === true;
}

/** Whether a rule may apply to one term in two ways. */
export function hasChoice(rule: Rule): boolean {
  return [rule, ...bindersOf(rule).keys()].some((each) => "left" in each && hasAxioms(each.left));
}

/** `onTooDeep` hears of the rules that may apply at places which are left out. */
export function placesIn(left: Term, system: System, onTooDeep?: (rule: Rule) => void): Place[] {
  const places: Place[] = [{ term: left, isTop: true, around: (term) => term }];
  for (const { term, around } of places) {
    const { op, args } = term;
    const count = op.attributes.iterated ? countOf(term) : undefined;
    const rules = count === undefined ? [] : system.rulesFor(op);
    // The place of `s(X)` in `s(s(X))` is not written out, and is itself looked into in its turn.
    if (count !== undefined && count > 1n && rules.length > 0) {
      if (count > MOST_ITERATIONS) rules.forEach((rule) => onTooDeep?.(rule));
      else {
        const { signature } = system.context;
        const inside = iterate(signature, op, count - 1n, args[1]);
        places.push({ term: inside, isTop: false, around: (value) => around(iterate(signature, op, 1n, value)) });
        continue;
      }
    }
    args.forEach((arg, i) => {
      if (arg.op.kind === "variable" || (count !== undefined && i === 0)) return;
      places.push({ term: arg, isTop: false, around: (value) => around(apply(op, args.with(i, value))) });
    });
  }
  return places;
}
