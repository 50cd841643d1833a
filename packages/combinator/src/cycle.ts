import {
  branch,
  constrain,
  decompose,
  equal,
  fail,
  transform,
  type Alternative,
  type Step,
  type Term,
} from "@eunify/core";
import { guarded, Rank } from "./claims.js";
import { vanishesAt } from "./collapse.js";
import type { SearchContext } from "./context.js";

/** The way from a term down to one of its subterms, innermost step first. */
interface Edge {
  readonly parent: Term;
  readonly index: number;
  readonly outer: Edge | undefined;
}

/** Solves `variable = term`, where `term` is resolved and may have the variable inside. */
export function solveCycle(variable: Term, term: Term, context: SearchContext): Step {
  const regular = pathTo(variable, term, Rank.Collapsing, context);
  if (regular !== undefined) return shrink(regular, context, variable);
  if (pathTo(variable, term, Rank.Pattern, context) === undefined) return decompose([variable], [term], "bind");
  if (pathTo(variable, term, Rank.Cancelling, context) === undefined) {
    return constrain({ kind: "equal", left: variable, right: term }, "occurs under a function");
  }
  const { rank, theory } = context.claims.of(term.op);
  return rank === Rank.Cancelling
    ? guarded(theory, () => theory.step(term, variable, context))
    : purify(variable, term, context);
}

/** A path to `variable` through no operator that ranks above `highest`. */
function pathTo(variable: Term, root: Term, highest: Rank, context: SearchContext): Edge | undefined {
  const seen = new Set<Term>();
  const stack: [Term, Edge | undefined][] = [[root, undefined]];
  for (let next = stack.pop(); next !== undefined; next = stack.pop()) {
    const [parent, outer] = next;
    if (context.claims.of(parent.op).rank > highest) continue;
    context.tick(parent.args.length);
    for (const [index, arg] of parent.args.entries()) {
      if (arg === variable) return { parent, index, outer };
      if (arg.ground || arg.args.length === 0 || seen.has(arg)) continue;
      seen.add(arg);
      stack.push([arg, { parent, index, outer }]);
    }
  }
  return undefined;
}

/**
 * A normal form is larger than each argument, unless all the others are the unit or that argument is. So either
 * everything beside the path vanishes, or a term on it does. The second is a special case of the first unless the units
 * differ or are compound: `X = c(f(X, Y), Z)` has solutions if the unit of `f` is `c(a, b)`.
 */
function shrink(path: Edge, context: SearchContext, variable: Term): Step {
  const edges: Edge[] = [];
  for (let edge: Edge | undefined = path; edge !== undefined; edge = edge.outer) edges.push(edge);
  const units = edges.map(({ parent }) =>
    context.natureOf(parent) === "collapsing" ? context.unitOf(parent.op) : undefined,
  );
  const constantUnits = units.every((unit) => unit === undefined || unit.args.length === 0);
  if (constantUnits && units.includes(undefined)) return fail("occurs");

  const alternatives: Alternative[] = [];
  const flat = flatten(edges, units);
  if (flat !== undefined) alternatives.push(flat);
  const oneUnit = constantUnits && units.every((unit) => equal(unit as Term, units[0] as Term));
  if (flat === undefined || !oneUnit) {
    edges.forEach((edge, i) => {
      const unit = units[i];
      const child = edge.parent.args[edge.index];
      if (unit === undefined || !vanishesAt(edge.parent.op, edge.index) || !context.mayUnify(child, unit)) return;
      alternatives.push({ left: [child, variable], right: [unit, replace(edge, unit, context)] });
    });
  }
  return alternatives.length === 0 ? fail("occurs") : branch(alternatives, "cycle");
}

/** The pairs that make everything beside the path vanish, if it can. */
function flatten(edges: readonly Edge[], units: readonly (Term | undefined)[]): Alternative | undefined {
  const left: Term[] = [];
  const right: Term[] = [];
  for (const [level, { parent, index }] of edges.entries()) {
    const unit = units[level];
    if (unit === undefined) return undefined;
    for (const [i, arg] of parent.args.entries()) {
      if (i === index) continue;
      if (!vanishesAt(parent.op, i)) return undefined;
      left.push(arg);
      right.push(unit);
    }
  }
  return { left, right };
}

/** The whole term, with `subterm` at the end of the path. */
function replace(path: Edge, subterm: Term, context: SearchContext): Term {
  let term = subterm;
  for (let edge: Edge | undefined = path; edge !== undefined; edge = edge.outer) {
    term = context.build(edge.parent.op, edge.parent.args.with(edge.index, term));
  }
  return term;
}

/** Turns `X = g(X * Y)` into `X = g(V), V = g(V) * Y`, whose cycle has the cancelling operator on top. */
function purify(variable: Term, term: Term, context: SearchContext): Step {
  const left = [variable];
  const right = [term];
  [right[0]] = transform([term], {
    enter(subterm) {
      if (subterm.ground || subterm.args.length === 0) return subterm;
      if (context.claims.of(subterm.op).rank < Rank.Cancelling) return undefined;
      left.push(context.fresh(subterm.sort));
      right.push(subterm);
      return left[left.length - 1];
    },
    leave: (subterm, args) => context.rebuild(subterm, args),
  });
  // The variable is taken off the cycle, or it would be the one to be cut again.
  const unfolded = transform(right.slice(1), {
    enter: (subterm) =>
      subterm === variable ? right[0] : subterm.ground || subterm.args.length === 0 ? subterm : undefined,
    leave: (subterm, args) => context.rebuild(subterm, args),
  });
  return decompose(left, [right[0], ...unfolded], "purify");
}
