import { equal, TermMap, type Equation, type Signature, type Substitution } from "@eunify/core";
import { advance, describe, initial, type DerivationStep } from "./derive.js";
import { normalise, sameExpression, sameItem, toListEquation, type Item } from "./expressions.js";
import { isSubtype, transformations, type RuleName, type Sides } from "./rules.js";

/**
 * The paper's Select: the path in the tree of `derive`, without the root, to a solved leaf whose substitution is at
 * least as general as `unifier`. Undefined where the rules do not apply, or if `unifier` does not solve the equation.
 */
export function select(signature: Signature, equation: Equation, unifier: Substitution): DerivationStep[] | undefined {
  const problem = toListEquation(signature, equation);
  if (problem === undefined) return undefined;
  const { spelling } = problem;
  const [left, right] = [equation.left, equation.right].map((side) => normalise(spelling.op, unifier.apply(side)));
  if (left.length !== right.length || left.some((term, i) => !equal(term, right[i]))) return undefined;

  // The paper expands each list variable to as many symbols as its value has. Only that number is ever looked at.
  const remainders = new TermMap<number>();
  const lengthOf = ({ kind, term }: Item): number =>
    kind === "list" ? (remainders.get(term) ?? normalise(spelling.op, unifier.apply(term)).length) : 1;

  const path: DerivationStep[] = [];
  for (let state = initial(problem); state.sides !== undefined;) {
    const rule = choose(state.sides, lengthOf);
    const conclusion = transformations(state.sides, state.taken).find((each) => each.rule === rule);
    if (conclusion === undefined) return undefined;
    if (conclusion.binding && (rule === "Subst3" || rule === "Decomp2" || rule === "Decomp2'")) {
      const [whole, [prefix, rest]] = conclusion.binding;
      remainders.set(rest.term, lengthOf(whole) - lengthOf(prefix));
    }
    state = advance(state, conclusion);
    path.push(describe(spelling, state));
  }
  return path;
}

/** The case analysis of section 4. */
function choose([left, right]: Sides, lengthOf: (item: Item) => number): RuleName {
  const [s, t] = [left.at(0), right.at(0)];
  if (s === undefined) return t === undefined ? "Remove" : "Orient4";
  if (t === undefined) return left.length === 1 ? "Subst1" : "Subst2";
  if (sameItem(s, t)) return s.kind !== "constant" && sameExpression(left, right) ? "Remove" : "Decomp3";
  if (s.kind === "constant") return "Orient1";
  if (s.kind === "atom") {
    if (!isSubtype(t, s)) return "Orient3";
    return left.length > 1 ? "Decomp1'" : right.length > 1 ? "Decomp4" : "Subst1";
  }
  if (left.length === 1) return "Subst1";
  const [m, n] = [lengthOf(s), lengthOf(t)];
  if (m === n) return "Decomp1";
  if (m === 0) return "Subst2";
  if (m < n) return "Decomp2'";
  return t.kind === "list" ? "Decomp2" : "Subst3";
}
