import { TermMap } from "../compare.js";
import type { Operator, Term } from "../structure.js";

/** A key among the operands `some` that `others` surely lack, as `b` is for `{b: T, ...R}` and `{a: int}`. */
export function missingKey(entry: Operator, some: readonly Term[], others: readonly Term[]): Term | undefined {
  const hasKnownKey = ({ op, args }: Term): boolean => op === entry && args[0].concrete;
  if (!some.some(hasKnownKey) || !others.every(hasKnownKey)) return undefined;
  const wanted = some.filter(hasKnownKey).map(({ args }) => args[0]);
  const found = new TermMap<boolean>();
  for (const key of wanted) found.set(key, false);
  for (const { args } of others) if (found.get(args[0]) === false) found.set(args[0], true);
  return wanted.find((key) => !found.get(key));
}
