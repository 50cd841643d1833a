import type { FailureReason, Operator, Step, Term, TraceEvent } from "@eunify/core";

interface Origin {
  readonly equation: number;
  readonly step?: { readonly op: Operator; readonly argument: number };
  readonly outer?: Origin;
}

/** Reports the steps of a search, and keeps track of where in the problem each pair comes from. */
export class Tracer {
  depth = 0;
  private readonly origins = new WeakMap<Term, WeakMap<Term, Origin>>();
  private current: Origin = { equation: 0 };
  /** The pair of the newest choice, until that has given an alternative. */
  private barren: TraceEvent["pair"] = undefined;

  constructor(private readonly listener: (event: TraceEvent) => void) {}

  start(left: readonly Term[], right: readonly Term[]): void {
    left.forEach((term, equation) => this.record(term, right[equation], { equation }));
  }

  /** The search turns to a pair, which it may go on to know as `asLeft` and `asRight`, in either order. */
  focus(left: Term, right: Term, asLeft = left, asRight = right): void {
    this.current = this.origins.get(left)?.get(right) ?? this.origins.get(right)?.get(left) ?? this.current;
    this.record(asLeft, asRight, this.current);
  }

  step(theory: string, left: Term, right: Term, step: Step): void {
    const pair = { left, right };
    if (step.kind === "fail") this.fail(theory, step.reason, step.rule, pair, step.key);
    else if (step.kind === "branch") {
      this.emit("branch", theory, step.rule, pair);
      this.barren = pair;
    } else if (step.kind === "decompose") {
      step.left.forEach((term, i) => {
        const down = { equation: this.current.equation, step: { op: left.op, argument: i }, outer: this.current };
        this.record(term, step.right[i], step.left === left.args ? down : this.current);
      });
      const action = step.left.length > 0 ? "decompose" : step.constraints?.length ? "constrain" : "discharge";
      this.emit(action, theory, step.rule, pair);
    }
  }

  fail(theory: string, reason: FailureReason, rule: string = reason, pair?: TraceEvent["pair"], key?: Term): void {
    const path = [];
    for (let origin: Origin | undefined = this.current; origin?.step; origin = origin.outer) path.push(origin.step);
    const position = pair && { equation: this.current.equation, path: path.reverse() };
    this.listener({ depth: this.depth, action: "fail", theory, rule, pair, reason, position, key });
  }

  /** The choice at `depth` has no more alternatives. If it had none at all, its pair has failed. */
  exhaust(depth: number, theory: string): void {
    const pair = this.barren;
    this.barren = undefined;
    this.depth = depth - 1;
    if (pair !== undefined) this.fail(theory, "clash", "no alternative", pair);
  }

  emit(action: TraceEvent["action"], theory: string, rule: string = action, pair?: TraceEvent["pair"]): void {
    this.barren = undefined;
    this.listener({ depth: this.depth, action, theory, rule, pair });
  }

  private record(left: Term, right: Term, origin: Origin): void {
    const byRight = this.origins.get(left) ?? new WeakMap<Term, Origin>();
    this.origins.set(left, byRight.set(right, origin));
  }
}
