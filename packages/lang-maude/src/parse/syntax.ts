import { ANY, isSubsort, type Operator, type Sort, type Term } from "@eunify/core";
import { MAX_PREC, type Special } from "../module/attributes.js";
import type { Family } from "../module/families.js";
import { AND, CLOSE, COMMA, END, OPEN, type Lexicon } from "../text/lexicon.js";

/** The place of an argument. It takes a term of one kind, up to a precedence. */
export interface Hole {
  readonly kind: Sort;
  readonly bound: number;
  /** Refuses its own rule. An associative operator that gathers both ways then has one parse, not many equal ones. */
  readonly notItself: boolean;
}

/** A token or a hole. */
export type Item = number | Hole;

/** One way to write a term. With neither `op` nor `leaf`, it stands for what is in its holes. */
export interface Rule {
  readonly items: readonly Item[];
  readonly kind: Sort;
  readonly prec: number;
  /** Whether the last hole and the token before it may come any number of times. */
  readonly repeats: boolean;
  readonly op: Operator | undefined;
  /** For an `iter` operator, how many uses of it the rule stands for. */
  readonly count: bigint | undefined;
  /** A variable, a numeral or a literal. */
  readonly leaf: Term | undefined;
  /** Why a command may not use the rule. */
  readonly refusal: string | undefined;
}

export interface OperatorSyntax {
  readonly op: Operator;
  readonly parts: readonly string[];
  readonly prefix: Rule;
  readonly mixfix: Rule | undefined;
  readonly special: Special | undefined;
  readonly strat: readonly number[] | undefined;
}

/** The kind of an equation, which no term has. */
export const EQUATION = ANY;
/** The kind of a hole that takes any term. */
export const EVERY_KIND: Sort = { ...ANY };
/** The highest precedence of an argument in prefix form. */
export const ARGUMENT_BOUND = 95;

export const isHole = (item: Item | undefined): item is Hole => typeof item === "object";
export const holesOf = (rule: Rule): Hole[] => rule.items.filter(isHole);
export const tokensOf = (rule: Rule): number[] => rule.items.filter((item) => typeof item === "number");

/** Whether a rule is that of an associative infix operator, whose terms run together. */
export function isChain({ op, items }: Rule): boolean {
  return op?.attributes.assoc === true && isHole(items[0]) && isHole(items[items.length - 1]);
}

/** Whether `hole`, which is one of `owner`, takes a term written by `rule`, kinds apart. */
export function gathers(owner: Rule, hole: Hole, rule: Rule): boolean {
  return rule.prec <= hole.bound && !(hole.notItself && rule === owner);
}

export function createRule(items: readonly Item[], kind: Sort, more: Partial<Rule> = {}): Rule {
  const { prec = 0, repeats = false, op, count, leaf, refusal } = more;
  return { items, kind, prec, repeats, op, count, leaf, refusal };
}

const hole = (kind: Sort, bound = MAX_PREC, notItself = false): Hole => ({ kind, bound, notItself });

export const groupRule = (kind: Sort, ...after: number[]): Rule =>
  createRule([OPEN, hole(kind), CLOSE, ...after], kind);
export const equationRule = (kind: Sort, sign: number): Rule => createRule([hole(kind), sign, hole(kind)], EQUATION);

/** A whole phrase: a term of a kind, or equations with `/\` between them. Parsing starts at its hole. */
export function goalRule(kind: Sort): Rule {
  return createRule([AND, hole(kind), END], kind, { repeats: kind === EQUATION });
}

export function syntaxOf(op: Operator, family: Family, lexicon: Lexicon): OperatorSyntax {
  const { parts, kinds, refusal } = family;
  const { special, strat } = family.attributes;
  const arity = kinds.domain.length;
  const count = op.attributes.iterated && 1n;
  const call: Item[] = kinds.domain.flatMap((kind, i) => [i === 0 ? OPEN : COMMA, hole(kind, ARGUMENT_BOUND)]);
  const items = call.length === 0 ? [lexicon.intern(op.name)] : [lexicon.intern(op.name), ...call, CLOSE];
  const repeats = family.attributes.assoc === true && arity === 2;
  const prefix = createRule(items, kinds.range, { op, count, refusal, repeats });
  const underscores = parts.filter((part) => part === "_").length;
  if (underscores !== arity || (parts.length === 1 && op.name === parts[0])) {
    return { op, parts, prefix, mixfix: undefined, special, strat };
  }
  const outfix = parts[0] !== "_" && parts[parts.length - 1] !== "_";
  const prec = family.attributes.prec ?? (outfix ? 0 : arity === 1 ? 15 : 41);
  const holes = holesFor(family, prec);
  let next = 0;
  const mixfix = parts.map((part) => (part === "_" ? holes[next++] : lexicon.intern(part)));
  return { op, parts, prefix, mixfix: createRule(mixfix, kinds.range, { op, count, refusal, prec }), special, strat };
}

function holesFor(family: Family, prec: number): Hole[] {
  const { parts, kinds, attributes } = family;
  const gather = attributes.gather?.length === kinds.domain.length ? attributes.gather : defaultGather(family, prec);
  const bounds = gather.map((letter) => (letter === "&" ? MAX_PREC : letter === "E" ? prec : Math.max(prec - 1, 0)));
  const infix = bounds.length === 2 && parts[0] === "_" && parts[parts.length - 1] === "_";
  const bothWays = attributes.assoc === true && infix && bounds.every((bound) => bound >= prec);
  const refusing = bothWays ? (bounds[0] >= bounds[1] ? 0 : 1) : -1;
  return bounds.map((bound, i) => hole(kinds.domain[i], bound, i === refusing));
}

/** `&` between two tokens and `E` elsewhere, but `e` on a side towards which an infix operator should not nest. */
function defaultGather({ parts, kinds, profiles, attributes }: Family, prec: number): string[] {
  const isToken = (index: number): boolean => index >= 0 && index < parts.length && parts[index] !== "_";
  const gather: string[] = parts.flatMap((part, i) =>
    part !== "_" ? [] : isToken(i - 1) && isToken(i + 1) ? "&" : "E",
  );
  const last = gather.length - 1;
  if (prec === 0 || last < 1 || isToken(0) || isToken(parts.length - 1)) return gather;
  if (attributes.assoc) return ["e", ...gather.slice(1)];
  if (kinds.domain[0] !== kinds.range || kinds.domain[last] !== kinds.range) return gather;
  const nestsAt = (index: number): boolean =>
    profiles.some(({ range }) => profiles.some(({ domain }) => isSubsort(range, domain[index])));
  if (nestsAt(0) !== nestsAt(last)) gather[nestsAt(0) ? last : 0] = "e";
  return gather;
}
