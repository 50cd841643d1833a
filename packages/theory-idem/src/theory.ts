import {
  constrain,
  decompose,
  discharge,
  equal,
  fail,
  isSubsort,
  isVariable,
  variablesOf,
  type Context,
  type Operator,
  type Step,
  type Term,
  type Theory,
} from "@eunify/core";
import { stepBinary } from "./binary.js";
import { checkDeclaration, isIdempotent } from "./declaration.js";
import { growthsIn, isOpenCall } from "./foreign.js";
import { lower } from "./lower.js";
import { compileBinary, compileUnion } from "./match.js";
import { membersOf, normalize } from "./normal-form.js";
import { unite } from "./union.js";

/** Idempotent operators: `idem` alone, with `comm`, or with `assoc` and `comm`; each with or without a unit. */
export function idem(): Theory {
  const checked = new WeakSet<Operator>();
  return {
    name: "idem",
    contract: 1,
    fallback: true,
    claim: (op) => (isIdempotent(op) ? "cancelling" : undefined),

    normalize(op, args, context) {
      // Only now is it certain that no plugin has taken the operator, and given `idem` a meaning of its own.
      if (!checked.has(op)) checkDeclaration(op, context);
      checked.add(op);
      return normalize(op, args, context);
    },

    matcher: (pattern, register, compiler) =>
      (pattern.op.attributes.assoc ? compileUnion : compileBinary)(pattern, register, compiler),

    step(first, second, context) {
      const { op } = first;
      const [left, right] = [context.resolve(first), context.resolve(second)];
      if (left.op !== op) return decompose([left], [right], "collapse");
      if (equal(left, right)) return discharge();
      if (left.concrete && right.concrete) return fail("clash");
      if (isOthers(left, right, context)) return decompose([right], [left], "orient");
      if (isVariable(right) && !growthsIn(left, false, context).has(right)) {
        if (isSubsort(left.sort, right.sort)) return decompose([right], [left], "bind");
        if (context.maySpread(op, right)) return lower(left, right, context);
      }
      const members = op.attributes.assoc ? [...left.args, ...membersOf(op, right, undefined)] : [right];
      if (members.some((member) => isOpenCall(op, member, context))) {
        return constrain({ kind: "equal", left, right }, "function");
      }
      return op.attributes.assoc ? { kind: "defer" } : stepBinary(left, right, context);
    },

    solve(op, [equation, ...remaining], context): Step {
      const [left, right] = [context.resolve(equation.left), context.resolve(equation.right)];
      return { kind: "branch", ...unite(op, left, right, context), remaining, rule: "unite" };
    },
  };
}

/** Whether the pair is better left to the theory of `right`, which alone has something to solve for. */
function isOthers(left: Term, right: Term, context: Context): boolean {
  if (right.op === left.op || context.natureOf(right) !== "cancelling") return false;
  return variablesOf([left]).length === 0 && variablesOf([right]).length > 0;
}
