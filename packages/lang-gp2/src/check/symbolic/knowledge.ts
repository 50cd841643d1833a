import type { Decider } from "@eunify/conditions";
import type { Constraint, Term } from "@eunify/core";
import { both, type Answer } from "./graph.js";
import type { Labels } from "./labels.js";

/** Tells what follows from some conditions. All terms are normal forms of `labels`. */
export class Knowledge {
  /** Whether an SMT solver might have decided more. */
  needsSmt = false;
  private readonly constraints: readonly Constraint[];
  private readonly answers = new Map<Term, Answer>();
  private readonly refuted = new Map<Term, boolean>();

  constructor(
    private readonly labels: Labels,
    private readonly decider: Decider,
    readonly conditions: readonly Term[],
    /** Called whenever the decider is asked. */
    private readonly onQuery?: () => void,
  ) {
    this.constraints = conditions.map((each) => this.constraintOf(each));
    for (const each of conditions) {
      this.refuted.set(this.negation(each), true).set(each, false);
    }
  }

  isContradictory(): boolean {
    return this.constraints.length > 0 && this.refutes(this.constraints);
  }

  proves(condition: Term): boolean {
    return this.excludes(this.negation(condition));
  }

  /** Decides one predicate at a time, so that a question is about the first that is open. */
  answer(condition: Term): Answer {
    const { not, and, or } = this.labels.vocabulary;
    const { answers } = this;
    for (const stack = [condition]; stack.length > 0;) {
      const top = stack[stack.length - 1];
      const { op, args } = top;
      if (answers.has(top)) stack.pop();
      else if (op !== not && op !== and && op !== or) {
        answers.set(top, this.proves(top) || (!this.excludes(top) && { kind: "condition", predicate: top }));
      } else {
        const [a, b] = args.map((arg) => answers.get(arg));
        if (a === undefined) stack.push(args[0]);
        else if (op === not) answers.set(top, opposite(a));
        else if (a === (op === or)) answers.set(top, a);
        else if (b === undefined) stack.push(args[1]);
        else answers.set(top, op === and ? both(a, b) : opposite(both(opposite(a), opposite(b))));
      }
    }
    return answers.get(condition) as Answer;
  }

  excludes(condition: Term): boolean {
    if (typeof condition.value === "boolean") return !condition.value;
    const known = this.refuted.get(condition) ?? this.refutes([...this.constraints, this.constraintOf(condition)]);
    this.refuted.set(condition, known);
    return known;
  }

  private refutes(constraints: readonly Constraint[]): boolean {
    const { proved, needsSmt } = this.decider.refutes(constraints);
    this.onQuery?.();
    this.needsSmt ||= needsSmt;
    return proved;
  }

  private negation(condition: Term): Term {
    return this.labels.build(this.labels.vocabulary.not, [condition]);
  }

  private constraintOf(condition: Term): Constraint {
    return { kind: "equal", left: condition, right: this.labels.true };
  }
}

function opposite(answer: Answer): Answer {
  return typeof answer === "boolean" ? !answer : answer;
}
