import type { Constraint, Context } from "@eunify/core";
import { Inquiry } from "../facts.js";
import { leaves, type Case, type Leaf } from "../quick/search.js";
import type { DeciderOptions, Meanings, SmtAnswer } from "../types.js";
import { NormalForms } from "./normal-forms.js";
import { Propagation } from "./propagation.js";
import { splitBySort } from "./sort-cases.js";
import { Unfolding } from "./unfolding.js";

const WORK = 60_000;
/** How many calls one branch may split by their equations. */
const DEEPEST = 6;
/** With the variables that it splits by their sorts. */
const DEEPEST_IN_ALL = 10;

/** The whole search: the quick part, then unification, evaluation and the equations of functions. */
export class Prover {
  readonly forms: NormalForms;
  private readonly unfolding: Unfolding;
  private readonly meanings: Meanings;

  constructor(
    private readonly context: Context,
    private readonly options: DeciderOptions,
  ) {
    this.forms = new NormalForms(context);
    this.unfolding = new Unfolding(this.forms);
    const { facts } = options;
    const normal = (constraints: readonly Constraint[]): Constraint[] =>
      this.forms.facts(constraints).filter((each) => each.kind !== "choice") as Constraint[];
    this.meanings = { ...options, facts: facts && ((call) => normal(facts(call))) };
  }

  /** The means for one question. */
  inquiry(): Inquiry {
    return new Inquiry(this.context, this.meanings, false, WORK, this.forms.fresh);
  }

  leaves(start: Case, inquiry: Inquiry): Generator<Leaf, void> {
    const propagation = new Propagation(this.forms, inquiry);
    return leaves(
      start,
      inquiry,
      (branch, depth) =>
        propagation.step(branch, depth) ??
        this.unfolding.review(branch, depth, inquiry) ??
        (depth < DEEPEST ? this.unfolding.split(branch, depth, inquiry) : undefined) ??
        (depth < DEEPEST_IN_ALL ? splitBySort(branch, depth, this.forms, inquiry) : undefined),
    );
  }

  /** What the SMT solver says of a leaf, if there is one and the leaf needs it. */
  consult({ branch, isHard }: Leaf): SmtAnswer | undefined {
    const { smt, deadline, signal } = this.options;
    if (!isHard || smt === undefined) return undefined;
    const constraints = branch.literals.filter(({ kind }) => ["equal", "distinct", "defined"].includes(kind));
    return smt.check(constraints as Constraint[], { deadline, signal });
  }
}
