import { isVariable, type Constraint, type Term } from "@eunify/core";
import { ARITHMETIC, TESTS } from "../notation/builtins.js";
import { LIST, MAP } from "../notation/collections.js";
import { clipped } from "../parse/lexer.js";
import type { DeclaredOperators } from "../declare/operators.js";

const INVERSES = ["-", "inv", "neg"];
/** Bounds on the work for one statement. */
const MOST_NOTED = 1000;
const MOST_PAIRS = 100_000;

export interface Doubt {
  readonly offset: number;
  readonly message: string;
}

interface Group {
  readonly product: string;
  readonly inverse: string;
}

/**
 * Finds where an undeclared operator is surely meant as in Prolog or arithmetic, and not as the constructor that it is.
 * `X + 1 = 3` is such a place, as the sum faces an integer. `X + 1 = 2 + 1` is not.
 */
export class Habits {
  /** The terms of the statement in hand whose operators are undeclared and may mislead, with their offsets. */
  private readonly suspects = new Map<Term, number>();
  /** Those of them that are written as `[H|T]`. */
  private readonly conses = new Set<Term>();

  constructor(private readonly operators: DeclaredOperators) {}

  /** Takes a call of an undeclared operator. */
  noteCall(term: Term, offset: number): void {
    const { name, arity } = term.op;
    const infix = arity === 2 && (name === "|" || ARITHMETIC.has(name) || TESTS.has(name));
    if ((infix || (arity === 1 && INVERSES.includes(name))) && this.suspects.size < MOST_NOTED)
      this.suspects.set(term, offset);
  }

  noteList(list: Term): void {
    if (this.suspects.size === 0) return;
    const end = list.op.name === LIST.union ? list.args[list.args.length - 1] : list;
    const last = end.op.name === LIST.element ? end.args[0] : undefined;
    if (last?.op.name !== "|" || !this.suspects.has(last)) return;
    if (isVariable(last.args[1]) || last.args[1].sort.name === LIST.sort) this.conses.add(last);
  }

  forget(): void {
    if (this.suspects.size === 0) return;
    this.suspects.clear();
    this.conses.clear();
  }

  /** One doubt for each operator that misleads in a statement with these clauses. */
  doubts(clauses: readonly Constraint[]): Doubt[] {
    if (this.suspects.size === 0) return [];
    const opposite = this.opposites(clauses);
    const groups = this.groups();
    const found = new Map<string, Doubt>();
    for (const [term, offset] of this.suspects) {
      const { name } = term.op;
      if (offset >= (found.get(name)?.offset ?? Infinity)) continue;
      const advice = this.advice(term, opposite.get(term), groups);
      if (advice !== undefined) found.set(name, { offset, message: `${name} is an undeclared constructor, ${advice}` });
    }
    return [...found.values()].sort((a, b) => a.offset - b.offset);
  }

  private advice(term: Term, other: Term | undefined, groups: readonly Group[]): string | undefined {
    const { name, arity } = term.op;
    if (this.conses.has(term)) {
      return other?.op === term.op ? undefined : "and does not split a list; for [H|T], write [H, ...T]";
    }
    for (const group of groups) {
      const advice = groupAdvice(term, group);
      if (advice !== undefined) return advice;
    }
    if (other === undefined || other.op === term.op) return undefined;
    const test = arity === 2 ? TESTS.get(name) : undefined;
    if (test !== undefined && other.sort.name === "Bool") {
      return `so it is never true or false; declare op ${name} [builtin "${test}"]`;
    }
    const builtin = arity === 2 ? ARITHMETIC.get(name) : name === "-" ? "INT.neg" : undefined;
    if (builtin === undefined || !this.isArithmetic(term)) return undefined;
    const numeric = other.sort.name === "Int" || (other.ground && this.isArithmetic(other));
    return numeric ? `so it equals no integer; for arithmetic, declare op ${name} [builtin "${builtin}"]` : undefined;
  }

  /** Whether a term has only integers and variables under undeclared operators of arithmetic. */
  private isArithmetic(term: Term): boolean {
    const pending = [term];
    for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
      if (isVariable(next) || next.sort.name === "Int" || next.op.attributes.function) continue;
      if (!this.suspects.has(next) || !ARITHMETIC.has(next.op.name)) return false;
      for (const arg of next.args) pending.push(arg);
    }
    return true;
  }

  /** What each suspect must equal, as far as that shows without solving. */
  private opposites(clauses: readonly Constraint[]): Map<Term, Term> {
    const opposite = new Map<Term, Term>();
    const values = new Map<Term, Term>();
    const pairs: (readonly [Term, Term])[] = [];
    const add = (left: Term, right: Term): unknown => pairs.length < MOST_PAIRS && pairs.push([left, right]);
    for (const clause of clauses) if (clause.kind !== "defined") add(clause.left, clause.right);
    for (const pair of pairs) {
      const [left, right] = pair.map((side) => values.get(side) ?? side);
      if (left === right) continue;
      if (this.suspects.has(left)) opposite.set(left, right);
      if (this.suspects.has(right)) opposite.set(right, left);
      if (isVariable(left) !== isVariable(right)) {
        values.set(isVariable(left) ? left : right, isVariable(left) ? right : left);
      } else if (left.op === right.op && pairs.length + left.args.length + right.args.length < MOST_PAIRS) {
        align(left, right, add);
      }
    }
    return opposite;
  }

  /** The operators with the custom attribute `group`, each with the one that a plugin has made its `inverse`. */
  private groups(): Group[] {
    return [...this.operators.custom].flatMap(({ name, implied }) => {
      const product = implied?.custom?.get("inverse")?.at(0) ?? "";
      const isGroup = this.operators.named(product).some(({ attributes }) => {
        return attributes.some((each) => "name" in each && each.name === "group");
      });
      return isGroup ? [{ product: clipped(product), inverse: clipped(name) }] : [];
    });
  }
}

/** Pairs the arguments that must be equal if two terms with the same operator are. */
function align(left: Term, right: Term, add: (left: Term, right: Term) => void): void {
  if (left.op.name === MAP.union) {
    const keyed = ({ args }: Term): Term[] => args.filter(({ op, args }) => op.name === MAP.element && args[0].ground);
    const byKey = new Map(keyed(right).map((entry) => [entry.args[0].hash, entry]));
    for (const entry of keyed(left)) add(entry, byKey.get(entry.args[0].hash) ?? entry);
  } else if (left.op.name === LIST.union) {
    for (let i = 0; left.args.at(i)?.op.name === LIST.element && right.args.at(i)?.op.name === LIST.element; i++) {
      add(left.args[i], right.args[i]);
    }
  } else if (left.op.plain) left.args.forEach((arg, index) => add(arg, right.args[index]));
}

function groupAdvice({ op: { name, arity }, args }: Term, { product, inverse }: Group): string | undefined {
  const times = (left: string, right: string): string =>
    /^\p{L}/u.test(product) ? `${product}(${left}, ${right})` : `${left} ${product} ${right}`;
  const instead = (what: string, written: string, meant: string): string =>
    `not ${what} the group ${product}; for ${written}, write ${meant}`;
  const additive = product === "+";
  const isInteger = (term: Term): boolean => typeof term.value === "bigint";
  if (arity === 1) return instead("the inverse of", `${name}(X)`, `${inverse}(X)`);
  if (name === (additive ? "-" : "/")) {
    return instead(additive ? "subtraction in" : "division in", `X ${name} Y`, times("X", `${inverse}(Y)`));
  }
  if (additive) {
    return name === "*" && args.some(isInteger) ? instead("a multiple in", "2 * X", times("X", "X")) : undefined;
  }
  if ((name !== "^" && name !== "**") || !isInteger(args[1])) return undefined;
  const negative = (args[1].value as bigint) < 0n;
  return instead("a power in", `X ${name} ${negative ? -1 : 2}`, negative ? `${inverse}(X)` : times("X", "X"));
}
