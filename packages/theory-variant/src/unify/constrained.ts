import {
  equal,
  EunifyError,
  TermMap,
  termsOf,
  transform,
  type Constraint,
  type Equation,
  type Term,
} from "@eunify/core";
import { shortCircuits } from "@eunify/core/engine";
import { pack, unpack, type Solved } from "../solved.js";
import { isCall, someSubterm, walk } from "../subterms.js";
import { zip, type Bindings, type Lazy, type Workspace } from "../workspace.js";
import { decompose, normalInstances, pairsOf, sidesOf } from "./decompose.js";
import { solvePure } from "./pure.js";

const MOST_ROUNDS = 500;

/**
 * Solves normal equations with calls and conditions. The other theories take every operator of ours for a constructor, and
 * would call `dec(X, k) != m` true. So calls and conditions are held back, and go to those theories only once they are inert.
 */
export function* solve(pairs: readonly Equation[], goal: Solved, space: Workspace, round = 0): Lazy<Solved> {
  if (round > Math.min(Math.max(space.context.bound, 10), MOST_ROUNDS)) return space.cutOff();
  const held = [...goal.constraints];
  const pure = space.hasCalls ? withoutCalls(pairs, held, space) : pairs;
  const start = { terms: goal.terms, constraints: held };
  for (const solved of solvePure({ pairs: pure, carried: pack(start) }, space, round === 0)) {
    if (solved === undefined) {
      yield;
      continue;
    }
    const { terms, constraints } = unpack(start, solved.terms);
    if (constraints.length + solved.constraints.length === 0) yield { terms, constraints };
    else yield* review({ terms, constraints: [...constraints, ...solved.constraints] }, space, round);
  }
}

/** The demands that the partial terms among `terms` be defined. Rewriting may drop such a term. */
export function definednessOf(terms: readonly Term[], { context }: Pick<Workspace, "context">): Constraint[] {
  const constraints: Constraint[] = [];
  transform(terms, {
    enter(term) {
      const { entry, builtin, function: isFunction } = term.op.attributes;
      if (context.natureOf(term) === "pattern") return term;
      if (entry || ((builtin !== undefined || !isFunction) && context.isDefined(term) !== true)) {
        constraints.push({ kind: "defined", term });
      }
      return undefined;
    },
    // Only the test of a conditional has to be defined.
    argumentsOf: (term) =>
      context.natureOf(term) === "conditional" || shortCircuits(term.op) ? term.args.slice(0, 1) : term.args,
    leave: (term) => term,
  });
  return constraints;
}

/** The demands that evaluation has added to those that are `known`: the value of a call may be a partial term. */
export function newDefinedness(terms: readonly Term[], known: readonly Constraint[], space: Workspace): Constraint[] {
  const seen = new TermMap<true>();
  for (const each of known) if (each.kind === "defined") seen.set(each.term, true);
  return definednessOf(terms, space).filter((each) => !seen.get(termsOf(each)[0]));
}

/** Each outermost call gives way to a variable, and the equation between the two goes to `held`. */
function withoutCalls(pairs: readonly Equation[], held: Constraint[], space: Workspace): Equation[] {
  const standIns = new TermMap<Term>();
  const sides = transform(sidesOf(pairs), {
    enter(term) {
      if (!isCall(term, space.context)) return term.concrete || term.args.length === 0 ? term : undefined;
      let standIn = standIns.get(term);
      if (standIn === undefined) {
        standIns.set(term, (standIn = space.fresh(term.sort)));
        held.push({ kind: "equal", left: term, right: standIn });
      }
      return standIn;
    },
    leave: (term, args) => (args === term.args ? term : space.written.build(term.op, args)),
  });
  return pairsOf(sides);
}

/** Looks at the constraints under a unifier. An equation whose calls have been evaluated is solved in another round. */
function* review(goal: Solved, space: Workspace, round: number): Lazy<Solved> {
  const isStuck = ({ left, right }: Equation): boolean => isCall(left, space.context) || isCall(right, space.context);
  const pairs = goal.constraints.flatMap((each) => (each.kind === "equal" ? [each] : []));
  const evaluated = sidesOf(pairs).filter((side) => !isCall(side, space.context));
  const held = goal.constraints.filter(({ kind }) => kind !== "equal");
  const others = { terms: goal.terms, constraints: [...held, ...newDefinedness(evaluated, held, space)] };
  const system = decompose({ pairs, carried: pack(others) }, space);
  if (system === undefined) return;
  const { terms, constraints } = unpack(others, system.carried);
  const stuck = system.pairs.filter(isStuck).map(({ left, right }): Constraint => ({ kind: "equal", left, right }));
  const next = { terms, constraints: [...stuck, ...constraints] };
  const ready = system.pairs.filter((pair) => !isStuck(pair));
  yield* ready.length > 0 ? solve(ready, next, space, round + 1) : finish(next, space);
}

/** Lets the other theories simplify the inert constraints, and keeps the rest as they are. */
function* finish({ terms, constraints }: Solved, space: Workspace): Lazy<Solved> {
  const inert: Constraint[] = [];
  const rest = { terms, constraints: [] as Constraint[] };
  for (const each of constraints) (isInert(each, space) ? inert : rest.constraints).push(each);
  const carried = pack(rest);
  const mentioned = inert.flatMap(termsOf);
  const variables = space.freeVariables(mentioned);
  const { deadline, signal, bound } = space.options;
  const problem = { signature: space.signature, ...space.pose([], inert, variables, mentioned) };
  const unifiers = space.base.solve(problem, { deadline, signal, bound, tidy: false });
  for (const unifier of unifiers) {
    const simplified = { terms: unifier.values, constraints: unifier.constraints };
    // The base gives copies of named variables, which have to become our own objects again.
    const own = new TermMap<Term>();
    walk(mentioned, (term) => (term.op.kind === "variable" && own.set(term, term), true));
    const renamed = space.replace(pack(simplified), (each) => {
      if (own.get(each) === undefined) own.set(each, space.fresh(each.sort));
      return own.get(each) as Term;
    });
    const answer = unpack(simplified, renamed);
    const bindings: Bindings = zip(variables, answer.terms);
    const result = unpack(rest, normalInstances(carried, bindings, space));
    if (result.constraints.some((each) => isFalse(each, space))) continue;
    yield { terms: result.terms, constraints: [...answer.constraints, ...result.constraints] };
  }
  const { status } = unifiers;
  if (status === "timeout" || status === "aborted") throw new EunifyError(status, "the search was stopped");
  if (status !== "complete") space.cutOff();
}

/** Whether a union is defined depends on its keys, and not on their values. */
function isInert(constraint: Constraint, space: Workspace): boolean {
  const entry = constraint.kind === "defined" ? constraint.term.op.attributes.entry : undefined;
  const terms = termsOf(constraint);
  const deciding = entry ? terms[0].args.map((arg) => (arg.op === entry ? arg.args[0] : arg)) : terms;
  return space.areInert(deciding) && !someSubterm(deciding, (term) => space.equations.mayReturnRedex(term));
}

function isFalse(constraint: Constraint, space: Workspace): boolean {
  if (constraint.kind === "defined") return space.context.isDefined(constraint.term) === false;
  return constraint.kind === "distinct" && equal(constraint.left, constraint.right);
}
