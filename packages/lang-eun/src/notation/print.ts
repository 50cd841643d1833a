import { ANY, isSubsort, termsOf, type Constraint, type Operator, type SortOrder, type Term } from "@eunify/core";
import { checkPrintable, escapeControls, Names, render, type Notation } from "@eunify/core/language";
import { COLLECTIONS, LIST, type Collection } from "./collections.js";
import { argumentSorts, mayFit } from "../vet/fit.js";
import { groupsRight, isSymbolic, precedence } from "./infix.js";

/** A variable whose sort its place implies. It is named when its turn comes, so that names count up in order. */
interface Spread {
  readonly spread: Term;
}

type Parts = (string | Term | Spread)[];

const SMALL = 200;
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
  if (term.args.length === 0) return leaf(term, names);
  if (term.size <= SMALL) return printSmall(term, names, order);
  checkPrintable([term]);
  return render<Term | Spread>(term, (node) => {
    if ("spread" in node) return names.of(node.spread);
    return node.args.length === 0 ? leaf(node, names) : layout(node, order);
  });
}

/** The common case, by recursion, which is quicker than `render`. */
function printSmall(term: Term, names: Names, order: SortOrder | undefined): string {
  if (term.args.length === 0) return leaf(term, names);
  let text = "";
  for (const part of layout(term, order)) {
    text += typeof part === "string" ? part : "spread" in part ? names.of(part.spread) : printSmall(part, names, order);
  }
  return text;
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

/** Bindings can put a term where the reader would refuse it as ill-sorted. It is then written `(term)::Any`. */
function layout(term: Term, order: SortOrder | undefined): Parts {
  const parts = layoutPlain(term);
  const { op, args } = term;
  if (order === undefined || op.profiles.length === 0) return parts;
  const fits = (arg: Term, index: number): boolean =>
    isSubsort(arg.sort, op.profiles[0].domain[op.attributes.assoc ? 0 : index]) ||
    mayFit(order, arg.sort, argumentSorts(op, index));
  if (args.every(fits)) return parts;
  let index = 0;
  return parts.flatMap((part, at): Parts => {
    if (typeof part === "string" || "spread" in part) return [part];
    // Only the spreads of a collection are its own arguments.
    const fitting = OWNERS.has(op.name) ? parts[at - 1] !== "..." || fits(part, 0) : fits(part, index++);
    return fitting ? [part] : ["(", part, ")::Any"];
  });
}

function layoutPlain(term: Term): Parts {
  const collection = OWNERS.get(term.op.name);
  if (collection !== undefined) return layoutCollection(term, collection);
  if (isInfix(term)) return layoutInfix(term);
  const parts: Parts = [`${term.op.name}(`];
  for (const arg of term.args) parts.push(arg, ", ");
  parts[parts.length - 1] = ")";
  return parts;
}

function isInfix({ op }: Term): boolean {
  return op.arity === 2 && isSymbolic(op.name);
}

function layoutInfix({ op, args }: Term): Parts {
  const separator = ` ${op.name} `;
  const parts: Parts = [];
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

function layoutCollection(term: Term, collection: Collection): Parts {
  const isElement = (part: Term): boolean => part.op.name === collection.element;
  let members = isElement(term) ? [term] : term.args.filter((part) => part.op.name !== collection.empty);
  if (members.length === 0) return [collection.empty];
  if (collection !== LIST) members = [...members.filter(isElement), ...members.filter((part) => !isElement(part))];
  const parts: Parts = [collection.open];
  for (const member of members) {
    if (isElement(member)) {
      parts.push(member.args[0]);
      if (member.args.length === 2) parts.push(": ", member.args[1]);
    } else if (member.op.kind !== "symbol" && member.op.kind !== "literal" && member.sort.name === collection.sort) {
      parts.push("...", { spread: member });
    } else parts.push("...", member);
    parts.push(", ");
  }
  parts[parts.length - 1] = collection.close;
  return parts;
}
