import { equal, isVariable, termsOf, variablesOf, type Term } from "@eunify/core";
import { pack, unpack, type Solved } from "../solved.js";
import { afterAll } from "../stream.js";
import type { Lazy, Workspace } from "../workspace.js";
import { solvePure } from "./pure.js";

/** The unifiers that are no instance of another, modulo the equations. */
export function minimal(unifiers: Lazy<Solved>, space: Workspace): Lazy<Solved> {
  let kept: Solved[] = [];
  const waiting: Solved[] = [];
  function* filter(): Lazy<never> {
    for (const unifier of unifiers) {
      if (unifier !== undefined) waiting.push(unifier);
      yield;
    }
    // One that leaves many variables free is likely to be general, and matching it binds them without narrowing.
    const ranks = new Map(waiting.map((each) => [each, rank(each)]));
    waiting.reverse().sort((a, b) => (ranks.get(a) as number) - (ranks.get(b) as number));
    for (; waiting.length > 0; waiting.pop()) {
      const added = waiting[waiting.length - 1];
      let isInstance = false;
      for (let i = 0; i < kept.length && !isInstance; i++) isInstance = yield* subsumes(kept[i], added, space);
      if (isInstance) continue;
      const survivors: Solved[] = [];
      for (const old of kept) if (!(yield* subsumes(added, old, space))) survivors.push(old);
      kept = [...survivors, added];
    }
  }
  // After a stop, those that were not compared are given only if there is nothing else.
  return afterAll(filter(), () => (kept.length > 0 ? kept : waiting.slice(0, 1)));
}

function rank({ terms }: Solved): number {
  const size = terms.reduce((sum, term) => sum + term.size, 0);
  return new Set(terms.filter(isVariable)).size + 1 / (2 + size);
}

function* subsumes(general: Solved, special: Solved, space: Workspace): Generator<undefined, boolean> {
  const given = pack(special);
  const all = variablesOf([...given, ...pack(general)]);
  const taken = new Set(all.filter((each) => space.isFixed(each)));
  const frozen = new Map<Term, Term>([...taken].map((each) => [each, each]));
  let index = 0;
  const subjects = space.replace(given, (each) => {
    while (!frozen.has(each)) {
      const constant = space.equations.names.fixed.at(index++, each.sort);
      if (!taken.has(constant)) frozen.set(each, constant);
    }
    return frozen.get(each) as Term;
  });
  space.hasFixed = true;
  const pairs = general.terms.map((left, i) => ({ left, right: subjects[i] }));
  const carried = general.constraints.flatMap(termsOf);
  yield;
  for (const match of solvePure({ pairs, carried }, space)) {
    if (match?.constraints.length === 0) {
      const premises = withKinds(special, subjects.slice(special.terms.length));
      if (withKinds(general, match.terms).every((owed) => premises.some((each) => isSame(each, owed)))) return true;
    }
    yield;
  }
  return false;
}

type Demand = readonly [kind: string, terms: readonly Term[]];

/** The constraints of `shape`, over `terms`. Those of definedness come from the problem, and are alike in all unifiers. */
function withKinds(shape: Solved, terms: readonly Term[]): Demand[] {
  const { constraints } = unpack({ terms: [], constraints: shape.constraints }, terms);
  return constraints.filter(({ kind }) => kind !== "defined").map((each) => [each.kind, termsOf(each)]);
}

function isSame([kind, [a, b]]: Demand, [otherKind, [c, d]]: Demand): boolean {
  return kind === otherKind && ((equal(a, c) && equal(b, d)) || (equal(a, d) && equal(b, c)));
}
