import { ANY, equal, transform, type Sort, type Term } from "@eunify/core";
import { hasAttributes, hasCall, truthOf } from "@eunify/core/engine";
import { either, same, type Choice, type Fact, type Inquiry, type Literal } from "../facts.js";
import { hookOf, isLazy, isPredicate } from "../hooks.js";
import { disjointness, memberOfParts, membership } from "./collections.js";
import { takeApart } from "./connectives.js";

/** One case of a question: all its literals and choices hold. */
export interface Branch {
  readonly literals: readonly Literal[];
  readonly choices: readonly Choice[];
  /** The subterms whose consequences have been drawn. */
  readonly seen: readonly Term[];
  /** What has become of the variables that a model speaks of. */
  readonly values: readonly Term[];
}

export const ROOT: Branch = { literals: [], choices: [], seen: [], values: [] };

/** A term larger than this is an unknown value, and is not looked into. */
export const LARGEST_TERM = 1000;

/** The terms of a literal that have values. */
export function valuedTerms(literal: Literal): readonly Term[] {
  if (literal.kind === "undefined") return isLazy(literal.term.op) ? [] : literal.term.args;
  return "term" in literal ? [literal.term] : [literal.left, literal.right];
}

export function mapLiteral(literal: Literal, map: (term: Term) => Term): Literal {
  if ("term" in literal) {
    const term = map(literal.term);
    return term === literal.term ? literal : { ...literal, term };
  }
  const [left, right] = [map(literal.left), map(literal.right)];
  if (left === literal.left && right === literal.right) return literal;
  return literal.kind === "member" ? { ...literal, left, right } : { kind: literal.kind, left, right };
}

/** The branch with more facts, taken apart as far as that needs no choice. Undefined if one is plainly false. */
export function extend(branch: Branch, facts: readonly Fact[], inquiry: Inquiry): Branch | undefined {
  const literals = [...branch.literals];
  const choices = [...branch.choices];
  const seen = [...branch.seen];
  const agenda = facts.toReversed();
  for (let fact = agenda.pop(); fact !== undefined && inquiry.spend(1); fact = agenda.pop()) {
    let parts: readonly Fact[] | undefined;
    if (fact.kind !== "choice") {
      const literal = oriented(fact, inquiry);
      parts = partsOf(literal, inquiry);
      if (parts === undefined) {
        const drawn: Fact[] = [];
        const conditional = inspect(literal, seen, drawn, inquiry);
        if (conditional === undefined) literals.push(literal);
        parts = conditional === undefined ? drawn : [...drawn, bothWays(literal, conditional, inquiry)];
      }
    } else if (fact.cases.length === 0) return undefined;
    else if (fact.cases.length === 1) parts = fact.cases[0];
    else choices.push(fact);
    for (let i = (parts?.length ?? 0) - 1; parts !== undefined && i >= 0; i--) agenda.push(parts[i]);
  }
  return { literals, choices, seen, values: branch.values };
}

/** Puts a literal value on the right, and a call on the left. */
function oriented(literal: Literal, inquiry: Inquiry): Literal {
  if (literal.kind !== "equal" && literal.kind !== "distinct") return literal;
  const { left, right } = literal;
  const isBackwards = left.op.kind === "literal" || (inquiry.isCall(right) && !inquiry.isCall(left));
  return isBackwards ? { ...literal, left: right, right: left } : literal;
}

/** Facts that say what a literal does, if it can be taken apart. */
function partsOf(literal: Literal, inquiry: Inquiry): readonly Fact[] | undefined {
  switch (literal.kind) {
    case "equal":
    case "distinct":
      return compare(literal.left, literal.right, literal.kind === "equal", inquiry);
    case "member": {
      const { left, right, holds } = literal;
      const parts = memberOfParts(left, right, holds, inquiry.context);
      return parts && [...parts, ...defined(left, right)];
    }
    case "defined":
      return hasAttributes(literal.term) ? undefined : [];
    default:
      return undefined;
  }
}

function defined(...terms: Term[]): Fact[] {
  return terms.filter(hasAttributes).map((term) => ({ kind: "defined", term }));
}

function compare(left: Term, right: Term, alike: boolean, inquiry: Inquiry): readonly Fact[] | undefined {
  const verdict = (isSame: boolean): Fact[] => (isSame === alike ? defined(left, right) : [either([])]);
  const truth = truthOf(right);
  if (truth !== undefined) {
    if (truthOf(left) !== undefined) return verdict(truthOf(left) === truth);
    const parts = alike ? takeApart(left, truth, right, inquiry) : undefined;
    if (parts !== undefined) return parts;
    const isBoolean = isPredicate(left) || (left.sort === right.sort && left.sort !== ANY && !inquiry.isRigid(left));
    if (isBoolean) return alike ? undefined : [inquiry.says(left, !truth, right.sort)];
  }
  if (equal(left, right)) return verdict(true);
  if (!inquiry.mayBeEqual(left, right)) return verdict(false);
  if ((isPredicate(left) || isPredicate(right)) && (alike || (left.sort === right.sort && left.sort !== ANY))) {
    const { sort } = isPredicate(left) ? left : right;
    const cases = [true, false].map((each) => [
      inquiry.says(left, each, sort),
      inquiry.says(right, each === alike, sort),
    ]);
    return [either(cases)];
  }
  if (left.op !== right.op || left.size > LARGEST_TERM || !inquiry.isFree(left)) return undefined;
  const pairs = left.args.flatMap((arg, i) => (equal(arg, right.args[i]) ? [] : [same(arg, right.args[i], alike)]));
  const shared = defined(...left.args.filter((arg, i) => equal(arg, right.args[i])));
  if (alike || pairs.length === 1) return [...pairs, ...shared];
  return [either(pairs.map((pair) => [pair])), ...defined(left, right)];
}

/** Adds to `drawn` what follows from the literal's subterms having values, and gives the first conditional among them. */
function inspect(literal: Literal, seen: Term[], drawn: Fact[], inquiry: Inquiry): Term | undefined {
  const { context, meanings, isQuick } = inquiry;
  if (literal.kind === "opened") return undefined;
  const truth = literal.kind === "equal" ? truthOf(literal.right) : undefined;
  if (literal.kind === "equal" && truth !== undefined) {
    const sort = sortTested(literal.left, inquiry);
    const [term] = literal.left.args;
    // Once unification has lowered the sort, a further variable would say nothing new.
    if (sort !== undefined && !(truth && term.sort === sort)) {
      drawn.push(truth ? same(term, inquiry.fresh(sort)) : { kind: "outside", term, sort });
    }
  }
  if (literal.kind === "undefined" && hookOf(literal.term, 2) === "MAP.lookup") {
    drawn.push(membership(literal.term.args[1], literal.term.args[0], false));
  }
  const stack = [...valuedTerms(literal)];
  for (let term = stack.pop(); term !== undefined; term = stack.pop()) {
    if (term.size > LARGEST_TERM || !hasAttributes(term)) continue;
    if (hookOf(term, 3) === "KEQUAL.ite" && literal.kind !== "undefined") return term;
    if (isLazy(term.op)) continue;
    for (const each of term.args) stack.push(each);
    const isUnion = term.op.attributes.entry !== undefined;
    const isLookup = hookOf(term, 2) === "MAP.lookup";
    if (!isUnion && !isLookup && (!inquiry.isCall(term) || (isQuick && meanings.facts === undefined))) continue;
    const subterm = term;
    inquiry.spend(1 + (seen.length >> 4));
    if (seen.some((other) => equal(other, subterm))) continue;
    seen.push(term);
    if (!isQuick && context.isDefined(term) === false) drawn.push(either([]));
    if (isLookup) drawn.push(membership(term.args[1], term.args[0], true));
    for (const each of isUnion ? disjointness(term) : (meanings.facts?.(term) ?? [])) drawn.push(each);
  }
  return undefined;
}

/** A predicate with equations goes by those, since it may look through a wrapper, as K's do through a sequence. */
function sortTested({ op, args }: Term, { meanings, context }: Inquiry): Sort | undefined {
  const isBare = args.length === 1 && context.signature.definitionsOf(op).length === 0;
  return isBare ? meanings.sortTest?.(op) : undefined;
}

function bothWays(literal: Literal, conditional: Term, inquiry: Inquiry): Choice {
  const where = (truth: boolean): Fact[] => {
    const choose = (whole: Term): Term =>
      transform([whole], {
        enter: (term) => (equal(term, conditional) ? term.args[truth ? 1 : 2] : hasCall(term) ? undefined : term),
        leave: (term, args) => (args === term.args ? term : inquiry.context.build(term.op, args)),
      })[0];
    return [inquiry.guard(conditional, truth), mapLiteral(literal, choose)];
  };
  return either([where(true), where(false)]);
}
