import type { Context } from "../context.js";
import type { Signature } from "../signature.js";
import { decompose } from "../step.js";
import type { Operator } from "../structure.js";
import type { Theory } from "../theory.js";
import { solveDirectly } from "./direct.js";
import { Algebra } from "./product.js";
import { solve } from "./solve.js";
import type { Power, PureSolver, Structure } from "./structure.js";

/** What the author of a theory of abelian groups supplies. */
export interface CancellingTheory extends Pick<Theory, "name" | "implies"> {
  /** Whether an operator is a product or an inverse of this theory. */
  owns(op: Operator): boolean;
  /** The structure that such an operator belongs to. It is asked once, and should throw if the declaration is wrong. */
  structure(op: Operator, signature: Signature): Structure;
  readonly solve: PureSolver;
}

/**
 * A whole theory, from its normal form and a solver for pure equations with constants. This adds all that other theories
 * bring in: foreign terms that have to be made equal or to collapse, cycles through them, functions, and sorted variables.
 */
export function cancelling(author: CancellingTheory): Theory {
  const structures = new WeakMap<Operator, Structure>();

  function structureOf(op: Operator, signature: Signature): Structure {
    let found = structures.get(op);
    if (found === undefined) {
      found = author.structure(op, signature);
      // A product keeps the inverse that it had at first, so that normal forms stay as they are.
      found = structures.get(found.product) ?? found;
      structures.set(op, found).set(found.product, found);
    }
    return found;
  }

  function algebraOf(op: Operator, context: Context): Algebra {
    const own = structureOf(op, context.signature);
    const owns = (other: Operator): boolean => author.owns(other) && structureOf(other, context.signature) === own;
    return new Algebra(own, owns, author.solve, context);
  }

  return {
    name: author.name,
    contract: 1,
    implies: (name, declaration) => author.implies?.(name, declaration) ?? [],
    claim: (op) => (author.owns(op) ? "cancelling" : undefined),

    normalize(op, args, context) {
      const algebra = algebraOf(op, context);
      const exponent = op === algebra.structure.product ? 1n : -1n;
      return algebra.multiply(args.map((arg): Power => [arg, exponent]));
    },

    step(left, right) {
      // Between two structures, the pair belongs to the one that has something to solve for.
      if (author.owns(right.op) && left.concrete && !right.concrete) return decompose([right], [left], "orient");
      return { kind: "defer" };
    },

    direct: { step: (left, right, view) => solveDirectly(left, right, structureOf(left.op, view.signature), view) },

    solve(op, equations, context) {
      const resolved = equations.map(({ left, right }) => ({
        left: context.resolve(left),
        right: context.resolve(right),
      }));
      return solve(resolved, algebraOf(op, context));
    },
  };
}
