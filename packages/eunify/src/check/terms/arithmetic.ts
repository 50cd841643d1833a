import { decider, type Decider, type Smt } from "@eunify/conditions";
import {
  apply,
  Signature,
  TermMap,
  termsOf,
  variable,
  type Constraint,
  type Operator,
  type Sort,
  type Term,
} from "@eunify/core";
import type { System } from "./system.js";

const CONNECTIVE = /^BOOL\.(not|and|or|xor|implies|andThen|orElse)$/;
const COMPARISON = /^INT\.[lg][te]$/;
const ORDER = /^(STRING|RAT|FLOAT)\.[lg][te]$/;
/** The room between the ranks of two integers, which is more than a question has terms. */
const SPACING = 1n << 32n;
const OPERATION = /^INT\.(add|sub|mul|neg|abs|distance|min|max|[te](div|mod))$/;
const EQUALITY = /^(?:KEQUAL|INT|STRING|BOOL)\.(eq|ne)$/;

/** True for a built-in that asks whether two terms are equal, and false for one that asks whether they differ. */
export function equalityTested(hook: string | undefined): boolean | undefined {
  return EQUALITY.test(hook ?? "") ? hook?.endsWith("eq") : undefined;
}

/**
 * Puts questions on a system's terms to the decider of conditions. That would take a term like `f(X)` for a constructor's,
 * though rules may rewrite it. So it sees only the built-ins, and one unknown for each other term.
 */
export class Arithmetic {
  /** Set whenever a question stays open for lack of an SMT solver. */
  needsSmt = false;
  private readonly signature = new Signature({ sorts: ["Int", "Bool"] });
  private readonly int = this.signature.sorts.get("Int");
  private readonly bool = this.signature.sorts.get("Bool");
  private readonly operators = new Map<string, Operator>();
  private readonly decider: Decider;
  /** For the present question: the unknowns, and what their sorts say of them. */
  private unknowns = new Map<Sort, TermMap<Term>>();
  private ranks = new TermMap<Term>();
  private ranges: Constraint[] = [];
  private count = 0;

  constructor(
    private readonly system: System,
    smt: Smt | undefined,
  ) {
    this.decider = decider(system.engine, this.signature, { ...system.effort.stop, smt });
  }

  refutes(facts: readonly Constraint[]): boolean {
    const given = this.begin(facts);
    return given.length > 0 && this.note(this.decider.refutes([...given, ...this.ranges]));
  }

  implies(facts: readonly Constraint[], claim: Constraint): boolean {
    const given = this.begin(facts);
    const wanted = this.constraint(claim);
    return wanted.length > 0 && this.note(this.decider.implies([...given, ...this.ranges], wanted));
  }

  /** Small values for those of `variables` that the facts use as integers or truth values. */
  *models(facts: readonly Constraint[], variables: readonly Term[]): Iterable<Map<Term, Term>> {
    const given = [...this.begin(facts), ...this.ranges];
    const { primitives } = this.system;
    const operands = this.operandsIn(facts.flatMap(termsOf));
    const pairs = variables.flatMap((each): (readonly [Term, Term])[] => {
      const isNumber = primitives.signsOf(each.sort) !== undefined || operands.get(each);
      const unknown = this.unknowns.get(isNumber ? this.int : this.bool)?.get(each);
      return unknown === undefined ? [] : [[each, unknown]];
    });
    if (pairs.length === 0) return;
    for (const model of this.decider.models(
      given,
      pairs.map(([, unknown]) => unknown),
    )) {
      const values = new Map<Term, Term>();
      for (const [each, unknown] of pairs) {
        const { value } = model.get(unknown) ?? unknown;
        const term = typeof value === "bigint" || typeof value === "boolean" ? primitives.termOf(value) : undefined;
        if (term !== undefined) values.set(each, term);
      }
      yield values;
    }
  }

  /** Whether each operand of arithmetic in `terms` is an integer: by its sort, or because a comparison of it is known. */
  hasValues(facts: readonly Constraint[], terms: readonly Term[]): boolean {
    const operands: Term[] = [];
    for (const term of terms) this.collectOperands(term, false, operands);
    return operands.every((each) => this.isInteger(facts, each));
  }

  isInteger(facts: readonly Constraint[], term: Term): boolean {
    const { primitives } = this.system;
    if (OPERATION.test(primitives.hookOf(term) ?? "")) return term.args.every((arg) => this.isInteger(facts, arg));
    if (typeof primitives.valueOf(term) === "bigint" || primitives.signsOf(term.sort) !== undefined) return true;
    const compared = facts.flatMap((fact) =>
      fact.kind === "equal" && COMPARISON.test(primitives.hookOf(fact.left) ?? "") ? fact.left : [],
    );
    return this.operandsIn(compared).get(term) === true;
  }

  /** The signs that an integer may have, or its difference from `origin`. */
  signsOf(facts: readonly Constraint[], integer: Term, origin?: Term): (-1 | 0 | 1)[] {
    const given = this.begin(facts);
    const operands = [
      this.translate(integer, this.int),
      origin === undefined ? this.signature.literal(this.int, 0n) : this.translate(origin, this.int),
    ];
    const right = this.signature.literal(this.bool, true);
    return ([-1, 0, 1] as const).filter((sign) => {
      const left = this.call(["INT.lt", "INT.eq", "INT.gt"][sign + 1], operands, this.bool);
      return !this.note(this.decider.refutes([...given, ...this.ranges, { kind: "equal", left, right }]));
    });
  }

  /** Whether a test is true or false in every instance, so that these two cases cover all. */
  isDecidable(facts: readonly Constraint[], test: Term): boolean {
    const { primitives } = this.system;
    const hook = primitives.hookOf(test) ?? "";
    if (CONNECTIVE.test(hook)) return test.args.every((arg) => this.isDecidable(facts, arg));
    if (COMPARISON.test(hook)) return this.hasValues(facts, [test]);
    return EQUALITY.test(hook)
      ? test.args.every((arg) => this.isValue(facts, arg))
      : primitives.valueOf(test) !== undefined;
  }

  /** Whether no instance of a term is a call that is stuck. */
  isValue(facts: readonly Constraint[], term: Term): boolean {
    return this.isInteger(facts, term) || this.system.cap(term) === term;
  }

  private operandsIn(terms: readonly Term[]): TermMap<true> {
    const operands: Term[] = [];
    for (const term of terms) this.collectOperands(term, false, operands);
    const set = new TermMap<true>();
    for (const each of operands) set.set(each, true);
    return set;
  }

  private collectOperands(term: Term, isOperand: boolean, found: Term[]): void {
    const hook = this.system.primitives.hookOf(term) ?? "";
    const takesIntegers = OPERATION.test(hook) || COMPARISON.test(hook);
    if (takesIntegers || CONNECTIVE.test(hook) || EQUALITY.test(hook)) {
      for (const arg of term.args) this.collectOperands(arg, takesIntegers, found);
    } else if (isOperand) found.push(term);
  }

  private note({ proved, needsSmt }: { proved: boolean; needsSmt: boolean }): boolean {
    this.needsSmt ||= needsSmt;
    return proved;
  }

  private begin(facts: readonly Constraint[]): Constraint[] {
    this.unknowns = new Map([this.int, this.bool].map((sort) => [sort, new TermMap()]));
    this.ranks = new TermMap();
    this.ranges = [];
    this.count = 0;
    return facts.flatMap((fact) => this.constraint(fact));
  }

  private constraint(fact: Constraint): Constraint[] {
    if (fact.kind === "defined") return [];
    const isTest = fact.kind === "equal" && typeof this.system.primitives.valueOf(fact.right) === "boolean";
    const [left, right] = termsOf(fact).map((term) => this.translate(term, isTest ? this.bool : this.int));
    return [{ kind: fact.kind, left, right }];
  }

  /** Where only equality matters, any term may stand as an integer. */
  private translate(term: Term, sort: Sort): Term {
    const { int, bool, system } = this;
    const value = system.primitives.valueOf(term);
    if (typeof value === (sort === int ? "bigint" : "boolean"))
      return this.signature.literal(sort, value as bigint | boolean);
    const hook = system.primitives.hookOf(term) ?? "";
    if (sort === bool && ORDER.test(hook)) {
      return this.call(
        hook.replace(/^\w+/, "INT"),
        term.args.map((arg) => this.rank(arg)),
        bool,
      );
    }
    const isKnown =
      sort === int ? OPERATION.test(hook) : [CONNECTIVE, COMPARISON, EQUALITY].some((kind) => kind.test(hook));
    if (!isKnown) return this.unknown(term, sort);
    const domain = CONNECTIVE.test(hook) ? bool : int;
    const name = EQUALITY.test(hook) ? hook.replace(/^\w+/, "INT") : hook;
    const args = term.args.map((arg) => this.translate(arg, domain));
    if (name === "INT.distance") return this.call("INT.abs", [this.call("INT.sub", args, int)], int);
    if (args.length === 1) return this.call(name, args, sort);
    return args.reduce((left, right) => this.call(name, [left, right], sort));
  }

  /** Strings and fractions are only compared, and finitely many of them are ordered as some integers are. */
  private rank(term: Term): Term {
    const value = this.system.primitives.valueOf(term);
    if (typeof value === "bigint") return this.signature.literal(this.int, value * SPACING);
    if (!this.ranks.get(term)) this.ranks.set(term, variable(`x${this.count++}`, this.int));
    return this.ranks.get(term) as Term;
  }

  private unknown(term: Term, sort: Sort): Term {
    const known = this.unknowns.get(sort) as TermMap<Term>;
    let unknown = known.get(term);
    if (unknown !== undefined) return unknown;
    known.set(term, (unknown = variable(`x${this.count++}`, sort)));
    const signs = sort === this.int ? this.system.primitives.signsOf(term.sort) : undefined;
    for (const [sign, hook] of [
      [-1, "INT.ge"],
      [0, "INT.ne"],
      [1, "INT.le"],
    ] as const) {
      if (signs === undefined || signs.includes(sign)) continue;
      const left = this.call(hook, [unknown, this.signature.literal(this.int, 0n)], this.bool);
      this.ranges.push({ kind: "equal", left, right: this.signature.literal(this.bool, true) });
    }
    return unknown;
  }

  private call(builtin: string, args: readonly Term[], range: Sort): Term {
    let op = this.operators.get(builtin);
    if (op === undefined) {
      const profiles = [{ domain: args.map(({ sort }) => sort), range }];
      this.operators.set(builtin, (op = this.signature.declare(builtin, { function: true, builtin, profiles })));
    }
    return apply(op, args);
  }
}
