import { apply, isSubsort, isVariable, transform, type Term } from "@eunify/core";
import { operands, type Vocabulary } from "../vocabulary.js";

/** Works out each `length` whose variable a unifier has replaced, so that it takes a variable again, as in GP 2. */
export function expandLengths(vocabulary: Vocabulary, term: Term): Term {
  const { listLength, atomLength } = vocabulary;
  const enter = ({ op, args }: Term): Term | undefined =>
    op === listLength || op === atomLength ? lengthOf(vocabulary, op === listLength, args[0]) : undefined;
  return transform([term], { enter })[0];
}

function lengthOf(vocabulary: Vocabulary, ofList: boolean, value: Term): Term {
  const [op, join, unit] = ofList
    ? [vocabulary.listLength, vocabulary.cons, vocabulary.empty]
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
