import type { Context, Matcher, Term } from "@eunify/core";
import type { Budget } from "./budget.js";
import { mayShareAlike, sharingOf, type Sharing } from "./sharing.js";

/** What a matcher does between two pauses, in the units of a budget. */
const WORK_PER_PAUSE = 500;
const WORDS = 8;
const CELLS = 1024;
const DEEPEST_FEATURE = 6;
const counts = new Uint16Array(CELLS);

/** A tuple of terms in the index. */
export interface Entry {
  readonly terms: readonly Term[];
  /** Set once a more general tuple has come. */
  isSubsumed: boolean;
}

interface Indexed extends Entry {
  /** A set of bits, which every instance has too. */
  readonly features: Int32Array;
  readonly sharing: Sharing | undefined;
  matcher: Matcher | undefined;
}

/** Tuples of terms, none of which is an instance of another modulo the axioms. */
export class MostGeneral {
  private kept: Indexed[] = [];

  /** Once `budget` is spent, a hard match counts as none, so instances may be kept. */
  constructor(
    private readonly context: Context,
    private readonly budget?: Budget,
  ) {}

  get entries(): readonly Entry[] {
    return this.kept;
  }

  /** Gives undefined for an instance of a tuple that is here. Otherwise keeps `prepare(terms)`, a renaming of it. */
  add(terms: readonly Term[], prepare?: (terms: readonly Term[]) => readonly Term[]): Entry | undefined {
    const { kept, context } = this;
    const features = featuresOf(terms, context);
    const sharing = sharingOf(terms, context);
    context.tick(1 + (kept.length >> 4));
    // Most instances are copies of a recent tuple.
    for (let i = kept.length - 1; i >= 0; i--) {
      if (isSubset(kept[i].features, features) && this.matches(kept[i], terms, sharing)) return undefined;
    }
    const added: Indexed = {
      terms: prepare?.(terms) ?? terms,
      isSubsumed: false,
      features,
      sharing,
      matcher: undefined,
    };
    let dropped = false;
    for (const old of kept) {
      if (isSubset(features, old.features) && this.matches(added, old.terms, old.sharing))
        dropped = old.isSubsumed = true;
    }
    if (dropped) this.kept = kept.filter((old) => !old.isSubsumed);
    this.kept.push(added);
    return added;
  }

  private matches(general: Indexed, terms: readonly Term[], sharing: Sharing | undefined): boolean {
    if (!mayShareAlike(general.sharing, sharing)) return false;
    const matcher = (general.matcher ??= this.context.compile(general.terms));
    matcher.start(terms, this.context);
    let found = matcher.next();
    while (found === undefined && this.budget?.spend(WORK_PER_PAUSE) !== false) found = matcher.next();
    return found === true;
  }
}

export function sizeOf(terms: readonly Term[]): number {
  let size = 0;
  for (let i = 0; i < terms.length; i++) size += terms[i].size;
  return size;
}

/** An instance is seldom smaller. In this order, few tuples are kept that have to be dropped again. */
export function smallestFirst(tuples: (readonly Term[])[]): (readonly Term[])[] {
  return tuples.sort((a, b) => sizeOf(a) - sizeOf(b));
}

function isSubset(some: Int32Array, all: Int32Array): boolean {
  for (let word = 0; word < WORDS; word++) if ((some[word] & ~all[word]) !== 0) return false;
  return true;
}

/**
 * A feature says that some path of operators from the top occurs at least n times. Paths go only through operators that
 * keep their head and their arguments in every instance.
 */
function featuresOf(terms: readonly Term[], context: Context): Int32Array {
  const features = new Int32Array(WORDS);
  counts.fill(0);
  const note = (path: number): void => {
    const cell = path & (CELLS - 1);
    if (counts[cell] === 64) return;
    const bit = mix(cell, counts[cell]++) & (32 * WORDS - 1);
    features[bit >> 5] |= 1 << bit;
  };
  const visit = (term: Term, above: number, depth: number): void => {
    const { op, args } = term;
    if (op.kind === "variable" || depth > DEEPEST_FEATURE) return;
    const nature = context.natureOf(term);
    if (nature !== "free" && nature !== "rigid") return;
    const path = mix(above, op.kind === "literal" ? term.hash : op.id);
    note(path);
    const { assoc, comm, custom } = op.attributes;
    if (nature === "rigid" && (!(assoc || comm) || custom?.size)) return;
    for (let i = 0; i < args.length; i++) {
      if (assoc && i > 1) note(mix(path, -1));
      visit(args[i], nature === "free" ? mix(path, i) : path, depth + 1);
    }
  };
  for (let i = 0; i < terms.length; i++) visit(terms[i], i, 0);
  return features;
}

function mix(a: number, b: number): number {
  const hash = Math.imul(Math.imul(a + 1, 0x2c1b3c6d) ^ (b + 0x9e37), 0x297a2d39);
  return hash ^ (hash >>> 15);
}
