import {
  ANY,
  apply,
  equal,
  EunifyError,
  isSubsort,
  isVariable,
  transform,
  variable,
  variablesOf,
  type Context,
  type Rule,
  type Sort,
  type Term,
} from "@eunify/core";
import { indexedVariable } from "@eunify/core/engine";
import { spread } from "@eunify/core/flat";

/** The variables of an extension have a fixed place in the order of terms. */
const AFTER_OTHERS = 2 ** 29;

/** The normal form of a term modulo the axioms alone. */
export function canonical(term: Term, { written }: Context): Term {
  return transform([term], {
    enter: (part) => (part.op.kind === "symbol" ? undefined : part),
    argumentsOf: spread,
    leave: (part, args) => written.build(part.op, args),
  })[0];
}

/**
 * The forms of a rule with a normal left side that let it apply inside a longer sum or list: `a + b = c` also rewrites
 * `a + b + d`, as `a + b + E = c + E`. The first is the rule itself, unless a unit makes that a case of another.
 */
export function extend(rule: Rule, { written }: Context): Rule[] {
  const { op } = rule.left;
  const { assoc, comm, unit } = op.attributes;
  checkHead(rule, written);
  if (op.attributes.iterated) {
    const count = variable();
    return [rule, { ...rule, left: apply(op, [count, rule.left]), right: apply(op, [count, rule.right]) }];
  }
  if (!assoc || written.natureOf(rule.left) === "free") return [rule];
  const [before, after] = [indexedVariable(ANY, AFTER_OTHERS), indexedVariable(ANY, AFTER_OTHERS + 1)];
  const within = (front: Term[], back: Term[]): Rule => ({
    ...rule,
    left: written.build(op, [...front, rule.left, ...back]),
    right: apply(op, [...front, rule.right, ...back]),
  });
  if (comm) return unit ? [within([], [after])] : [rule, within([], [after])];
  const both = within([before], [after]);
  return unit ? [both] : [rule, within([], [after]), within([before], []), both];
}

/** In a group, `a * b * E` equals every term, so a rule for `a * b` would apply everywhere and for ever. */
function checkHead({ left, variant }: Rule, written: Context): void {
  if (written.natureOf(left) !== "cancelling") return;
  const any = variable();
  if (!variant && left.op.arity === 2 && written.build(left.op, [any, any]) === any) return;
  const attributes = [...(left.op.attributes.custom?.keys() ?? [])].join(", ");
  const what = variant ? "a variant equation" : "a rule";
  throw new EunifyError(
    "input",
    `${left.op.name} [${attributes}] cannot be at the top of ${what}, as its operands can vanish`,
  );
}

/**
 * A sort such that the rule needs no extension in a sum of that sort, because a variable of its own takes whatever else is
 * there. `X * 0 = 0` is such a rule.
 */
export function collectorSort({ left, conditions = [] }: Rule, { written }: Context): Sort | undefined {
  const { op, args } = left;
  if (!op.attributes.comm || !op.attributes.assoc || op.attributes.custom || conditions.length > 0) return undefined;
  const isCollector = (arg: Term, index: number): boolean =>
    isVariable(arg) &&
    (arg.sort === ANY || written.pieceSort(op, arg.sort, false) === arg.sort) &&
    !variablesOf(args.toSpliced(index, 1)).some((other) => equal(other, arg));
  return args.find(isCollector)?.sort;
}

/** The rule with a normal left side, and the extensions that it needs to apply wherever it can. */
export function extensionsOf(given: Rule, context: Context): readonly Rule[] {
  const rule = { ...given, left: canonical(given.left, context) };
  const sort = collectorSort(rule, context);
  const { profiles } = rule.left.op;
  const takesAll =
    sort === ANY || (sort && profiles.length > 0 && profiles.every(({ range }) => isSubsort(range, sort)));
  return takesAll ? [rule] : extend(rule, context);
}
