import {
  decompose,
  equal,
  fail,
  mapConstraint,
  TermMap,
  termsOf,
  transform,
  type Constraint,
  type Context,
  type Step,
  type StopOptions,
  type Term,
} from "@eunify/core";
import { decide } from "@eunify/rewrite";

export type Simplifier = (constraints: readonly Constraint[], stop?: StopOptions) => readonly Constraint[] | false;

/** Decides disequations, and uses the value that one constraint gives a call in all the others. */
export function simplifyConstraints(constraints: readonly Constraint[], context: Context): Step | undefined {
  if (constraints.every(({ kind }) => kind === "defined")) return undefined;
  const facts = new TermMap<{ readonly value: Term; readonly source: Constraint }>();
  for (const source of constraints.toReversed()) {
    if (source.kind !== "equal" || !source.right.concrete || context.natureOf(source.left) !== "function") continue;
    facts.set(source.left, { value: source.right, source });
  }
  const withFacts = (term: Term, owner: Constraint): Term =>
    transform([term], {
      enter(subterm) {
        if (subterm.concrete || subterm.op.kind !== "symbol") return subterm;
        const fact = facts.get(subterm);
        return fact === undefined || fact.source === owner ? undefined : fact.value;
      },
      leave: (subterm, args) => (args === subterm.args ? subterm : context.build(subterm.op, args)),
    })[0];

  const result: Constraint[] = [];
  for (const old of constraints) {
    const now = mapConstraint(old, (term) => withFacts(term, old));
    const same = now.kind === "distinct" ? decide(now.left, now.right, context) : undefined;
    if (same === true || (now.kind === "distinct" && isStated(now, constraints))) return fail("condition");
    if (same === undefined) result.push(alike(now, old) ? old : now);
  }
  return replace(constraints, result);
}

export function applyOwnSimplifier(
  simplify: Simplifier,
  constraints: readonly Constraint[],
  context: Context,
): Step | undefined {
  if (constraints.length === 0) return undefined;
  // Reading it throws when the search has to stop.
  const signal = {
    get aborted() {
      context.tick(Infinity);
      return false;
    },
  };
  const result = simplify(constraints, { signal });
  if (result === false) return fail("condition", "own simplifier");
  return replace(
    constraints,
    result.map((now) => constraints.find((old) => alike(now, old)) ?? now),
  );
}

/** The step from one set of constraints to another, if they differ. New equations become pairs. */
function replace(before: readonly Constraint[], after: readonly Constraint[]): Step | undefined {
  const old = new Set(before);
  if (after.every((each) => old.has(each)) && new Set(after).size === old.size) return undefined;
  const pairs = after.flatMap((each) => (each.kind === "equal" && !old.has(each) ? [each] : []));
  return decompose(
    pairs.map(({ left }) => left),
    pairs.map(({ right }) => right),
    "simplify",
    after.filter((each) => each.kind !== "equal" || old.has(each)),
  );
}

function alike(a: Constraint, b: Constraint): boolean {
  return a.kind === b.kind && termsOf(a).every((term, i) => equal(term, termsOf(b)[i]));
}

/** Whether the two sides of a disequation are said to be equal. */
function isStated(
  { left, right }: Constraint & { kind: "equal" | "distinct" },
  constraints: readonly Constraint[],
): boolean {
  return constraints.some(
    (each) => alike(each, { kind: "equal", left, right }) || alike(each, { kind: "equal", left: right, right: left }),
  );
}
