import { decompose, type Theory } from "@eunify/core";
import { missingKey, reduceOperands } from "@eunify/core/flat";
import { cancel } from "./cancel.js";
import { simplifyDefinedness } from "./defined.js";
import { compileMatch } from "./match/compile.js";
import { normalize } from "./normal-form.js";
import { pairElements } from "./pairing.js";
import { records } from "./records.js";
import { solve } from "./solve.js";

/** Associative and commutative operators, with or without a unit, and the disjoint unions of maps and sets. */
export function ac(): Theory {
  return {
    name: "ac",
    contract: 1,
    claim({ attributes }) {
      if (!attributes.assoc || !attributes.comm || attributes.function || attributes.custom?.size) return undefined;
      return attributes.unit ? "collapsing" : "rigid";
    },
    partial: (op) => op.attributes.entry !== undefined,
    normalize,
    step(first, second, context) {
      const { op } = first;
      const { left, right, sameKey } = cancel(op, { left: first, right: second }, context);
      if (sameKey.length === 0) {
        const { entry } = op.attributes;
        const key = entry && (missingKey(entry, left, right) ?? missingKey(entry, right, left));
        if (key !== undefined) return { kind: "fail", reason: "clash", rule: "look up", key };
        return reduceOperands(op, left, right, context) ?? pairElements(op, left, right, context) ?? { kind: "defer" };
      }
      return decompose(
        [...sameKey.map((pair) => pair.left), context.build(op, left)],
        [...sameKey.map((pair) => pair.right), context.build(op, right)],
        "same key",
      );
    },
    solve,
    matcher: compileMatch,
    direct: records,
    simplify: simplifyDefinedness,
  };
}
