import { equal, Substitution, transform, variablesOf, type Constraint, type Term } from "@eunify/core";
import { hasCall } from "@eunify/core/engine";
import { same, type Inquiry } from "../facts.js";
import { hookOf } from "../hooks.js";
import { ROOT, valuedTerms } from "../quick/branch.js";
import type { Leaf } from "../quick/search.js";
import { Propagation } from "../thorough/propagation.js";
import type { Prover } from "../thorough/prover.js";
import type { Examples } from "./examples.js";

/** The depth at which values are tried: evaluation then does what splitting would. */
const NO_SPLITS = Infinity;
const MOST_LEAVES = 12;
const ROUNDS = 24;
const MOST_MODELS = 64;
/** How many values may be tried in vain for one model. */
const MOST_FAILURES = 60;

/**
 * Each round takes one model from each open branch, and prefers other values: first the smallest for all variables, then
 * different ones, then a mixture from a growing range.
 */
export function* modelsOf(
  constraints: readonly Constraint[],
  variables: readonly Term[],
  prover: Prover,
  examples: Examples,
): Generator<Substitution, void> {
  const start = {
    branch: { ...ROOT, values: variables.map((each) => prover.forms.of(each)) },
    facts: prover.forms.facts(constraints),
    depth: 0,
  };
  const inquiry = prover.inquiry();
  let open: Leaf[] = [];
  for (const leaf of prover.leaves(start, inquiry)) {
    if (inquiry.work <= 0 || open.push(leaf) === MOST_LEAVES) break;
  }
  const given: (readonly Term[])[] = [];
  const fruitful = new Set<Leaf>();
  for (let round = 0; round < ROUNDS && given.length < MOST_MODELS; round++) {
    const found: (readonly Term[])[] = [];
    for (const leaf of open) {
      const values = new Assignment(prover, examples, round).complete(leaf, 0);
      if (values === undefined) continue;
      fruitful.add(leaf);
      if (given.some((other) => other.every((value, i) => equal(value, values[i])))) continue;
      given.push(values);
      found.push(values);
    }
    for (const values of found.sort((a, b) => weightOf(a) - weightOf(b))) yield new Substitution(variables, values);
    if (round > 0) open = open.filter((leaf) => fruitful.has(leaf));
  }
}

function weightOf(values: readonly Term[]): number {
  const magnitude = ({ value }: Term): number => (typeof value === "bigint" ? Math.abs(Number(value)) / 8 : 0);
  return values.reduce((sum, term) => sum + term.size + magnitude(term), 0);
}

/** Gives values to the unknowns of a branch, one after another, and evaluates the literals after each. */
class Assignment {
  private readonly inquiry: Inquiry;
  private failures = 0;

  constructor(
    private readonly prover: Prover,
    private readonly examples: Examples,
    private readonly round: number,
  ) {
    this.inquiry = prover.inquiry();
  }

  /** `count` unknowns have values already. The work that each takes bounds the depth of this recursion. */
  complete(leaf: Leaf, count: number): readonly Term[] | undefined {
    const { prover, inquiry } = this;
    const { branch } = leaf;
    if (!inquiry.spend(50)) return undefined;
    const constrained = variablesOf(branch.literals.flatMap(valuedTerms));
    const free = constrained.length > 0 ? [] : variablesOf(branch.values);
    if (free.length > 0) {
      const values = free.map((each, i) => this.inOrder(each, count + i).at(0));
      if (values.includes(undefined)) return undefined;
      const pairs = free.map((each, i) => [each, values[i] as Term] as const);
      const next = new Propagation(prover.forms, inquiry).replace(branch, pairs, NO_SPLITS);
      return this.complete({ ...leaf, branch: { ...branch, values: next.branch.values } }, count + free.length);
    }
    const unknown = constrained.at(0) ?? innermostCall(branch.values, inquiry);
    if (unknown === undefined) return branch.values;
    for (const value of this.candidates(unknown, leaf, count)) {
      for (const next of prover.leaves({ branch, facts: [same(unknown, value)], depth: NO_SPLITS }, inquiry)) {
        const values = this.complete(next, count + 1);
        if (values !== undefined || inquiry.work <= 0 || this.failures > MOST_FAILURES) return values;
      }
      if (++this.failures > MOST_FAILURES) break;
    }
    return undefined;
  }

  private *candidates(unknown: Term, leaf: Leaf, count: number): Generator<Term, void> {
    const key = leaf.branch.literals.find((each) => each.kind === "member" && each.holds && equal(each.right, unknown));
    const longer = this.examples.withEntry(unknown.sort, key?.kind === "member" ? key.left : undefined);
    if (key !== undefined && longer !== undefined) {
      yield longer;
      return;
    }
    // Where a collection has to be larger than the preferred one, its entries are better chosen one by one.
    const examples = this.inOrder(unknown, count).slice(0, longer === undefined ? undefined : 1);
    if (longer !== undefined)
      for (const each of [...this.examples.of(unknown.sort).slice(0, 1), longer]) examples.push(each);
    const near = (centre: bigint | boolean | undefined, offsets: readonly number[]): Term[] =>
      typeof centre === "bigint"
        ? offsets.flatMap((offset) => this.examples.integer(unknown.sort, centre + BigInt(offset)) ?? [])
        : [];
    const hint = leaf.valueOf(unknown);
    const integers = examples.filter(({ value }) => typeof value === "bigint");
    const usable = hint === undefined || integers.length === 0 ? examples : integers;
    const offset = this.preference(count);
    // The solver's value is known to work, so it goes first where guesses have failed, or only small ones are wanted.
    const solved = (): Term[] => {
      const answer = this.prover.consult(leaf);
      return answer?.status === "sat" ? near(answer.values.find(([term]) => equal(term, unknown))?.[1], [0]) : [];
    };
    if (this.round === 0 || this.failures > MOST_FAILURES / 4) yield* solved();
    yield* usable.slice(0, 1);
    yield* this.examples.ofLength(unknown.sort, lengthOf(unknown, leaf), offset);
    yield* near(hint, offset === 0 ? [0] : [offset, -offset, 0]);
    yield* usable.slice(1);
    yield* near(hint, [1, -1, 2, -2]);
  }

  /** The examples for the unknown with the number `count`, from the preferred one on. */
  private inOrder({ sort }: Term, count: number): Term[] {
    const all = this.examples.of(sort);
    const first = this.preference(count) % Math.max(1, all.length);
    return [...all.slice(first), ...all.slice(0, first)];
  }

  private preference(count: number): number {
    const { round } = this;
    if (round < 4) return [0, count, 1, count + 1][round];
    const mixed = Math.imul(Math.imul(round, 0x9e3779b1) ^ Math.imul(count + 1, 0x85ebca6b), 0xc2b2ae35);
    return (mixed >>> 16) % (1 + Math.ceil(round * 0.6));
  }
}

/** The length that linear arithmetic allows a string or bytes, if the literals speak of it. */
function lengthOf(unknown: Term, leaf: Leaf): bigint | undefined {
  let length: bigint | undefined;
  transform(leaf.branch.literals.flatMap(valuedTerms), {
    enter(term) {
      const isLength = /^(STRING|BYTES)\.length$/.test(hookOf(term, 1) ?? "") && equal(term.args[0], unknown);
      if (isLength) length ??= leaf.valueOf(term);
      return length !== undefined || !hasCall(term) ? term : undefined;
    },
  });
  return length;
}

/** A call that nothing evaluates, and that has no other below it. It gets a value as a variable does. */
function innermostCall(terms: readonly Term[], inquiry: Inquiry): Term | undefined {
  let found: Term | undefined;
  transform(terms, {
    enter: (term) => (found === undefined && hasCall(term) ? undefined : term),
    leave(term) {
      if (inquiry.isCall(term)) found ??= term;
      return term;
    },
  });
  return found;
}
