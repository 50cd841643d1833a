import { Substitution, type Equation, type Signature } from "@eunify/core";
import {
  sameItem,
  toListEquation,
  toTerm,
  type Expression,
  type Item,
  type ListEquation,
  type Spelling,
} from "./expressions.js";
import { failure, transformations, type Conclusion, type RuleName, type Sides } from "./rules.js";

/** A unification problem in the paper's sense, and the rule that led to it. */
export interface DerivationStep {
  /** Undefined at the root. */
  readonly rule: RuleName | undefined;
  /** What is left to solve, normalised. Undefined once the problem is solved or has failed. */
  readonly equation: Equation | undefined;
  /** The bindings so far of the problem's own variables. Fresh variables have primed names. */
  readonly substitution: Substitution;
}

/** A node of the derivation tree. */
export interface Derivation extends DerivationStep {
  /** Only an `open` node has children. No rule applies to a `stuck` one, and it has no unifier. */
  readonly state: "open" | "solved" | "failed" | "stuck";
  readonly children: readonly Derivation[];
}

/** A unification problem as the rules see it. */
export interface State {
  readonly rule: RuleName | undefined;
  readonly sides: Sides | undefined;
  readonly bindings: readonly (readonly [variable: Item, value: Expression])[];
  /** The names of the problem's variables. */
  readonly own: ReadonlySet<unknown>;
  /** Those, and the names of the fresh variables on the way here. */
  readonly taken: ReadonlySet<unknown>;
}

const MAX_NODES = 20_000;
const MAX_SYMBOLS = 2_000_000;

/**
 * The tree of all derivations from `equation`. The substitutions of its solved leaves are a complete set of unifiers.
 * Undefined where the rules do not apply: the equation is not over an associative operator with a unit, repeats a list
 * variable, has an element that is neither a variable nor a constant, or has a tree of more than 20,000 nodes.
 */
export function derive(signature: Signature, equation: Equation): Derivation | undefined {
  const problem = toListEquation(signature, equation);
  if (problem === undefined) return undefined;
  const roots: Derivation[] = [];
  const queue = [{ state: initial(problem), siblings: roots }];
  let symbols = 0;
  for (const { state, siblings } of queue) {
    const step = describe(problem.spelling, state);
    const failed = state.sides && failure(state.sides);
    const conclusions = state.sides && !failed ? transformations(state.sides, state.taken) : [];
    const children: Derivation[] = [];
    if (failed) children.push({ ...step, rule: failed, equation: undefined, state: "failed", children: [] });
    for (const conclusion of conclusions) queue.push({ state: advance(state, conclusion), siblings: children });
    const open = failed !== undefined || conclusions.length > 0;
    siblings.push({ ...step, state: open ? "open" : state.sides ? "stuck" : "solved", children });
    symbols += problem.left.length + problem.right.length;
    if (queue.length > MAX_NODES || symbols > MAX_SYMBOLS) return undefined;
  }
  return roots[0];
}

export function initial({ left, right }: ListEquation): State {
  const variables = [...left, ...right].filter(({ kind }) => kind !== "constant");
  const own = new Set(variables.map(nameOf));
  return { rule: undefined, sides: [left, right], bindings: [], own, taken: own };
}

export function advance(state: State, { rule, sides, binding }: Conclusion): State {
  if (binding === undefined) return { ...state, rule, sides };
  const [variable, value] = binding;
  const substitute = (expression: Expression): Expression =>
    expression.flatMap((item) => (sameItem(item, variable) ? value : [item]));
  const earlier = state.bindings.map(([bound, old]) => [bound, substitute(old)] as const);
  const fresh = value.filter((item) => item.kind === "list" && !state.taken.has(nameOf(item)));
  return {
    rule,
    sides: sides && [substitute(sides[0]), substitute(sides[1])],
    bindings: state.own.has(nameOf(variable)) ? [...earlier, binding] : earlier,
    own: state.own,
    taken: fresh.length === 0 ? state.taken : new Set([...state.taken, ...fresh.map(nameOf)]),
  };
}

export function describe(spelling: Spelling, { rule, sides, bindings }: State): DerivationStep {
  return {
    rule,
    equation: sides && { left: toTerm(spelling, sides[0]), right: toTerm(spelling, sides[1]) },
    substitution: new Substitution(
      bindings.map(([{ term }]) => term),
      bindings.map(([{ kind }, value]) => (kind === "list" ? toTerm(spelling, value) : value[0].term)),
    ),
  };
}

/** A nameless variable stands for itself. */
function nameOf({ term }: Item): unknown {
  return term.value ?? term;
}
