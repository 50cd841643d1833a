import { equal, mapConstraint, TermMap, termsOf, type Constraint, type Term } from "@eunify/core";
import { hasCall } from "@eunify/core/engine";
import { prepend, split } from "./agenda.js";
import { guarded } from "./claims.js";
import type { SearchContext } from "./context.js";
import { definednessOf, needsWatching } from "./lift.js";
import type { PairQueue } from "./pairs.js";
import type { Tracer } from "./trace.js";

/** Nested constraints share their terms, so comparing all would be quadratic. Beyond this a repeat is left in. */
const MOST_COMPARED_NODES = 1_000_000;

/**
 * Looks at the constraints under the present bindings. An equation that has changed becomes a pair again; otherwise the
 * theories may simplify the whole set. `stable` means that nothing is left to do for these bindings.
 */
export function reviewConstraints(
  queue: PairQueue,
  context: SearchContext,
  tracer: Tracer | undefined,
): "failed" | "changed" | "stable" {
  const { agenda } = queue;
  const kept: Constraint[] = [];
  const seen = new TermMap<Constraint[]>();
  let changed = false;
  const all = split(agenda.constraints)[0].reverse();
  const keep = (each: Constraint): unknown => isRepeat(each, seen, MOST_COMPARED_NODES / all.length) || kept.push(each);
  /** What has become of calls, which may have new partial terms inside. */
  const evaluated: Term[] = [];
  for (const old of all) {
    context.tick();
    const now = mapConstraint(old, (term) => context.resolve(term));
    if (now.kind === "equal" && old.kind === "equal" && (now.left !== old.left || now.right !== old.right)) {
      queue.push(now.left, now.right);
      changed = true;
      continue;
    }
    if (now.kind === "defined" && old.kind === "defined" && now.term !== old.term && hasCall(old.term)) {
      evaluated.push(now.term);
      continue;
    }
    if (now.kind !== "defined" || needsWatching(now.term, context)) keep(now);
  }
  definednessOf(evaluated, context).forEach(keep);
  agenda.constraints = prepend(kept.toReversed());
  if (changed) return "changed";

  const shown = kept.filter((each) => isShown(each, context));
  for (const theory of context.claims.simplifiers) {
    const step = guarded(theory, () => theory.simplify?.(shown, context));
    if (step?.kind === "fail") {
      tracer?.fail(theory.name, step.reason, step.rule, undefined, step.key);
      return "failed";
    }
    if (step?.kind === "decompose") {
      agenda.constraints = prepend(kept.filter((each) => !isShown(each, context)).reverse());
      queue.progress.note(kept.flatMap(termsOf), theory);
      queue.add(step);
      return "changed";
    }
  }
  return "stable";
}

/** False for one that only watches a call, which counts as defined until it is evaluated. */
export function isShown(constraint: Constraint, { claims }: SearchContext): boolean {
  return constraint.kind !== "defined" || claims.of(constraint.term.op).partial;
}

/** Looks a constraint up among those `seen`, and adds it. */
function isRepeat(constraint: Constraint, seen: TermMap<Constraint[]>, largest: number): boolean {
  const key = termsOf(constraint).reduce((a, b) =>
    a.concrete !== b.concrete ? (a.concrete ? b : a) : a.hash <= b.hash ? a : b,
  );
  if (key.size > largest) return false;
  const alike = seen.get(key) ?? [];
  if (alike.some((other) => sameConstraint(constraint, other))) return true;
  seen.set(key, [...alike.slice(-16), constraint]);
  return false;
}

export function sameConstraint(a: Constraint, b: Constraint): boolean {
  const [left, right = left] = termsOf(a);
  const [first, second = first] = termsOf(b);
  return (
    a.kind === b.kind && ((equal(left, first) && equal(right, second)) || (equal(left, second) && equal(right, first)))
  );
}
