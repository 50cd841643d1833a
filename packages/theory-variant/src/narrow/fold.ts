import { TermMap, type Term } from "@eunify/core";
import { afterAll } from "../stream.js";
import { walk } from "../subterms.js";
import type { Bindings, Lazy, Workspace } from "../workspace.js";
import { Budget } from "./budget.js";
import { stepsAt } from "./steps.js";
import { MostGeneral, sizeOf, type Entry } from "./subsumption.js";

/** Under equations with finitely many variants, each symbol of a term accounts for a few steps at most. */
const STEPS_PER_SYMBOL = 2;
/** Besides, each set of variables may take a step to share a part of their values, as in `X = A + B, Y = A + C`. */
const MOST_SHARING = 5;
/** However shallow they are, no more variants than this times the bound are found for one part. */
const MOST_PER_BOUND = 100;

/** Normal terms to be narrowed together. */
export interface Part {
  /** What has to stay normal: all the variables, and any terms that the caller names. */
  readonly guarded: readonly Term[];
  readonly terms: readonly Term[];
  /** False for instances of `terms` that are of no use, nor any instance of them. */
  readonly isWanted?: (terms: readonly Term[]) => boolean;
}

/**
 * Folding variant narrowing, breadth first. Each item has the instances of `guarded`, and then the normal forms of the
 * instances of `terms`. With `minimal`, they come only when all are known.
 */
export function fold(part: Part, minimal: boolean, space: Workspace): Lazy<readonly Term[]> {
  const budget = new Budget(space.context.bound);
  const variants = new MostGeneral(space.written, budget);
  const layers = narrow(part, variants, budget, space);
  return minimal ? afterAll(silence(layers), () => variants.entries.map(({ terms }) => terms)) : layers;
}

function* silence(source: Lazy<unknown>): Lazy<never> {
  while (!source.next().done) yield;
}

function* narrow(part: Part, variants: MostGeneral, budget: Budget, space: Workspace): Lazy<readonly Term[]> {
  const { bound } = space.context;
  const count = part.guarded.length;
  const shallow = STEPS_PER_SYMBOL * sizeOf(part.terms) + 2 ** Math.min(count, MOST_SHARING);
  const number = (terms: readonly Term[]): readonly Term[] => space.rename(terms, space.equations.names.variant);
  let [deep, all] = [0, 0];
  let isCut = false;
  let layer = [variants.add([...part.guarded, ...part.terms], number) as Entry];
  for (let depth = 1; layer.length > 0; depth++) {
    for (const { terms, isSubsumed } of layer) if (!isSubsumed) yield terms;
    if (isCut) return space.cutOff();
    const next: Entry[] = [];
    search: for (const parent of layer) {
      if (parent.isSubsumed) continue;
      for (const subterm of openSubterms(parent.terms.slice(count), space)) {
        space.context.tick(subterm.size);
        const steps = yield* stepsAt(subterm, budget, space);
        if ((isCut = !budget.spend(steps.length))) break search;
        for (const step of steps) {
          const child = takeStep(parent.terms, count, step, space);
          if (child === undefined || part.isWanted?.(child.slice(count)) === false) continue;
          const added = variants.add(child, number);
          if (added === undefined) continue;
          next.push(added);
          isCut = (depth > shallow && ++deep >= bound) || ++all >= MOST_PER_BOUND * bound || budget.isSpent;
          if (isCut) break search;
          yield;
        }
      }
      yield;
    }
    if (isCut) space.cutOff();
    layer = next;
  }
}

/** Undefined if the step makes one of the first `count` terms reducible. */
function takeStep(terms: readonly Term[], count: number, step: Bindings, space: Workspace): Term[] | undefined {
  const child: Term[] = [];
  for (let i = 0; i < terms.length; i++) {
    const term = terms[i];
    space.context.tick(term.size);
    const [instance] = space.instantiate([term], step);
    if (instance === term || term.args.length === 0) child.push(instance);
    else if (i >= count) child.push(normalForm(instance, space));
    else if (space.isNormal(instance)) child.push(instance);
    else return undefined;
  }
  return child;
}

/** The variables of variants and of steps are numbered, so the same instances come up again and again. */
function normalForm(term: Term, space: Workspace): Term {
  // Functions may get further equations.
  if (space.hasCalls) return space.normalize(term);
  const { normalForms } = space.equations;
  const known = normalForms.get(term);
  if (known !== undefined) return known;
  const normal = space.normalize(term);
  return normalForms.set(term, normal, normal.size);
}

function openSubterms(terms: readonly Term[], space: Workspace): Term[] {
  const seen = new TermMap<true>();
  const found: Term[] = [];
  walk(terms, (term) => {
    if (term.ground || term.args.length === 0 || seen.get(term)) return false;
    seen.set(term, true);
    if (space.isOpen(term)) found.push(term);
    return true;
  });
  return found;
}
