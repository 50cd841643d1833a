import { equal, EunifyError, termsOf, type Constraint, type Engine, type Signature, type Term } from "@eunify/core";
import { hasAttributes } from "@eunify/core/engine";
import type { Fact, Inquiry } from "./facts.js";
import { isLazy, isTotalHook } from "./hooks.js";
import { Examples } from "./models/examples.js";
import { modelsOf } from "./models/models.js";
import { LARGEST_TERM, ROOT } from "./quick/branch.js";
import { denial } from "./thorough/negation.js";
import { Prover } from "./thorough/prover.js";
import type { Decider, DeciderOptions, Proof } from "./types.js";

/** How many members of an infinite family of unifiers are looked at, before the equation is left as it is. */
const BOUND = 2;
/** How many branches of one question may go to the SMT solver. */
const MOST_CONSULTATIONS = 32;

/**
 * A decider for the terms of one signature. Each question has a fixed bound on its work. At the deadline or the signal, it
 * throws an `EunifyError` of the code `timeout` or `aborted`.
 */
export function decider(engine: Engine, signature: Signature, options: DeciderOptions = {}): Decider {
  const { deadline, signal, smt } = options;
  if (smt !== undefined && typeof smt?.check !== "function") {
    throw new EunifyError("input", "the option smt must be a solver, such as the one that @eunify/smt makes");
  }
  const context = engine.context(signature, { deadline, signal, bound: BOUND });
  const prover = new Prover(context, options);
  const { forms } = prover;
  let examples: Examples | undefined;

  function refute(facts: readonly Fact[], inquiry: Inquiry): Proof {
    let asked = 0;
    for (const leaf of prover.leaves({ branch: ROOT, facts, depth: 0 }, inquiry)) {
      if (++asked > MOST_CONSULTATIONS || prover.consult(leaf)?.status !== "unsat") {
        return { proved: false, needsSmt: leaf.isHard && smt === undefined };
      }
    }
    return { proved: true, needsSmt: false };
  }

  return {
    refutes: (constraints) => refute(forms.facts(constraints), prover.inquiry()),
    implies(given, wanted) {
      const inquiry = prover.inquiry();
      const missing = wanted.filter((each) => !given.some((other) => isSame(each, other)));
      if (missing.length === 0) return { proved: true, needsSmt: false };
      return refute([...forms.facts(withValues(given)), denial(missing, forms, inquiry)], inquiry);
    },
    models(constraints, variables) {
      if (examples?.isCurrent !== true) examples = new Examples(context, options.examples, forms);
      return modelsOf(withValues(constraints), variables, prover, examples);
    },
  };
}

/**
 * Also says that their partial subterms have values. A choice forgets that of the cases that it does not take, and
 * evaluation of those that it drops.
 */
function withValues(constraints: readonly Constraint[]): Constraint[] {
  const all = [...constraints];
  const seen = new Set<Term>();
  const stack = constraints.flatMap(termsOf);
  for (let term = stack.pop(); term !== undefined; term = stack.pop()) {
    if (!hasAttributes(term) || seen.has(term)) continue;
    seen.add(term);
    const { builtin, entry, function: isFunction } = term.op.attributes;
    const isLarge = term.size > LARGEST_TERM;
    if (isLarge || isLazy(term.op) || (builtin === undefined ? (entry ?? isFunction) : !isTotalHook(builtin))) {
      all.push({ kind: "defined", term });
    }
    const isPattern = builtin?.startsWith("PATTERN.") ?? term.op.attributes.alias;
    if (!isLarge && !isPattern) for (const arg of isLazy(term.op) ? term.args.slice(0, 1) : term.args) stack.push(arg);
  }
  return all;
}

function isSame(a: Constraint, b: Constraint): boolean {
  return a.kind === b.kind && termsOf(a).every((term, i) => equal(term, termsOf(b)[i]));
}
