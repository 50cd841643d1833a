import { equal, isSubsort, isVariable, type Context, type Operator, type Term } from "@eunify/core";
import { countOf } from "@eunify/core/iterated";

const MOST_GRAPHS = 4000;

/** How an argument of a call relates to one of its caller. */
export const enum Change {
  Unknown,
  NoLarger,
  Smaller,
}

/** A call that a rule with the left side `left` makes, and the way to compare their arguments. */
export interface Call {
  readonly left: Term;
  readonly call: Term;
  readonly changeOf: (whole: Term, part: Term) => Change;
}

/** A call on the right side of a rule, or a chain of them. */
interface Graph {
  readonly from: Operator;
  readonly to: Operator;
  readonly changes: readonly (readonly Change[])[];
}

/**
 * The size-change principle of Lee, Jones and Ben-Amram: whether in every endless chain of these calls some argument would be
 * made smaller for ever. No head may be associative.
 */
export function descends(calls: readonly Call[], context: Context): boolean {
  const basic = calls.flatMap(({ left, call, changeOf }) => {
    // The arguments of a commutative call may be matched either way round.
    const orders = call.op.attributes.comm ? [call.args, call.args.toReversed()] : [call.args];
    return orders.map((args): Graph => {
      const changes = left.args.map((whole) => args.map((part) => changeOf(whole, part)));
      return { from: left.op, to: call.op, changes };
    });
  });
  const keyOf = ({ from, to, changes }: Graph): string => `${from.id} ${to.id} ${changes.join()}`;
  const closure = new Map(basic.map((graph) => [keyOf(graph), graph]));
  for (const graph of closure.values()) {
    context.tick(basic.length);
    if (closure.size > MOST_GRAPHS) return false;
    const isSteady = graph.from === graph.to && keyOf(compose(graph, graph)) === keyOf(graph);
    if (isSteady && !graph.changes.some((row, i) => row[i] === Change.Smaller)) return false;
    for (const next of basic) {
      const longer = next.from === graph.to ? compose(graph, next) : undefined;
      if (longer !== undefined && !closure.has(keyOf(longer))) closure.set(keyOf(longer), longer);
    }
  }
  return true;
}

function compose(first: Graph, second: Graph): Graph {
  const through = (row: readonly Change[], k: number): Change =>
    row.reduce<Change>(
      (best, change, j) => (change && second.changes[j][k] ? Math.max(best, change, second.changes[j][k]) : best),
      Change.Unknown,
    );
  const changes = first.changes.map((row) => Array.from({ length: second.to.arity }, (_, k) => through(row, k)));
  return { from: first.from, to: second.to, changes };
}

/** The `units` are constants that no rule rewrites, and count as smaller than any other term. */
export function changeInShape(whole: Term, part: Term, units: readonly Term[]): Change {
  if (equal(whole, part)) return Change.NoLarger;
  if (isInside(whole, part)) return Change.Smaller;
  if (!units.some((unit) => equal(unit, part))) return Change.Unknown;
  const mayBe = (unit: Term): boolean =>
    isVariable(whole)
      ? isSubsort(unit.sort, whole.sort)
      : equal(unit, whole) || whole.op.attributes.custom !== undefined;
  return units.some(mayBe) ? Change.NoLarger : Change.Smaller;
}

/** Whether `part` is a proper subterm of `whole`, modulo the axioms. */
function isInside(whole: Term, part: Term): boolean {
  const { op, args } = whole;
  // `a | X` may be all of `X`, if `|` is idempotent.
  if (op.attributes.custom !== undefined) return false;
  if (op === part.op && op.attributes.iterated && equal(args[1], part.args[1])) {
    return (countOf(whole) as bigint) > (countOf(part) as bigint);
  }
  if (op === part.op && op.attributes.assoc && part.args.length < args.length) {
    const rest = [...args];
    const takes = (arg: Term): boolean => {
      const at = rest.findIndex((each) => equal(each, arg));
      return at >= 0 && rest.splice(at, 1).length > 0;
    };
    const startsAt = (from: number): boolean =>
      part.args.every((arg, i) => from + i < args.length && equal(arg, args[from + i]));
    if (op.attributes.comm ? part.args.every(takes) : args.some((_, from) => startsAt(from))) return true;
  }
  return args.some((arg) => equal(arg, part) || isInside(arg, part));
}
