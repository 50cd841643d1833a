import { EunifyError, isVariable, type Context, type Signature, type Term } from "@eunify/core";
import { RuleSet, type Semantics } from "@eunify/rewrite";
import { Builtins } from "./builtins.js";

/** Gives calls their values, by the built-ins and by the equations of each signature. */
export class Evaluator {
  readonly builtins = new Builtins();
  private readonly semantics: Semantics = {
    functions: true,
    cautious: true,
    evaluate: (call, context) => this.builtins.evaluate(call, context),
  };
  private readonly ruleSets = new WeakMap<Signature, { readonly count: number; readonly ruleSet: RuleSet }>();

  constructor(private readonly steps: number) {}

  /** The value of a call with normal arguments; the call itself if it has none yet, or the steps run out. */
  valueOf(call: Term, context: Context): Term {
    const { signature } = context;
    const { op } = call;
    const definitions = signature.definitionsOf(op);
    if (definitions.length === 0) {
      const value = this.builtins.evaluate(call, context);
      // The calls in a branch were left alone while its conditional was undecided.
      const isBranch =
        value !== undefined && value.ground && !value.concrete && context.natureOf(call) === "conditional";
      if (!isBranch) return value ?? call;
      const { term, status } = this.ruleSetOf(context).normalize(value, context, { steps: this.steps });
      return status === "complete" ? term : value;
    }
    if (op.attributes.alias && !definitions[0].left.args.every(isVariable)) {
      throw new EunifyError("input", `the alias ${op.name} needs one equation, with variables as its arguments`);
    }
    const { term, status } = this.ruleSetOf(context).normalizeTop(call, context, { steps: this.steps });
    return status === "complete" ? term : call;
  }

  /** Variant equations hold inside the equations of functions too. */
  private ruleSetOf(context: Context): RuleSet {
    const { signature } = context;
    const { rules = [] } = signature;
    let known = this.ruleSets.get(signature);
    if (known?.count !== rules.length) {
      const ruleSet = new RuleSet(
        rules.filter(({ variant }) => variant),
        context,
        this.semantics,
      );
      this.ruleSets.set(signature, (known = { count: rules.length, ruleSet }));
    }
    return known.ruleSet;
  }
}
