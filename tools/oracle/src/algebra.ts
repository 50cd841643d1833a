import { Sorts } from "./sorts.js";
import { apply, arityOf, KIND, label, type Module, type Operator, type Term } from "./syntax.js";

/** A term in normal form: flat, sorted, without vanishing units. Values that are equal modulo the axioms are `===`. */
export interface Value {
  readonly id: number;
  /** Undefined for a variable. */
  readonly op: Operator | undefined;
  readonly args: readonly Value[];
  readonly sort: string;
  readonly ground: boolean;
  readonly term: Term;
}

/** The terms of one module, modulo its axioms. */
export class Algebra {
  readonly sorts: Sorts;
  private readonly values = new Map<string, Value>();
  private readonly units = new Map<Operator, Value>();

  constructor(private readonly module: Module) {
    this.sorts = new Sorts(module);
    for (const op of module.operators) if (op.unit !== undefined) this.units.set(op, this.evaluate(op.unit));
  }

  evaluate(term: Term): Value {
    if (term.kind === "variable") {
      if (!this.sorts.all.includes(term.sort)) throw new Error(`the module has no sort ${term.sort}`);
      return this.intern(label(term), () => ({ op: undefined, args: [], sort: term.sort, ground: false, term }));
    }
    const op = this.module.operators.find(({ name }) => name === term.op);
    const count = term.args.length;
    if (op === undefined || (op.assoc ? count < 2 : count !== arityOf(op))) {
      throw new Error(`the module has no operator ${term.op} of ${count} arguments`);
    }
    const args = term.args.map((arg) => this.evaluate(arg));
    return this.build(op, args);
  }

  unitOf(op: Operator): Value | undefined {
    return this.units.get(op);
  }

  /** A value as a product under the associative `op`. */
  factors(op: Operator, value: Value): readonly Value[] {
    if (value.op === op) return value.args;
    return value === this.unitOf(op) ? [] : [value];
  }

  /** An associative operator takes any number of arguments here: none, if it has a unit. */
  build(op: Operator, given: readonly Value[]): Value {
    const unit = this.unitOf(op);
    const args = op.assoc ? given.flatMap((arg) => this.factors(op, arg)) : [...given];
    if (op.assoc && args.length < 2) return args.at(0) ?? unit ?? args[0];
    if (unit !== undefined && args[0] === unit && op.side !== "right") return args[1];
    if (unit !== undefined && args[1] === unit && op.side !== "left") return args[0];
    if (op.comm) args.sort((a, b) => a.id - b.id);
    return this.intern(`${op.name}(${args.map(({ id }) => id).join()}`, () => {
      const sorts = args.map(({ sort }) => sort);
      const result = (...of: string[]): string => this.sorts.result(op, of) ?? KIND;
      const sort = op.assoc ? sorts.reduce((left, right) => result(left, right)) : result(...sorts);
      const terms = args.map(({ term }) => term);
      return { op, args, sort, ground: args.every(({ ground }) => ground), term: apply(op.name, terms) };
    });
  }

  private intern(key: string, make: () => Omit<Value, "id">): Value {
    let value = this.values.get(key);
    if (value === undefined) this.values.set(key, (value = { id: this.values.size, ...make() }));
    return value;
  }
}
