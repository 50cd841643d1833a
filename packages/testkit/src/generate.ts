import { isSubsort, isVariable, type Operator, type Sort, type Term } from "@eunify/core";
import { Draft } from "./draft.js";
import { sidesOf, type Sample } from "./ground.js";
import { isFunction } from "./model.js";
import type { Random } from "./random.js";
import type { Shape } from "./shapes.js";
import { domainsOf, type Universe } from "./universe.js";

const LARGEST_PROBLEM = 36;
const MOST_OPERANDS = 6;

export function subtermsOf(term: Term): Term[] {
  return [term, ...term.args.flatMap(subtermsOf)];
}

/** Whether all calls, maps and sets are well-sorted. Nothing says what any other would mean. */
export function isMeaningful(sample: Sample): boolean {
  return sidesOf(sample.equations)
    .flatMap(subtermsOf)
    .filter(({ op }) => op.attributes.entry !== undefined || isFunction(op))
    .every(({ op, args }) => {
      return domainsOf(op).some((domain) => args.every(({ sort }, i) => isSubsort(sort, domain.at(i) ?? domain[1])));
    });
}

/**
 * A small problem. Most are built around a solution: one side is random, and the other is another way to write its
 * value, with variables in place of some parts. With a `shape`, it has that shape if the operators allow.
 */
export function generate(universe: Universe, sorts: readonly Sort[], random: Random, shape?: Shape): Sample {
  const inhabited = sorts.filter((sort) => universe.ofSort(sort).length > 0);
  for (let attempts = 0; shape !== undefined && attempts < 20; attempts++) {
    const draft = new Draft(universe, inhabited, random, false);
    const equations = shape(draft);
    if (equations !== undefined && isModest(draft.finish(equations))) return draft.finish(equations);
  }
  let sample: Sample;
  let attempts = 0;
  do sample = new Draft(universe, inhabited, random, true).sample();
  while (!isModest(sample) && ++attempts < 200);
  return sample;
}

/** Keeps out problems with no variable, and those like `X + X + X = Y + Z + U`, which has a million unifiers. */
function isModest(sample: Sample): boolean {
  const subterms = sidesOf(sample.equations).flatMap(subtermsOf);
  const occurrences = subterms.filter(isVariable);
  const counts = [...new Set(occurrences)].map((each) => occurrences.filter((other) => other === each).length);
  if (counts.length === 0 || subterms.length > LARGEST_PROBLEM || !isMeaningful(sample)) return false;
  if (subterms.some((term) => widthOf(term, term.op) > MOST_OPERANDS)) return false;
  return (
    occurrences.length <= (counts.length > 4 ? 6 : 7) && (counts.length <= 3 || counts.every((count) => count <= 2))
  );
}

function widthOf(term: Term, op: Operator): number {
  return term.op === op && op.attributes.assoc ? term.args.reduce((sum, arg) => sum + widthOf(arg, op), 0) : 1;
}
