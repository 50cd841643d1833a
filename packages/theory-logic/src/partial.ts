import {
  decompose,
  fail,
  TermMap,
  type Constraint,
  type Context,
  type Operator,
  type Step,
  type Term,
} from "@eunify/core";
import { lacksMember } from "./collections.js";
import { integerOf } from "./literals.js";

const DIVIDING = /^INT\.[te](div|mod)$/;
const RAISING = /^INT\.(pow|shl|shr)$/;
const LOOKING_UP = /^(MAP\.lookup|LIST\.get)$/;
const CONVERTING = /^(INT\.log2|STRING\.(ord|chr|string2int|substr))$/;

/** Whether `op` is a built-in that has no value for some arguments. */
export function isPartial({ attributes: { builtin }, arity }: Operator): boolean {
  if (builtin === undefined) return false;
  return (
    CONVERTING.test(builtin) || (arity === 2 && [DIVIDING, RAISING, LOOKING_UP].some((kind) => kind.test(builtin)))
  );
}

/** Whether the call of a partial built-in, which evaluation has left as it is, has a value. */
function hasValue({ op, args }: Term, context: Context): boolean | undefined {
  const hook = op.attributes.builtin ?? "";
  if (LOOKING_UP.test(hook)) return lacksMember(hook, args, context) ? false : undefined;
  if (CONVERTING.test(hook)) {
    const kinds = hook.endsWith("substr") ? "string,bigint,bigint" : /log2|chr/.test(hook) ? "bigint" : "string";
    return args.map((arg) => arg.ground && typeof arg.value).join() === kinds ? false : undefined;
  }
  const second = integerOf(args[1]);
  return second === undefined ? undefined : DIVIDING.test(hook) ? second !== 0n : second >= 0n;
}

/** Decides `defined(…)` for the built-ins. A call that is said to equal a value needs no such constraint. */
export function simplifyDefinedness(constraints: readonly Constraint[], context: Context): Step | undefined {
  const isOwn = (each: Constraint): boolean => each.kind === "defined" && isPartial(each.term.op);
  if (!constraints.some(isOwn)) return undefined;
  const valued = new TermMap<true>();
  for (const each of constraints) if (each.kind === "equal" && each.right.concrete) valued.set(each.left, true);
  const kept: Constraint[] = [];
  for (const each of constraints) {
    const verdict =
      each.kind === "defined" && isOwn(each) ? (hasValue(each.term, context) ?? valued.get(each.term)) : undefined;
    if (verdict === false) return fail("undefined", "no value");
    if (verdict === undefined) kept.push(each);
  }
  return kept.length === constraints.length ? undefined : decompose([], [], "has a value", kept);
}
