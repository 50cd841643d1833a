import { ANY, equal, type Context, type Literal, type Term } from "@eunify/core";
import { decide } from "@eunify/rewrite";
import { primitives, type Primitive } from "./arithmetic.js";
import { queryCollection } from "./collections.js";
import { truthOf } from "./literals.js";

/** True for a built-in that asks whether its two arguments are equal, false for one that asks whether they differ. */
export function equalityTested({ op, args }: Term): boolean | undefined {
  const test = /^(?:KEQUAL|INT|STRING|BOOL)\.(eq|ne)$/.exec(args.length === 2 ? (op.attributes.builtin ?? "") : "");
  return test === null ? undefined : test[1] === "eq";
}

/** Evaluates the built-ins, also where only some arguments are known. */
export class Builtins {
  private table: ReadonlyMap<string, Primitive> | undefined = undefined;

  /** The value of a call with normal arguments, if its head is a built-in that can tell. */
  evaluate(call: Term, context: Context): Term | undefined {
    const hook = call.op.attributes.builtin;
    const value = hook === undefined ? undefined : this.valueOf(hook, call, context);
    if (value === undefined || typeof value === "object") return value;
    return context.signature.literal(call.op.profiles.at(0)?.range ?? ANY, value);
  }

  private valueOf(hook: string, call: Term, context: Context): Term | Literal | undefined {
    const { args } = call;
    const tested = equalityTested(call);
    if (tested !== undefined) {
      const same = decide(args[0], args[1], context);
      return same === undefined ? undefined : same === tested;
    }
    const primitive = (this.table ??= primitives()).get(hook);
    if (primitive === undefined) return connective(hook, args) ?? queryCollection(hook, args, context);
    if (primitive.takes.length !== args.length) return undefined;
    const fits = (arg: Term, i: number): boolean =>
      arg.op.kind === "literal" && typeof arg.value === (primitive.takes[i] === "i" ? "bigint" : "string");
    if (args.every(fits)) return primitive.compute(...(args.map((arg) => arg.value) as never[]));
    if (hook === "INT.neg") return operandOf(hook, args[0]);
    const comparison = /\.[lg]([te])$/.exec(hook);
    return comparison !== null && equal(args[0], args[1]) ? comparison[1] === "e" : undefined;
  }
}

function operandOf(hook: string, term: Term): Term | undefined {
  return term.op.attributes.builtin === hook && term.args.length === 1 ? term.args[0] : undefined;
}

function connective(hook: string, args: readonly Term[]): Term | boolean | undefined {
  const [a, b] = args.map(truthOf);
  switch (`${hook}/${args.length}`) {
    case "KEQUAL.ite/3":
      return a !== undefined ? args[a ? 1 : 2] : equal(args[1], args[2]) ? args[1] : undefined;
    case "BOOL.not/1":
      return a === undefined ? operandOf(hook, args[0]) : !a;
    case "BOOL.and/2":
    case "BOOL.andThen/2":
      return absorb(false, args[0], args[1]);
    case "BOOL.or/2":
    case "BOOL.orElse/2":
      return absorb(true, args[0], args[1]);
    case "BOOL.implies/2":
      return a === false || b === true ? true : a === true ? args[1] : undefined;
    case "BOOL.xor/2":
      if (a !== undefined && b !== undefined) return a !== b;
      return a === false ? args[1] : b === false ? args[0] : undefined;
    default:
      return undefined;
  }
}

/** Conjunction, whose absorbing value is false, or disjunction. */
function absorb(absorbing: boolean, left: Term, right: Term): Term | boolean | undefined {
  const [a, b] = [truthOf(left), truthOf(right)];
  if (a === absorbing || b === absorbing || negates(left, right) || negates(right, left)) return absorbing;
  return a !== undefined || equal(left, right) ? right : b !== undefined ? left : undefined;
}

function negates(negation: Term, term: Term): boolean {
  const operand = operandOf("BOOL.not", negation);
  return operand !== undefined && equal(operand, term);
}
