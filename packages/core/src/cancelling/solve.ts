import { equal } from "../compare.js";
import type { Constraint, Equation } from "../constraint.js";
import type { Context, Nature } from "../context.js";
import { isSubsort } from "../sort.js";
import { decompose, fail, type Alternative, type Step } from "../step.js";
import type { Term } from "../structure.js";
import { Substitution } from "../substitution.js";
import { isVariable } from "../term.js";
import { transform, variablesOf } from "../traverse.js";
import type { Algebra } from "./product.js";
import type { Column } from "./pure.js";
import type { Power } from "./structure.js";
import { System, type Obstacle } from "./system.js";

/** A guess about one atom: under the pairs, it equals `becomes`. */
interface Guess extends Alternative {
  readonly atom: Term;
  readonly becomes: Term;
}

/** Solves resolved equations jointly. There is one unifier, unless atoms have to be made equal or to collapse. */
export function solve(equations: readonly Equation[], algebra: Algebra): Step {
  const rows = equations.map(({ left, right }) =>
    algebra.factorize([
      [left, 1n],
      [right, -1n],
    ]),
  );
  let system = new System(algebra, rows);
  let result = system.solve();
  const pure = "kind" in result && result.kind === "misplaced" ? system.purify() : undefined;
  if (pure !== undefined) result = (system = pure).solve();
  if (!("kind" in result)) return decompose(result.left, result.right, "cancel");

  const { context } = algebra;
  const natures = naturesBehind(result, system);
  if (natures.has("function") || natures.has("conditional")) {
    const constraints = equations.map(({ left, right }): Constraint => ({ kind: "equal", left, right }));
    return decompose([], [], "function", constraints);
  }
  // A term of another cancelling theory may turn into any product.
  if (natures.has("cancelling")) context.cutOff();
  const guesses = guessesFor(result, system);
  if (guesses.length === 0) return fail(result.kind === "indivisible" ? "clash" : reasonFor(result, algebra), "cancel");
  return { kind: "branch", alternatives: alternatives(guesses, system), rule: "identify" };
}

function reasonFor({ atoms }: Obstacle, { structure }: Algebra): "occurs" | "sort" {
  return atoms.every(({ term }) => isSubsort(term.sort, structure.sort)) ? "occurs" : "sort";
}

/** The natures of the heads that might remove the obstacle: those of atoms, and those inside the atoms of a cycle. */
function naturesBehind(obstacle: Obstacle, { atoms, algebra }: System): Set<Nature> {
  const natures = new Set<Nature>();
  const note = (term: Term): Term | undefined => {
    if (term.concrete) return term;
    if (!algebra.owns(term.op)) natures.add(algebra.context.natureOf(term));
    return undefined;
  };
  for (const { term } of atoms) note(term);
  const cyclic = obstacle.kind === "misplaced" ? obstacle.atoms.map(({ term }) => term) : [];
  transform(cyclic, { enter: note });
  return natures;
}

/** Every solution makes one of these guesses true. */
function guessesFor(obstacle: Obstacle, system: System): Guess[] {
  const { context, identity } = system.algebra;
  const guesses = system.atoms.flatMap(({ term }) => collapses(term, context));
  const [suspects, partners] =
    obstacle.kind === "indivisible" ? focus(obstacle, system) : [obstacle.atoms, system.atoms];
  const done = new Set<Term>();
  for (const { term: atom } of suspects) {
    done.add(atom);
    context.tick(partners.length);
    for (const becomes of [identity, ...partners.map(({ term }) => term)]) {
      if (done.has(becomes) || !context.mayUnify(atom, becomes)) continue;
      guesses.push({ atom, becomes, left: [atom], right: [becomes] });
    }
    if (obstacle.kind === "misplaced" || isVariable(atom))
      for (const guess of lowerings(atom, system.algebra)) guesses.push(guess);
  }
  // A variable between the structure's sort and `Any` is an atom only as long as it is not a product.
  for (const { term } of system.atoms) {
    if (done.has(term) || !isVariable(term) || !isSubsort(system.algebra.structure.sort, term.sort)) continue;
    for (const guess of lowerings(term, system.algebra)) guesses.push(guess);
  }
  return guesses;
}

/** One atom that the unknowns cannot cancel, and the others of which one has to help. */
function focus({ atoms }: Obstacle, { unknowns, algebra }: System): [Column[], readonly Column[]] {
  const atom = atoms.find(({ term }) => term.concrete) ?? atoms[0];
  for (const [row, exponent] of atom.exponents) {
    if (unknowns.some(({ exponents }) => exponents.has(row))) continue;
    const helps = (other: bigint): boolean => (algebra.structure.modulus ? other !== 0n : other * exponent < 0n);
    return [[atom], atoms.filter(({ exponents }) => helps(exponents.get(row) ?? 0n))];
  }
  return [[atom], atoms];
}

/** The ways for an atom to equal one of its arguments, the others being its operator's unit. */
function collapses(atom: Term, context: Context): Guess[] {
  const { op, args } = atom;
  const unit = context.natureOf(atom) === "collapsing" && !atom.concrete ? context.unitOf(op) : undefined;
  if (unit === undefined) return [];
  const solid = args.filter((arg) => !context.mayVanish(op, arg));
  const lost = op.attributes.comm ? undefined : op.attributes.unitSide;
  return args.flatMap((becomes, i) => {
    if (solid.some((arg) => arg !== becomes) || solid.length > 1 || lost === (i === 0 ? "left" : "right")) return [];
    context.tick(args.length);
    const left = args.toSpliced(i, 1);
    return { atom, becomes, left, right: left.map(() => unit) };
  });
}

/** The ways for an atom to get the sort of the structure. The search would settle that last, too late to cancel it. */
function lowerings(atom: Term, { context, structure }: Algebra): Guess[] {
  if (isSubsort(atom.sort, structure.sort) || atom.concrete) return [];
  const left = variablesOf([atom]);
  const lowered = context.fresh(structure.sort);
  const ways = context.solveApart({ equations: [{ left: lowered, right: atom }], variables: [lowered, ...left] });
  const guesses = [...ways].flatMap(({ values, constraints }): Guess[] => {
    if (constraints.length > 0 || !isSubsort(values[0].sort, structure.sort)) {
      context.cutOff();
      return [];
    }
    const outside = variablesOf(values);
    const renaming = new Substitution(
      outside,
      outside.map(({ sort }) => context.fresh(sort)),
    );
    const [becomes, ...right] = transform(values, {
      enter: (term) => (term.ground ? term : renaming.get(term)),
      leave: (term, args) => (args.length === 0 ? term : context.build(term.op, args)),
    });
    return [{ atom, becomes, left: [...left, atom], right: [...right, becomes] }];
  });
  if (ways.status !== "complete") context.cutOff();
  return guesses;
}

/** Each guess, with the system in which it is carried out: that has one atom less, whatever becomes of the pairs. */
function* alternatives(guesses: readonly Guess[], { rows, algebra }: System): Generator<Alternative> {
  for (const { atom, becomes, left, right } of guesses) {
    const products = rows.map((row) => algebra.multiply(row.map(([t, n]): Power => [equal(t, atom) ? becomes : t, n])));
    yield { left: [...left, ...products], right: [...right, ...products.map(() => algebra.identity)] };
  }
}
