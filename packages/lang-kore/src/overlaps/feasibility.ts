import {
  apply,
  equal,
  isVariable,
  mapConstraint,
  renameApart,
  TermMap,
  termsOf,
  variablesOf,
  type Constraint,
  type Definition,
  type Equation,
  type Operator,
  type Term,
} from "@eunify/core";
import type { Rule } from "../read/rule.js";
import { isComputed } from "../signature/laws.js";
import { isDisjointness, type Inquiry } from "./inquiry.js";

/** How many `anywhere` calls are followed, one after the other. */
const DEEPEST = 4;
const MOST_FAILURES = 100;

interface Case {
  readonly equations: readonly Equation[];
  readonly conditions: readonly Constraint[];
}

/** Proves that the constraints of a unifier cannot hold. */
export class Feasibility {
  private readonly rewritten = new Map<Operator, Definition[]>();
  private readonly answers = new TermMap<{ kind: Constraint["kind"]; last: Term; isRefuted: boolean }[]>();
  private readonly unrefuted = new Set<Rule>();
  private failures = 0;
  private readonly constructors = new Map<Operator, Operator>();

  constructor(private readonly inquiry: Inquiry) {
    const { statements, vocabulary } = inquiry.definition;
    const anywhere = new Set(vocabulary.marked("anywhere"));
    const incomplete = new Set(statements.filter(({ obstacle }) => obstacle !== undefined).map(({ name }) => name));
    for (const op of vocabulary.signature.operators) {
      const sentence = vocabulary.instanceOf(op)?.sentence;
      if (sentence === undefined || !anywhere.has(sentence.name) || incomplete.has(sentence.name)) continue;
      if (!op.attributes.function || isComputed(sentence) || vocabulary.isEquated(sentence)) continue;
      this.rewritten.set(
        op,
        vocabulary.signature.definitionsOf(op).filter(({ lemma }) => !lemma),
      );
    }
  }

  /**
   * For an overlap of `rule` with a cooling rule. Where the results of a language are defined by recursion, a rule does meet
   * hundreds of those, and each proof fails slowly. So after many failures, such a rule is no longer tried.
   */
  refutesCooling(constraints: readonly Constraint[], rule: Rule): boolean {
    if (this.failures >= MOST_FAILURES && this.unrefuted.has(rule)) return false;
    if (this.refutes(constraints)) return true;
    this.failures++;
    this.unrefuted.add(rule);
    return false;
  }

  /** For threads that share nothing. Each has the same few conditions in thousands of overlaps, so the answers are kept. */
  refutesApart(constraints: readonly Constraint[]): boolean {
    const conditions = constraints.filter((each) => !isDisjointness(each));
    const variables = conditions.map((each) => variablesOf(termsOf(each)));
    if (variablesOf(variables.flat()).length < variables.flat().length) return this.refutes(constraints);
    return conditions.some((condition) => {
      const terms = termsOf(condition);
      const last = terms[terms.length - 1];
      const known = this.answers.get(terms[0]) ?? [];
      let answer = known.find((each) => each.kind === condition.kind && equal(each.last, last));
      if (answer === undefined) {
        answer = { kind: condition.kind, last, isRefuted: this.refutes([condition]) };
        this.answers.set(terms[0], [...known, answer]);
      }
      return answer.isRefuted;
    });
  }

  refutes(constraints: readonly Constraint[], depth = 0): boolean {
    const { inquiry } = this;
    for (const chosen of depth < DEEPEST ? constraints : []) {
      const cases =
        chosen.kind === "equal" && (this.cases(chosen.left, chosen.right) ?? this.cases(chosen.right, chosen.left));
      if (!cases) continue;
      const others = constraints.filter((each) => each !== chosen);
      const fails = ({ equations, conditions }: Case): boolean => {
        const solutions = inquiry.solve({ equations, conditions: [...conditions, ...others] });
        for (const each of solutions) if (!this.refutes(each.constraints, depth + 1)) return false;
        return solutions.status === "complete";
      };
      if (cases.every(fails)) return true;
      break;
    }
    return !constraints.every(isDisjointness) && inquiry.decider?.refutes(constraints).proved === true;
  }

  /** A call of an `anywhere` symbol is either a value as it stands, or what one of its rules makes of it. */
  private cases(call: Term, other: Term): Case[] | undefined {
    const rules = this.rewritten.get(call.op);
    if (rules === undefined || isVariable(other)) return undefined;
    const stays = {
      equations: [{ left: apply(this.constructorFor(call.op), call.args), right: other }],
      conditions: [],
    };
    return [
      stays,
      ...rules.map(({ left, right, conditions = [] }) => {
        const renaming = renameApart([left, right, ...conditions.flatMap(termsOf)]);
        const equations = renaming.applyAll(left.args).map((pattern, i) => ({ left: pattern, right: call.args[i] }));
        return {
          equations: [...equations, { left: renaming.apply(right), right: other }],
          conditions: conditions.map((each) => mapConstraint(each, (term) => renaming.apply(term))),
        };
      }),
    ];
  }

  private constructorFor(op: Operator): Operator {
    const { signature } = this.inquiry.definition;
    const known = this.constructors.get(op) ?? signature.declare(op.name, { profiles: op.profiles });
    this.constructors.set(op, known);
    return known;
  }
}
