import { decompose, type Context, type Operator, type Signature, type Theory } from "@eunify/core";
import { findGroup, implied, isInverse, isProduct, type Group } from "./declaration.js";
import { solveDirectly } from "./direct.js";
import { Algebra, type Power } from "./product.js";
import { solve } from "./solve.js";

/** Abelian groups. `op * [group]` declares one, with the inverse `inv` and the identity 1. */
export function group(): Theory {
  const groups = new WeakMap<Operator, Group>();
  const isOwn = (op: Operator): boolean => isProduct(op) || isInverse(op);

  function groupOf(op: Operator, signature: Signature): Group {
    let found = groups.get(op);
    if (found === undefined) {
      found = findGroup(op, signature);
      // A product keeps the inverse that it had at first, so that normal forms stay as they are.
      found = groups.get(found.product) ?? found;
      groups.set(op, found).set(found.product, found);
    }
    return found;
  }

  function algebraOf(op: Operator, context: Context): Algebra {
    const own = groupOf(op, context.signature);
    return new Algebra(own, (other) => isOwn(other) && groupOf(other, context.signature) === own, context);
  }

  return {
    name: "group",
    contract: 1,
    implies: implied,
    claim: (op) => (isOwn(op) ? "cancelling" : undefined),

    normalize(op, args, context) {
      const exponent = isProduct(op) ? 1n : -1n;
      return algebraOf(op, context).multiply(args.map((arg): Power => [arg, exponent]));
    },

    step(left, right) {
      // Between two groups, the pair belongs to the one that has something to solve for.
      if (isOwn(right.op) && left.concrete && !right.concrete) return decompose([right], [left], "orient");
      return { kind: "defer" };
    },

    direct: { step: (left, right, view) => solveDirectly(left, right, groupOf(left.op, view.signature), view) },

    solve(op, equations, context) {
      const resolved = equations.map(({ left, right }) => {
        return { left: context.resolve(left), right: context.resolve(right) };
      });
      return solve(resolved, algebraOf(op, context));
    },
  };
}
