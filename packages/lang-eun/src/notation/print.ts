import { ANY, isSubsort, termsOf, type Constraint, type Operator, type SortOrder, type Term } from "@eunify/core";
import { checkPrintable, escapeControls, Names, render, type Notation } from "@eunify/core/language";
import { COLLECTIONS, LIST, type Collection } from "./collections.js";
import { argumentSorts, mayFit } from "../vet/fit.js";
import { groupsRight, isSymbolic, precedence } from "./infix.js";

/** A variable whose sort its place implies. It is named when its turn comes, so that names count up in order. */
interface Spread {
  readonly spread: Term;
}

/** The members of a collection from some index on. A long one is laid out a stretch at a time, to save memory. */
interface Rest {
  readonly term: Term;
  readonly members: readonly Term[];
  readonly from: number;
}

type Part = string | Term | Spread | Rest;
type Parts = Part[];

const SMALL = 200;
const STRETCH = 1024;
const OWNERS: ReadonlyMap<string, Collection> = new Map(
  COLLECTIONS.flatMap((each) => [each.element, each.union].map((name) => [name, each] as const)),
);

/** Writes terms in the native notation. It serves any signature, so also terms that a program has built. */
export const notation: Notation = /* @__PURE__ */ notationFor(undefined, []);

/** The notation for one problem. Fresh variables are not named as any that `declared` has at this call. */
export function notationFor(order: SortOrder | undefined, declared: readonly Term[]): Notation {
  const count = declared.length;
  return {
    names: (taken) => new Names("_", count === 0 ? taken : taken.concat(declared.slice(0, count))),
    term: (term, names) => print(term, names, order),
    variable: (variable) => String(variable.value ?? "_"),
    constraint(constraint: Constraint, names: Names): string {
      const [left, right] = termsOf(constraint).map((term) => print(term, names, order));
      if (constraint.kind === "defined") return `defined(${left})`;
      return `${left} ${constraint.kind === "equal" ? "=" : "!="} ${right}`;
    },
  };
}

function print(term: Term, names: Names, order: SortOrder | undefined): string {
  if (term.size <= SMALL) return printSmall(term, names, order);
  checkPrintable([term]);
  return render<Exclude<Part, string>>(term, (node) => layout(node, names, order));
}

/** The common case, by recursion, which is quicker than `render`. */
function printSmall(part: Part, names: Names, order: SortOrder | undefined): string {
  const parts = typeof part === "string" ? part : layout(part, names, order);
  if (typeof parts === "string") return parts;
  let text = "";
  for (const each of parts) text += printSmall(each, names, order);
  return text;
}

function layout(node: Exclude<Part, string>, names: Names, order: SortOrder | undefined): string | Parts {
  if ("spread" in node) return names.of(node.spread);
  if ("members" in node) return layoutMembers(node, order);
  const { op, args } = node;
  if (args.length === 0) return leaf(node, names);
  if (OWNERS.has(op.name)) return layoutCollection(node, order);
  const parts = isInfix(node) ? layoutInfix(node) : layoutCall(node);
  if (args.every((arg, index) => fits(arg, op, index, order))) return parts;
  let index = 0;
  return parts.flatMap((part) => (typeof part === "string" || fits(part, op, index++, order) ? part : widened(part)));
}

function leaf(term: Term, names: Names): string {
  const { op, value, sort } = term;
  if (op.kind === "symbol") return isSymbolic(op.name) && op.name < "\x80" ? `${op.name}()` : op.name;
  if (op.kind !== "literal") {
    return value === undefined && sort.id !== ANY.id ? `${names.of(term)}::${sort.name}` : names.of(term);
  }
  if (typeof value !== "string") return String(value);
  return escapeControls(JSON.stringify(value)).replaceAll("\ufffd", "\\ufffd");
}

/** Bindings can put a term where the reader would refuse it as ill-sorted. It is then written `widened`. */
function fits({ sort }: Term, op: Operator, index: number, order: SortOrder | undefined): boolean {
  if (order === undefined || op.profiles.length === 0) return true;
  return (
    isSubsort(sort, op.profiles[0].domain[op.attributes.assoc ? 0 : index]) ||
    mayFit(order, sort, argumentSorts(op, index))
  );
}

const widened = (term: Term): Parts => ["(", term, ")::Any"];

function layoutCall(term: Term): (string | Term)[] {
  const parts: (string | Term)[] = [`${term.op.name}(`];
  for (const arg of term.args) parts.push(arg, ", ");
  parts[parts.length - 1] = ")";
  return parts;
}

function isInfix({ op }: Term): boolean {
  return op.arity === 2 && isSymbolic(op.name);
}

function layoutInfix({ op, args }: Term): (string | Term)[] {
  const separator = ` ${op.name} `;
  const parts: (string | Term)[] = [];
  for (let index = 0; index < args.length; index++) {
    const arg = args[index];
    if (index > 0) parts.push(separator);
    if (isInfix(arg) && !bindsWithin(arg.op, op, index)) parts.push("(", arg, ")");
    else parts.push(arg);
  }
  return parts;
}

/** Whether an infix term needs no parentheses as argument `index` of another. */
function bindsWithin(inner: Operator, outer: Operator, index: number): boolean {
  const level = precedence(outer.name);
  if (inner !== outer) return precedence(inner.name) > level;
  return !outer.attributes.assoc && index === (groupsRight(level) ? 1 : 0);
}

function layoutCollection(term: Term, order: SortOrder | undefined): string | Parts {
  const collection = OWNERS.get(term.op.name) as Collection;
  const isElement = (part: Term): boolean => part.op.name === collection.element;
  const isEmpty = (part: Term): boolean => part.op.name === collection.empty;
  let members = isElement(term) ? [term] : term.args;
  if (members.some(isEmpty)) members = members.filter((part) => !isEmpty(part));
  if (members.length === 0) return collection.empty;
  if (collection !== LIST && !members.every(isElement))
    members = [...members.filter(isElement), ...members.filter((part) => !isElement(part))];
  return layoutMembers({ term, members, from: 0 }, order);
}

function layoutMembers({ term, members, from }: Rest, order: SortOrder | undefined): Parts {
  const collection = OWNERS.get(term.op.name) as Collection;
  const end = Math.min(from + STRETCH, members.length);
  const parts: Parts = [];
  for (let index = from; index < end; index++) {
    const member = members[index];
    const { op, args, sort } = member;
    parts.push(index === 0 ? collection.open : ", ");
    if (op.name === collection.element) {
      parts.push(args[0]);
      if (args.length === 2) parts.push(": ", args[1]);
    } else if (op.kind !== "symbol" && op.kind !== "literal" && sort.name === collection.sort) {
      parts.push("...", { spread: member });
    } else
      for (const part of ["...", ...(fits(member, term.op, 0, order) ? [member] : widened(member))]) parts.push(part);
  }
  parts.push(end < members.length ? { term, members, from: end } : collection.close);
  return parts;
}
