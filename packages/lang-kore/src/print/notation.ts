import { ANY, isSubsort, type Constraint, type Sort, type Term } from "@eunify/core";
import { checkPrintable, Names, render, type Notation } from "@eunify/core/language";
import { BOUND } from "../signature/connectives.js";
import { quote } from "../text/escapes.js";
import type { Vocabulary } from "../signature/vocabulary.js";

/** A term, and the sort that its place asks for. */
interface Slot {
  readonly term: Term;
  readonly sort: Sort;
}

/** Writes KORE. The solver's terms have no injections and no members of overload families: the sorts say where they go. */
export function koreNotation(vocabulary: Vocabulary): Notation {
  const { signature, connectives, injection } = vocabulary;
  const isDeclared = (sort: Sort): boolean => sort !== ANY && signature.sorts.all[sort.id] === sort;

  function layout({ term, sort }: Slot, names: Names): (string | Slot)[] {
    const op = vocabulary.memberFor(term, sort);
    const { args } = term;
    if (op.attributes.injection) return [{ term: args[0], sort: sort === ANY ? term.sort : sort }];
    const own = op.profiles.at(0)?.range ?? (isDeclared(term.sort) ? term.sort : sort);
    if (sort !== ANY && own !== sort && isSubsort(own, sort)) {
      return [`${injection}{${own.name}, ${sort.name}}(`, { term, sort: own }, ")"];
    }
    if (op.kind === "literal") return [`\\dv{${own.name}}(${quote(String(term.value))})`];
    if (op.kind !== "symbol") return [`${names.of(term)}:${own.name}`];
    if (connectives.nameOf(op) === BOUND) return [op.name];

    const domain = op.profiles.at(0)?.domain ?? [];
    const nested = op.attributes.assoc === true;
    const parts: (string | Slot)[] = [`${op.name}(`.repeat(nested ? args.length - 1 : 1)];
    args.forEach((arg, i) => {
      if (i > 0) parts.push(nested && i > 1 ? "), " : ", ");
      parts.push({ term: arg, sort: domain.at(nested ? 0 : i) ?? ANY });
    });
    parts.push(")");
    return parts;
  }

  function write(term: Term, names: Names, sort: Sort = ANY): string {
    checkPrintable([term]);
    return render<Slot>({ term, sort }, (slot) => layout(slot, names));
  }

  function constraint(constraint: Constraint, names: Names): string {
    const terms = constraint.kind === "defined" ? [constraint.term] : [constraint.left, constraint.right];
    const sort = signature.sorts.upperBound(terms.map((term) => term.sort));
    const result = (signature.sorts.find("SortGeneratedTopCell{}") ?? sort).name;
    const sorts = `{${sort.name}, ${result}}`;
    const operands = terms.map((term) => write(term, names, sort)).join(", ");
    if (constraint.kind === "defined") return `\\ceil${sorts}(${operands})`;
    const predicate = barePredicate(constraint, vocabulary);
    if (predicate !== undefined) return write(predicate, names);
    // A connective may stand for many values, and it is enough that one is shared.
    const several = terms.some((term) => connectives.nameOf(term.op) !== undefined);
    const equation = several ? `\\ceil${sorts}(\\and{${sort.name}}(${operands}))` : `\\equals${sorts}(${operands})`;
    return constraint.kind === "equal" ? equation : `\\not{${result}}(${equation})`;
  }

  return { names: freshNames, term: write, constraint, variable: (variable) => String(variable.value) };
}

export function freshNames(taken: readonly Term[]): Names {
  return new Names("VarFresh", taken);
}

/** The predicate of a constraint that keeps one whole, as equal to `\top`. */
export function barePredicate(constraint: Constraint, { connectives }: Vocabulary): Term | undefined {
  if (constraint.kind !== "equal") return undefined;
  const { left, right } = constraint;
  if (connectives.nameOf(right.op) === "\\top") return left;
  return connectives.nameOf(left.op) === "\\top" ? right : undefined;
}
