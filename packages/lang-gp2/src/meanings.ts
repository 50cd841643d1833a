import type { Meanings } from "@eunify/conditions";
import { apply, equal, isSubsort, isVariable, transform, type Term } from "@eunify/core";
import { operands, type Vocabulary } from "./vocabulary.js";

/** What `@eunify/conditions` needs to know of GP 2's type tests, lengths, degrees and edge tests. */
export function meaningsOf(vocabulary: Vocabulary): Meanings {
  const { typeTests, signature } = vocabulary;
  return {
    sortTest: (op) => (typeTests.get(op.name) === op ? signature.sorts.get(op.name) : undefined),
    facts: (call) => factsOf(vocabulary, call).map((left) => ({ kind: "equal", left, right: vocabulary.true })),
  };
}

function factsOf(vocabulary: Vocabulary, call: Term): Term[] {
  const { listLength, atomLength, atomCount, indeg, outdeg, edge, labelledEdge, equals, not, and, or } = vocabulary;
  const { op, args } = call;
  const atLeast = (term: Term, least: bigint): Term => apply(vocabulary.atLeast, [term, vocabulary.integer(least)]);
  const implies = (fact: Term): Term => apply(or, [apply(not, [call]), fact]);
  if (op === edge) return [atLeast(apply(outdeg, [args[0]]), 1n), atLeast(apply(indeg, [args[1]]), 1n)].map(implies);
  if (op === labelledEdge) {
    const marked = args[3].value !== "none" && args[3].value !== "any";
    return [implies(marked ? apply(op, args.with(3, vocabulary.markNamed("any"))) : apply(edge, args.slice(0, 2)))];
  }
  if (op === indeg || op === outdeg) return [atLeast(call, 0n)];
  if (op !== listLength && op !== atomLength && op !== atomCount) return [];
  const [value] = args;
  const count = sizeOf(vocabulary, value, "atoms");
  const expanded = op === atomCount ? count : expandLength(vocabulary, value);
  if (!equal(expanded, call)) return [apply(equals, [call, expanded])];
  if (op === atomCount || value.sort === vocabulary.string) return [atLeast(call, 0n)];
  const counts = apply(equals, [call, count]);
  const sure = operands(vocabulary.cons, value).filter(({ sort }) => sort !== vocabulary.list);
  if (sure.length > 1 || sure.at(0)?.sort === vocabulary.int) return [counts];
  const isString = apply(vocabulary.typeTests.get("string") as Term["op"], [value]);
  return [
    atLeast(call, 0n),
    apply(or, [counts, apply(and, [apply(equals, [count, vocabulary.integer(1n)]), isString])]),
  ];
}

/**
 * The `length` of a label: the number of its characters if it is one string, and else that of its atoms. A list with a list
 * variable stays whole, as in `length(1:x)`, which is not `1 + length(x)` if x is a string.
 */
export function expandLength(vocabulary: Vocabulary, value: Term): Term {
  const { cons, empty, list, string, listLength, atomLength } = vocabulary;
  const parts = operands(cons, value).filter(({ op }) => op !== empty.op);
  if (parts.some(({ sort }) => sort === list))
    return apply(listLength, [parts.length > 1 ? apply(cons, parts) : parts[0]]);
  if (parts.length !== 1 || parts[0].sort === vocabulary.int) return vocabulary.integer(BigInt(parts.length));
  return isSubsort(parts[0].sort, string) ? sizeOf(vocabulary, parts[0], "characters") : apply(atomLength, parts);
}

/** Works out each `length` whose variable a unifier has replaced. */
export function expandLengths(vocabulary: Vocabulary, term: Term): Term {
  const { listLength, atomLength } = vocabulary;
  const enter = ({ op, args }: Term): Term | undefined =>
    op === listLength || op === atomLength ? expandLength(vocabulary, args[0]) : undefined;
  return transform([term], { enter })[0];
}

/** The number of atoms in a list, or of characters in a string, as a sum. */
export function sizeOf(vocabulary: Vocabulary, value: Term, counted: "atoms" | "characters"): Term {
  const [op, join, unit] =
    counted === "atoms"
      ? [vocabulary.atomCount, vocabulary.cons, vocabulary.empty]
      : [vocabulary.atomLength, vocabulary.concat, vocabulary.emptyString];
  const parts = operands(join, value).filter((part) => part.op !== unit.op);
  const open = parts.filter((part) => isVariable(part) && isSubsort(unit.sort, part.sort));
  const known = vocabulary.integer(BigInt(parts.length - open.length));
  const summands = [
    ...open.map((part) => apply(op, [part])),
    ...(known.value !== 0n || open.length === 0 ? [known] : []),
  ];
  return summands.reduce((sum, summand) => apply(vocabulary.add, [sum, summand]));
}
