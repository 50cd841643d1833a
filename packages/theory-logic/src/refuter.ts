import { refutes } from "@eunify/conditions";
import { termsOf, type Constraint, type Context, type Term } from "@eunify/core";

/** Asks the decider of conditions, but only what it may have something to say about. */
export class Refuter {
  /** The last constraints of each search that were not refuted. Most steps of a search leave them as they are. */
  private readonly open = new WeakMap<Context, readonly Constraint[]>();

  refutes(all: readonly Constraint[], context: Context): boolean {
    const isBuiltin = (term: Term): boolean =>
      term.op.attributes.builtin !== undefined && context.natureOf(term) !== "free";
    if (!all.some((each) => each.kind !== "defined" && (isBuiltin(each.left) || isBuiltin(each.right)))) return false;
    // That the keys of a union are distinct is for its own theory, unless a key is looked for.
    const looksUp = all.some(
      (each) => each.kind === "equal" && /^(SET|MAP)\./.test(each.left.op.attributes.builtin ?? ""),
    );
    const constraints = looksUp ? all : all.filter((each) => each.kind !== "defined" || !each.term.op.attributes.entry);
    const last = this.open.get(context);
    if (last?.length === constraints.length && last.every((each, i) => isSame(each, constraints[i]))) return false;
    if (refutes(constraints, context)) return true;
    this.open.set(context, constraints);
    return false;
  }
}

function isSame(a: Constraint, b: Constraint): boolean {
  return a.kind === b.kind && termsOf(a).every((term, i) => term === termsOf(b)[i]);
}
