import { isVariable, type Context, type Operator, type Term } from "@eunify/core";

const DEEPEST = 32;

/**
 * Whether `pattern` may match a term with this `head`. Where `&` has a unit, `f(X) & Y` matches terms with `&` or `f` at the top,
 * and `X & X` matches those of any operator that can have the sort of `X`.
 */
export function mayHaveHead(pattern: Term, head: Operator, written: Context, depth = 0): boolean {
  const { op, args } = pattern;
  if (isVariable(pattern)) {
    const { sorts } = written.signature;
    const hasAnySort = head.kind !== "symbol" || head.profiles.length === 0 || head.attributes.iterated !== undefined;
    return hasAnySort || head.profiles.some(({ range }) => sorts.overlap(range, pattern.sort));
  }
  if (op === head) return true;
  const nature = written.natureOf(pattern);
  if (nature === "free" || nature === "rigid") return false;
  if (nature !== "collapsing" || op.attributes.custom !== undefined || depth === DEEPEST) return true;
  const staying = args.filter((arg) => !written.mayVanish(op, arg));
  if (staying.length > 0) return staying.length === 1 && mayHaveHead(staying[0], head, written, depth + 1);
  return written.unitOf(op)?.op === head || args.some((arg) => mayHaveHead(arg, head, written, depth + 1));
}
