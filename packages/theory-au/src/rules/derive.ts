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

const MAX_NODES = 10_000;
const MAX_SYMBOLS = 1_000_000;

/**
 * The tree of all derivations from `equation`. The substitutions of its solved leaves are a complete set of unifiers.
 * Undefined where the rules do not apply: the equation is not over an associative operator with a unit, repeats a list
 * variable, has an element that is neither a variable nor a constant, or has a tree of more than 10,000 nodes.
 */
export function derive(signature: Signature, equation: Equation): Derivation | undefined {
  const problem = toListEquation(signature, equation);
  if (problem === undefined) return undefined;
  const most = Math.min(MAX_NODES, MAX_SYMBOLS / (problem.left.length + problem.right.length));
  // The paper's breadth-first search. Terms are built only once the tree is known to be small enough.
  const queue = [{ state: initial(problem), parent: -1 }];
  for (const [parent, { state }] of queue.entries()) {
    if (state.sides === undefined || failure(state.sides)) continue;
    for (const conclusion of transformations(state.sides, state.taken)) {
      if (queue.push({ state: advance(state, conclusion), parent }) > most) return undefined;
    }
  }
  const inner = new Set(queue.map(({ parent }) => parent));
  const children = queue.map((): Derivation[] => []);
  const nodes = queue.map(({ state }, i): Derivation => {
    const step = describe(problem.spelling, state);
    const failed = state.sides && failure(state.sides);
    if (failed) children[i].push({ ...step, rule: failed, equation: undefined, state: "failed", children: [] });
    return {
      ...step,
      state: failed || inner.has(i) ? "open" : state.sides ? "stuck" : "solved",
      children: children[i],
    };
  });
  queue.forEach(({ parent }, i) => parent >= 0 && children[parent].push(nodes[i]));
  return nodes[0];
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
