import { TermMap, termsOf, type Context, type Problem, type Term } from "@eunify/core";
import { hasAttributes, hasCall, hasCustom, hasUnion } from "@eunify/core/engine";
import { keepsAll } from "@eunify/core/flat";
import { guarded, Rank, type Claims } from "./claims.js";

/** What these functions need of a search. */
interface SearchContext extends Context {
  readonly claims: Claims;
  mayDrop: "any" | "possible" | "defined";
}

/** Where a subterm stands, as bits. */
const UNDER_CALL = 1;
const IN_BRANCH = 2;

/**
 * The partial terms that evaluation or cancelling could drop, such as `#{X, Y}` in `size(#{X, Y})`. They have to be defined all the same.
 * One in a branch of a conditional or a pattern has to be only if that branch is taken, so it is not listed: the search
 * stops assuming instead, and no longer evaluates a call if that drops a doubtful term.
 */
export function droppable(roots: readonly Term[], underCall: boolean, context: SearchContext): Term[] {
  const found: Term[] = [];
  const seen = new TermMap<number>();
  const stack = roots.map((root): [Term, number] => [root, underCall ? UNDER_CALL : 0]).reverse();
  for (let next = stack.pop(); next !== undefined; next = stack.pop()) {
    const [term, where] = next;
    if (!hasAttributes(term) && context.claims.trustsFlags()) continue;
    const met = seen.get(term) ?? 0;
    if (met & (1 << where)) continue;
    seen.set(term, met | (1 << where));
    context.tick();
    const { rank, partial, guards } = context.claims.of(term.op);
    if (partial && where === UNDER_CALL) found.push(term);
    else if (partial && where > IN_BRANCH && context.mayDrop === "any") context.mayDrop = "defined";
    for (let i = term.args.length - 1; i >= 0; i--) {
      const isBranch = rank === Rank.Pattern || (guards && i > 0);
      const inner = isBranch ? IN_BRANCH | (where > IN_BRANCH ? UNDER_CALL : 0) : where;
      stack.push([term.args[i], !isBranch && rank >= Rank.Cancelling ? inner | UNDER_CALL : inner]);
    }
  }
  return found;
}

/** What the theories say of one term's own head: defined in every instance, in none, or that is open. */
export function isDefined(term: Term, context: SearchContext): boolean | undefined {
  const { partial, theory } = context.claims.of(term.op);
  if (!partial) return true;
  const step = guarded(theory, () => theory.simplify?.([{ kind: "defined", term }], context));
  if (step?.kind === "fail") return false;
  return step?.kind === "decompose" && step.left.length === 0 && !step.constraints?.length ? true : undefined;
}

/** Whether `value` may stand for a call with `args`, given what the search may drop. */
export function mayReplace(args: readonly Term[], value: Term, context: SearchContext): boolean {
  const isDoubtful = (term: Term): boolean => !(isDefined(term, context) ?? context.mayDrop === "possible");
  return keepsAll(value, droppable(args, true, context).filter(isDoubtful));
}

/** `droppable` for a problem as it is written. In `instance` mode the right sides are given, and taken to be defined. */
export function droppableIn(
  { equations, conditions, mode }: Omit<Problem, "signature">,
  context: SearchContext,
): Term[] {
  const terms = conditions?.flatMap(termsOf).filter((term) => mayDropFrom(term, context)) ?? [];
  for (const { left, right } of equations) {
    if (mayDropFrom(left, context)) terms.push(left);
    if (mode !== "instance" && mayDropFrom(right, context)) terms.push(right);
  }
  return terms.length === 0 ? terms : droppable(terms, false, context);
}

function mayDropFrom(term: Term, { signature, claims }: SearchContext): boolean {
  signature.check?.(term);
  return hasCall(term) || (hasCustom(term) && (hasUnion(term) || !claims.trustsFlags()));
}
