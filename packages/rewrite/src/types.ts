import type { Context, Operator, Rule, Sort, Substitution, Term } from "@eunify/core";

/** What a rule set is beside its rules. */
export interface Semantics {
  /** Also use the equations of the signature's functions, and the built-ins. */
  readonly functions?: boolean;
  /**
   * Variables and calls without a value count as constants, both branches of an undecided conditional are rewritten, and a
   * subterm that a rule repeats is rewritten once. By default variables and calls stand for any value: `S != T` then holds only
   * if no instance makes the two equal, and a rule waits while one of a higher priority may apply to an instance.
   */
  readonly closed?: boolean;
  /** The value of a built-in's call, or undefined. Its arguments are normal, and so must those of the value be. */
  readonly evaluate?: (call: Term, context: Context) => Term | undefined;
  /** Which operators go to `evaluate`. Default: those with the attribute `builtin`. */
  readonly isBuiltin?: (op: Operator) => boolean;
  /** Which operators are if-then-else, and which terms are true and false. Default: as the theories have it. */
  readonly conditional?: {
    readonly is: (op: Operator) => boolean;
    readonly truthOf: (term: Term) => boolean | undefined;
  };
  /** For membership axioms: the least sort of a normal form whose head is a symbol. */
  readonly sortOf?: (term: Term, context: Context) => Sort;
  /**
   * For evaluation inside a search. Equal calls are evaluated once, a large call counts for several steps, and a term that
   * may be undefined is never dropped.
   */
  readonly cautious?: boolean;
}

export interface NormalizeOptions {
  /** How many rules may be applied, or tried as far as their conditions. Default 1,000,000. */
  readonly steps?: number;
  readonly trace?: (step: RewriteStep) => void;
}

/** `before` is the subterm that is rewritten. Without a `rule`, the step is a built-in's. */
export interface RewriteStep {
  readonly rule: Rule | undefined;
  readonly before: Term;
  readonly after: Term;
}

export interface Reduction {
  /** Only with the status `complete` is it sure to be a normal form. */
  readonly term: Term;
  /** `incomplete`: the steps ran out, or a theory could not find all matches. */
  readonly status: "complete" | "incomplete" | "timeout" | "aborted";
  readonly steps: number;
  /** Whether the term surely has no value, as with `1 / 0` or a repeated key in it. */
  readonly isUndefined?: boolean;
}

/** A rule that applies at the top of a term. */
export interface Redex {
  readonly rule: Rule;
  /** The values of the rule's variables. */
  readonly bindings: Substitution;
  /** What the term becomes, with any operands that the rule has left alone. It is not rewritten further. */
  readonly result: Term;
}
