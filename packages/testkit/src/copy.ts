import {
  ANY,
  apply,
  isSubsort,
  isVariable,
  Signature,
  TermMap,
  variable,
  type Constraint,
  type Definition,
  type Operator,
  type Sort,
  type Term,
} from "@eunify/core";
import { PREFIX } from "./foreign.js";
import type { Evaluate } from "./model.js";

const [LOW, MID] = ["KitLow", "KitMid"];

/**
 * A signature's sorts are fixed when it is made, so the kit's own need a copy of it. The copy has the same declarations,
 * two more sorts `KitLow < KitMid` below `top`, and a few free operators that give terms of those sorts.
 */
export class SortedCopy {
  readonly signature: Signature;
  /** The operators of the new sorts. */
  readonly sorted: readonly Operator[];
  private readonly copies = new Map<Operator, Operator>();
  private readonly originals = new Map<Operator, Operator>();
  /** The variables that the author's `evaluate` sees, and those of the copy that they stand for. */
  private readonly standIns = new TermMap<Term>();
  private readonly variables = new TermMap<Term>();
  private standInCount = 0;

  constructor(
    private readonly original: Signature,
    private readonly top: Sort,
  ) {
    const declared = original.sorts.all.filter((sort) => sort !== ANY);
    const subsorts = declared.flatMap((lower) => {
      const above = declared.filter((upper) => upper !== lower && isSubsort(lower, upper));
      return above.map(({ name }): [string, string] => [lower.name, name]);
    });
    subsorts.push([LOW, MID]);
    if (top !== ANY) subsorts.push([MID, top.name]);
    this.signature = new Signature({ sorts: declared.map(({ name }) => name), subsorts });
    const [low, mid] = [LOW, MID].map((name) => this.signature.sorts.get(name));
    for (const op of original.operators) if (op.kind === "symbol" && !op.name.startsWith(PREFIX)) this.operator(op);
    for (const op of original.operators) {
      for (const definition of original.definitionsOf(op)) this.signature.define(this.definition(definition));
    }
    for (const rule of original.rules) this.signature.addRule(this.definition(rule));
    const declare = (name: string, domain: Sort[], range: Sort): Operator => {
      return this.signature.declare(PREFIX + name, { profiles: [{ domain, range }] });
    };
    this.sorted = [
      declare("low", [], low),
      declare("mid", [], mid),
      declare("down", [this.sort(top)], low),
      declare("up", [low], mid),
    ];
  }

  operator(op: Operator): Operator {
    let copy = this.copies.get(op);
    if (copy !== undefined) return copy;
    const { unit, entry, overloadOf, comm } = op.attributes;
    // A commutative operator's profiles are mirrored again when it is declared.
    const profiles = op.profiles
      .filter(({ domain }) => !comm || domain[0].id <= domain[1].id)
      .map(({ domain, range }) => ({ domain: domain.map((sort) => this.sort(sort)), range: this.sort(range) }));
    copy = this.signature.declare(op.name, {
      ...op.attributes,
      ...(unit && { unit: () => this.term(unit()) }),
      ...(entry && { entry: this.operator(entry) }),
      ...(overloadOf && { overloadOf: this.operator(overloadOf) }),
      arity: op.arity,
      profiles,
    });
    this.copies.set(op, copy);
    this.originals.set(copy, op);
    return copy;
  }

  term(term: Term): Term {
    const { op, value, sort } = term;
    if (isVariable(term)) return this.variables.get(term) ?? this.pair(term, variable(String(value), this.sort(sort)));
    if (op.kind === "literal" && value !== undefined) return this.signature.literal(this.sort(sort), value);
    const args = term.args.map((arg) => this.term(arg));
    return apply(this.operator(op), args);
  }

  /** The author's function knows the original alone, so its arguments are carried there, and its result back. */
  evaluator(evaluate: Evaluate): Evaluate {
    return (op, args) => {
      const originals = args.map((arg) => this.originalTerm(arg));
      const result = evaluate(this.originalOperator(op), originals);
      return result && this.term(result);
    };
  }

  private pair(standIn: Term, copy: Term): Term {
    this.variables.set(standIn, copy);
    this.standIns.set(copy, standIn);
    return copy;
  }

  private sort(sort: Sort): Sort {
    return this.signature.sorts.get(sort.name);
  }

  private definition<T extends Definition>(definition: T): T {
    const conditions = definition.conditions?.map((each): Constraint => {
      if (each.kind === "defined") return { ...each, term: this.term(each.term) };
      return { ...each, left: this.term(each.left), right: this.term(each.right) };
    });
    return { ...definition, left: this.term(definition.left), right: this.term(definition.right), conditions };
  }

  private originalSort({ name }: Sort): Sort {
    return this.original.sorts.find(name) ?? this.top;
  }

  /** The kit's operators are declared in the original when they first occur there. */
  private originalOperator(copy: Operator): Operator {
    let op = this.originals.get(copy);
    if (op !== undefined) return op;
    const profiles = copy.profiles.map(({ domain, range }) => {
      return { domain: domain.map((sort) => this.originalSort(sort)), range: this.originalSort(range) };
    });
    op = this.original.operators.find(({ name }) => name === copy.name);
    op ??= this.original.declare(copy.name, { arity: copy.arity, profiles });
    this.originals.set(copy, op);
    this.copies.set(op, copy);
    return op;
  }

  private originalTerm(term: Term): Term {
    const { op, value, sort } = term;
    if (op.kind === "literal" && value !== undefined) return this.original.literal(this.originalSort(sort), value);
    if (op.kind === "symbol") {
      const args = term.args.map((arg) => this.originalTerm(arg));
      return apply(this.originalOperator(op), args);
    }
    let standIn = this.standIns.get(term);
    if (standIn === undefined) {
      standIn = variable(`${PREFIX}${++this.standInCount}`, this.originalSort(sort));
      this.pair(standIn, term);
    }
    return standIn;
  }
}
