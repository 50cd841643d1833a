// How `s(s(s(X)))` is held in constant space: as a binary operator, applied to the literal 3 and to `X`.
import { EunifyError } from "../error.js";
import { LazySortTable } from "../operator.js";
import type { Signature } from "../signature.js";
import { ANY, isSubsort } from "../sort.js";
import type { Operator, Profile, Sort, Term } from "../structure.js";
import { apply } from "../term.js";

/**
 * Where the sort of a term depends on its count, as with even and odd numbers, the count's own sort tells which case holds.
 * A signature with such an operator has to declare these sorts, apart from all others.
 */
export const COUNT_SORTS: readonly string[] = /* @__PURE__ */ Array.from({ length: 24 }, (_, i) => `count ${i + 1}`);

/** Declares the operator that stands for any number of uses of a unary one with `profiles`. */
export function declareIterated(signature: Signature, name: string, profiles: readonly Profile[]): Operator {
  const { sorts } = signature;
  const table = new LazySortTable(sorts, profiles, 0);
  const once = (sort: Sort): Sort => table.after(sort).sort;
  const domain = profiles.length === 0 ? [] : sorts.all.filter((sort) => once(sort) !== ANY);
  // What one use makes of each sort, then two, and so on until that repeats.
  const powers = [domain.map(once)];
  let start: number;
  for (;;) {
    const next = powers[powers.length - 1].map(once);
    start = powers.findIndex((power) => power.every((sort, i) => sort === next[i]));
    if (start >= 0) break;
    if (powers.push(next) > COUNT_SORTS.length) {
      throw new EunifyError("limit", `the sorts of ${name} take more than ${COUNT_SORTS.length} uses to repeat`);
    }
  }
  const counts = powers.length === 1 ? [ANY] : powers.map((_, i) => sorts.get(COUNT_SORTS[i]));
  const all = powers.flatMap((power, k) =>
    domain.flatMap((sort, i): Profile[] => {
      const isImplied = domain.some((other, j) => j !== i && power[j] === power[i] && isSubsort(sort, other));
      return isImplied || power[i] === ANY ? [] : [{ domain: [counts[k], sort], range: power[i] }];
    }),
  );
  return signature.declare(name, { arity: 2, profiles: all, iterated: { counts, start } });
}

/** The literal for a count of 1 or more. */
export function countFor(signature: Signature, op: Operator, count: bigint): Term {
  const { counts, start } = op.attributes.iterated as NonNullable<Operator["attributes"]["iterated"]>;
  const index =
    count <= start ? Number(count) - 1 : start + Number((count - 1n - BigInt(start)) % BigInt(counts.length - start));
  return signature.literal(counts[index], count);
}

/** `count` uses of `op` on `term`, which is a normal form if `term` is. */
export function iterate(signature: Signature, op: Operator, count: bigint, term: Term): Term {
  const inner = term.op === op ? countOf(term) : undefined;
  if (count === 0n) return term;
  return apply(op, [countFor(signature, op, count + (inner ?? 0n)), inner === undefined ? term : term.args[1]]);
}

/** The count at the top of a term with an iterated head. Only the extension of a rule has a variable there. */
export function countOf({ args: [{ value }] }: Term): bigint | undefined {
  return typeof value === "bigint" ? value : undefined;
}
