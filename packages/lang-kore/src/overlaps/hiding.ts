import { apply, mapConstraint, type Constraint, type Operator, type Term, type Unifier } from "@eunify/core";
import { isDisjointness, type Inquiry } from "./inquiry.js";
import { configurationOf, type Pair, type Side } from "./side.js";

/** With more ways for earlier rules to apply than this, their conditions are not tried together. */
const MOST_WAYS = 16;

/** One match of an earlier rule, and what has to hold for it to apply. */
interface Way {
  readonly name: string;
  readonly conditions: readonly Constraint[];
}

/** The names of some of the `earlier` rules, if in every instance of an overlap one of those applies. */
export function hidingRules(
  sides: Pair<Side>,
  unifier: Unifier,
  earlier: readonly Side[],
  inquiry: Inquiry,
  ignoreConditions: boolean,
): string[] | undefined {
  if (earlier.length === 0) return undefined;
  const configuration = configurationOf(sides, unifier);
  if (configuration === undefined) return undefined;
  const follows = (wanted: readonly Constraint[]): boolean =>
    wanted.length === 0 || inquiry.decider?.implies(unifier.constraints, wanted).proved === true;
  const ways: Way[] = [];
  for (const { name, left, requires } of earlier) {
    for (const match of inquiry.solve({ equations: [{ left, right: configuration }], mode: "instance" })) {
      const open = match.constraints.filter((each) => !isDisjointness(each));
      const own = ignoreConditions ? [] : requires.map((each) => mapConstraint(each, (term) => match.apply(term)));
      const conditions = [...open, ...own].filter(
        (each) => each.kind !== "equal" || each.left.value !== true || each.right.value !== true,
      );
      if (follows(conditions)) return [name];
      ways.push({ name, conditions });
    }
  }
  const any = ways.length > 1 && ways.length <= MOST_WAYS ? disjunction(ways, inquiry) : undefined;
  return any !== undefined && follows([any]) ? [...new Set(ways.map(({ name }) => name))] : undefined;
}

/** That one of the ways is open, as one Boolean condition. */
function disjunction(ways: readonly Way[], { definition: { signature } }: Inquiry): Constraint | undefined {
  const [and, or] = ["BOOL.and", "BOOL.or"].map((hook) =>
    signature.operators.find((op) => op.attributes.builtin === hook && op.arity === 2),
  );
  const join = (op: Operator | undefined, terms: readonly (Term | undefined)[]): Term | undefined =>
    terms.reduce((a, b) => op && a && b && apply(op, [a, b]));
  const claim = (each: Constraint): Term | undefined =>
    each.kind === "equal" && each.right.value === true ? each.left : undefined;
  const left = join(
    or,
    ways.map(({ conditions }) => join(and, conditions.map(claim))),
  );
  return left && { kind: "equal", left, right: signature.literal(left.sort, true) };
}
