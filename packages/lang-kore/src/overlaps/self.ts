import { equal, transform, variablesOf, type Term, type Unifier } from "@eunify/core";
import type { Inquiry } from "./inquiry.js";
import type { Pair, Side } from "./side.js";

/** Whether a left side may match one configuration in two ways: it has a collection with a variable, or `#Or`. */
export function isAmbiguous(left: Term): boolean {
  let found = false;
  transform([left], {
    enter({ op: { attributes }, ground }) {
      found ||= !ground && (attributes.assoc === true || attributes.builtin === "PATTERN.or");
      return found || ground ? left : undefined;
    },
    leave: (term) => term,
  });
  return found;
}

/** A filter for the unifiers of a rule with its own copy. It passes those where the two matches differ, but no mirror images. */
export function distinctMatches(sides: Pair<Side>, inquiry: Inquiry): (unifier: Unifier) => boolean {
  const [first, second] = sides.map(({ left }) => variablesOf([left]));
  const passed: (readonly Term[])[] = [];
  return (unifier) => {
    const [one, other] = [unifier.applyAll(first), unifier.applyAll(second)];
    if (isOneMatch(one, other, unifier, inquiry)) return false;
    const mirror = [...other, ...one];
    const covers = (general: readonly Term[]): boolean =>
      inquiry.solve({ equations: general.map((left, i) => ({ left, right: mirror[i] })), mode: "instance" }).take() !==
      undefined;
    if (passed.some(covers)) return false;
    passed.push([...one, ...other]);
    return true;
  };
}

/** K matches a call in a left side as it is written, so `f(X#1) = f(X#2)` makes the two variables one. */
function isOneMatch(one: readonly Term[], other: readonly Term[], { constraints }: Unifier, inquiry: Inquiry): boolean {
  const equations = constraints.flatMap((each) => {
    const isCall =
      each.kind === "equal" && each.left.op === each.right.op && each.left.op.attributes.builtin === undefined;
    const sentence = isCall ? inquiry.definition.vocabulary.instanceOf(each.left.op)?.sentence : undefined;
    return isCall && sentence?.attributes.has("anywhere")
      ? each.left.args.map((left, i) => ({ left, right: each.right.args[i] }))
      : [];
  });
  const agree = (apply: (term: Term) => Term): boolean =>
    one.every((term, i) => equal(inquiry.normalize(apply(term)), inquiry.normalize(apply(other[i]))));
  if (equations.length === 0) return agree((term) => term);
  return [...inquiry.solve({ equations })].every((each) => agree((term) => each.apply(term)));
}
