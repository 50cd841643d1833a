import { decompose, fail, TermMap, type Constraint, type Context, type Operator, type Step } from "@eunify/core";
import type { Builtins } from "./builtins.js";

/** The built-ins that have no value for some arguments, by family. */
const PARTIAL: Readonly<Record<string, string>> = {
  INT: "tdiv tmod ediv emod pow powmod log2 bitRange signExtendBitRange",
  STRING: "ord chr substr string2int string2base base2string replace",
  BYTES: "get update substr replaceAt padLeft padRight decodeBytes",
  MAP: "lookup choice",
  SET: "choice",
  LIST: "get update updateAll make fill range",
};

export function isPartial({ attributes: { builtin } }: Operator): boolean {
  if (builtin === undefined) return false;
  const [family, name] = builtin.split(".");
  return Object.hasOwn(PARTIAL, family) && ` ${PARTIAL[family]} `.includes(` ${name} `);
}

/** Decides `defined(…)` for the built-ins. A call that is said to equal a value needs no such constraint. */
export function simplifyDefinedness(
  constraints: readonly Constraint[],
  context: Context,
  builtins: Builtins,
): Step | undefined {
  const isOwn = (each: Constraint): boolean => each.kind === "defined" && isPartial(each.term.op);
  if (!constraints.some(isOwn)) return undefined;
  const valued = new TermMap<true>();
  for (const each of constraints) if (each.kind === "equal" && each.right.concrete) valued.set(each.left, true);
  const kept: Constraint[] = [];
  for (const each of constraints) {
    const verdict =
      each.kind === "defined" && isOwn(each)
        ? (builtins.hasValue(each.term, context) ?? valued.get(each.term))
        : undefined;
    if (verdict === false) return fail("undefined", "no value");
    if (verdict === undefined) kept.push(each);
  }
  return kept.length === constraints.length ? undefined : decompose([], [], "has a value", kept);
}
