import {
  apply,
  branch,
  decompose,
  fail,
  type Alternative,
  type Context,
  type Step,
  type Term,
  type Theory,
} from "@eunify/core";
import { countFor, iterate } from "@eunify/core/iterated";
import { compileMatch } from "./match.js";

/** So many places inside one run of uses are tried for the extension of a rule. */
const MOST_PLACES = 1000n;

/** Unary operators whose runs of uses are held as counts. They obey no law, so the common part of two runs cancels. */
export function iter(): Theory {
  return {
    name: "iter",
    contract: 1,
    claim: ({ attributes }) => (attributes.iterated ? "rigid" : undefined),
    normalize(op, args, { signature }) {
      const [{ value }, inner] = args;
      return typeof value === "bigint" && inner.op === op ? iterate(signature, op, value, inner) : apply(op, args);
    },
    step(first, second, context) {
      const [m, n] = [first, second].map(({ args }) => context.deref(args[0]).value);
      if (typeof m !== "bigint") return inside(first, second, n, context);
      if (typeof n !== "bigint") return inside(second, first, m, context);
      const rest = (term: Term, count: bigint): Term =>
        iterate(context.signature, first.op, count > 0n ? count : 0n, term.args[1]);
      return decompose([rest(first, m - n)], [rest(second, n - m)], "cancel");
    },
    matcher: compileMatch,
  };
}

/** The extension of a rule has a variable for its count. It asks for the places strictly inside the other term's run. */
function inside({ op, args }: Term, other: Term, count: Term["value"], context: Context): Step {
  if (typeof count !== "bigint" || count > MOST_PLACES) {
    context.cutOff();
    return fail("clash");
  }
  const alternatives: Alternative[] = [];
  for (let above = 1n; above < count; above++) {
    const below = iterate(context.signature, op, count - above, other.args[1]);
    alternatives.push({ left: args, right: [countFor(context.signature, op, above), below] });
  }
  return branch(alternatives, "inside");
}
