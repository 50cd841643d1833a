import { apply, equal, EunifyError, isSubsort, type Context, type Operator, type Sort, type Term } from "@eunify/core";
import type { Semantics } from "@eunify/rewrite";
import type { Module } from "../module/module.js";
import { shown } from "../text/cursor.js";
import { FOLDS, gcd, OPERATIONS } from "./numbers.js";

/** The value of a call whose arguments are normal, or undefined if it has none. */
type Evaluation = (call: Term, context: Context) => Term | undefined;

/** The hooks of operators that build values, and so have nothing to evaluate. */
const CONSTRUCTORS = new Set([
  "SystemTrue",
  "SystemFalse",
  "SuccSymbol",
  "StringSymbol",
  "FloatSymbol",
  "QuotedIdentifierSymbol",
  "ObjectConstructorSymbol",
]);

/** The operators of a module that equations alone do not account for. One that is not evaluated here is an error to reach. */
export class Builtins {
  readonly conditional: NonNullable<Semantics["conditional"]>;
  /** By operator id, and null for one that is no built-in. A sort test is declared only when a term first has it. */
  private readonly evaluations: (Evaluation | null)[] = [];

  constructor(private readonly module: Module) {
    const { operators } = module.grammar;
    const branches = Array.from(operators, (syntax) => syntax?.special?.hook === "BranchSymbol");
    this.conditional = {
      is: ({ id }) => id < branches.length && branches[id],
      truthOf: (term) => module.values.truthOf(term),
    };
  }

  has({ id, kind }: Operator): boolean {
    const { evaluations } = this;
    if (kind !== "symbol") return false;
    while (evaluations.length <= id) {
      const syntax = this.module.grammar.operators.at(evaluations.length);
      evaluations.push((syntax && this.evaluationOf(syntax.op)) ?? null);
    }
    return evaluations[id] !== null;
  }

  /** For an operator that `has` was true of. */
  evaluate(call: Term, context: Context): Term | undefined {
    return this.evaluations[call.op.id]?.(call, context);
  }

  private evaluationOf(op: Operator): Evaluation | undefined {
    const { values, grammar } = this.module;
    const { special, strat, prefix } = grammar.operators[op.id];
    if (prefix.refusal !== undefined) return refusal(prefix.refusal);
    const name = shown(op.name.replaceAll("`", ""));
    if (special?.hook === "BranchSymbol") return undefined;
    if (strat !== undefined && !isEager(strat, op.attributes.iterated ? 1 : op.arity)) {
      return refusal(`reduce does not obey the attribute strat (${strat.join(" ")}) of ${name}`);
    }
    if (special === undefined || CONSTRUCTORS.has(special.hook)) return undefined;
    const { hook, args } = special;
    if (hook === "EqualitySymbol") {
      const wanted = !op.name.includes("/");
      // The sizes tell a long list from `nil` sooner than its hash does.
      return ({ args: [left, right] }) => values.truth((left.size === right.size && equal(left, right)) === wanted);
    }
    if (hook === "SortTestSymbol" && args[0] === "::") {
      const sort = grammar.sorts.find(args[1]) as Sort;
      return (call) => values.truth(isSubsort(call.args[0].sort, sort));
    }
    if (hook === "MinusSymbol") return (call) => this.negate(call);
    if (hook === "DivisionSymbol") return (call) => this.cancel(call);
    const fold = hook === "ACU_NumberOpSymbol" ? FOLDS.get(args[0]) : undefined;
    if (fold !== undefined) return (call, context) => this.fold(call, fold, context);
    const operation = /^(CUI_)?NumberOpSymbol$/.test(hook) ? OPERATIONS.get(args[0]) : undefined;
    if (operation === undefined) return refusal(`reduce does not evaluate the built-in function ${name}`);
    return (call) => {
      const numbers = call.args.map((arg) => values.integerOf(arg));
      if (numbers.includes(undefined)) return undefined;
      const value = operation(...(numbers as [bigint, bigint, bigint]));
      if (value === undefined) return undefined;
      return typeof value === "boolean" ? values.truth(value) : values.integer(value, call.args[0]);
    };
  }

  /** The numerals among the operands become one. */
  private fold(call: Term, combine: (a: bigint, b: bigint) => bigint, context: Context): Term | undefined {
    const { values } = this.module;
    const others: Term[] = [];
    let total: bigint | undefined;
    for (const arg of call.args) {
      const value = values.integerOf(arg);
      if (value === undefined) others.push(arg);
      else total = total === undefined ? value : combine(total, value);
    }
    const numeral = others.length + 1 < call.args.length ? values.integer(total as bigint, call) : undefined;
    return numeral && others.length > 0 ? context.written.build(call.op, [...others, numeral]) : numeral;
  }

  /** `- 3` is a numeral already. */
  private negate(call: Term): Term | undefined {
    const { values } = this.module;
    const value = values.integerOf(call.args[0]);
    return value === undefined || value > 0n ? undefined : values.integer(-value, call);
  }

  /** A fraction in lowest terms is a value. */
  private cancel(call: Term): Term | undefined {
    const { values } = this.module;
    const [above, below] = call.args.map((arg) => values.integerOf(arg));
    if (above === undefined || below === undefined || below <= 0n) return undefined;
    const common = gcd(above, below);
    if (common === below) return values.integer(above / common, call);
    const parts = [above, below].map((part) => values.integer(part / common, call) as Term);
    return common === 1n ? undefined : apply(call.op, parts);
  }
}

/** Whether a strategy evaluates every argument, and only then the term itself. */
function isEager(strat: readonly number[], arity: number): boolean {
  const top = strat.indexOf(0);
  const first = new Set(top < 0 ? strat : strat.slice(0, top));
  return Array.from({ length: arity }, (_, i) => i + 1).every((position) => first.has(position));
}

function refusal(message: string): Evaluation {
  return () => {
    throw new EunifyError("input", message);
  };
}
