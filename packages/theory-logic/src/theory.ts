import { apply, fail, type Nature, type Operator, type Theory } from "@eunify/core";
import { Evaluator } from "./evaluate.js";
import { isPartial, simplifyDefinedness } from "./partial.js";
import { isConnective, PatternFinder } from "./patterns.js";
import { Refuter } from "./refuter.js";
import { applyOwnSimplifier, simplifyConstraints, type Simplifier } from "./simplify.js";
import { stepCall, stepPattern } from "./step.js";

export interface LogicOptions {
  /**
   * How many equations one call may use; a large call counts for more. A call that needs more stays as it is, and so
   * ends in a constraint. Default 20,000.
   */
  readonly steps?: number;
  /**
   * A simplifier of your own, such as an SMT solver. It gets the constraints that the built-in one leaves, and gives
   * false if they cannot hold, or else equivalent ones. It must leave its own result as it is. If it takes long,
   * it should poll `stop.signal`.
   */
  readonly simplify?: Simplifier;
}

const DEFAULT_STEPS = 20_000;

/** Functions, conditions, aliases and the patterns top, bottom, and, or. What cannot be decided becomes a constraint. */
export function logic(options: LogicOptions = {}): Theory {
  const { steps = DEFAULT_STEPS, simplify } = options;
  const evaluator = new Evaluator(steps);
  const patterns = new PatternFinder();
  const refuter = new Refuter();
  return {
    name: "logic",
    contract: 1,
    claim: natureOf,
    partial: isPartial,
    normalize(op, args, context) {
      const call = apply(op, args);
      // A pattern is no value: `forget(a & b)` has none. The call waits until the search has put values in its place.
      const needed = op.attributes.alias ? [] : op.attributes.builtin === "KEQUAL.ite" ? args.slice(0, 1) : args;
      return isConnective(op) || patterns.isIn(needed) ? call : evaluator.valueOf(call, context);
    },
    step(left, right, context) {
      return (context.natureOf(left) === "pattern" ? stepPattern : stepCall)(left, right, context);
    },
    simplify(constraints, context) {
      return (
        simplifyDefinedness(constraints, context, evaluator.builtins) ??
        simplifyConstraints(constraints, context) ??
        (refuter.refutes(constraints, context) ? fail("condition") : undefined) ??
        (simplify && applyOwnSimplifier(simplify, constraints, context))
      );
    },
  };
}

function natureOf(op: Operator): Nature | undefined {
  const { alias, builtin, custom } = op.attributes;
  if (custom?.size) return undefined;
  if (alias || isConnective(op)) return "pattern";
  if (builtin === "KEQUAL.ite" && op.arity === 3) return "conditional";
  return op.attributes.function || builtin !== undefined ? "function" : undefined;
}
