import { apply, TermMap, variable, type Context, type Operator, type Term } from "@eunify/core";
import { withSort } from "@eunify/core/engine";
import { isRope } from "@eunify/core/flat";
import { admits, type Judge } from "./admission.js";
import { Attempt } from "./attempt.js";
import { Builder } from "./builder.js";
import { Code, type Instruction } from "./code.js";
import { outcomeOf } from "./conditional.js";
import { compare, isDefined } from "./decide.js";
import type { Entry } from "./entry.js";
import { reduceGiven } from "./given.js";
import { evaluate, instance } from "./instance.js";
import type { Recall } from "./recall.js";
import type { RuleIndex } from "./rule-index.js";
import type { NormalizeOptions, Semantics } from "./types.js";
import { Undefinedness } from "./undefinedness.js";

const DEFAULT_STEPS = 1_000_000;
const DEEPEST_PROBE = 40;
const DEEPEST_BRANCH = 200;
const DEEPEST_LEARNING = 16;
const LARGEST_REVISITED = 8;
const NONE: readonly Term[] = [];
/** Takes the place of a value that its rule is done with. */
const SPENT = variable("spent");

/** One rule at work: in its conditions while it has an `attempt`, and then in its right side. */
interface Frame {
  readonly parent: Frame | undefined;
  readonly entry: Entry;
  readonly values: Term[];
  /** The term whose value it gives, if that is to be remembered. */
  readonly key: Term | undefined;
  attempt: Attempt | undefined;
  next: number;
  /** The values of its repeated subterms, under the present match. */
  kept: Term[] | undefined;
  /** How many doubtful terms there were when it began. */
  readonly doubts: number;
}

/**
 * Rewrites innermost first, with a stack of its own. A right side is built from the leaves up, and each new node is
 * rewritten at once. Invariant: all that is on `stack` is normal, so no subterm is looked at twice.
 */
export class Run implements Judge {
  steps = 0;
  /** Whether a rule was left out for lack of steps. */
  exhausted = false;
  readonly undefinedness: Undefinedness;
  readonly written: Context;
  readonly normal: WeakSet<Term> | undefined;
  private readonly bound: number;
  private readonly builder: Builder;
  private readonly stack: Term[] = [];
  private memory: TermMap<Term> | undefined = undefined;
  private readonly recall: Recall | undefined;
  /** How many terms are being rewritten inside each other, on the call stack, for `recall` to keep. */
  private learning = 0;
  /** How many terms with a call or a variable were met. Functions may get more equations, so nothing is kept of those. */
  private calls = 0;
  private probes = 0;
  /** How many undecided conditionals are being rewritten inside each other. */
  private depth = 0;

  constructor(
    readonly index: RuleIndex,
    readonly semantics: Semantics,
    readonly context: Context,
    private readonly options: NormalizeOptions,
  ) {
    this.written = context.written;
    this.normal = index.normal;
    this.recall = semantics.cautious || options.trace ? undefined : index.recall;
    this.builder = new Builder(index, context);
    this.bound = options.steps ?? DEFAULT_STEPS;
    this.undefinedness = new Undefinedness(context, semantics.cautious === true);
  }

  reduce(term: Term): Term {
    return reduceGiven(term, this);
  }

  /** The normal form of `term` with normal forms for its arguments. */
  rebuild(term: Term, args: readonly Term[]): Term {
    if (args === term.args && this.undefinedness.skips(term.op) && this.recall === undefined) return this.top(term);
    const frame = this.construct(term.op, args, undefined);
    if (frame !== undefined) this.execute(frame, false);
    return this.stack.pop() as Term;
  }

  /** The normal form of a term whose arguments are normal. */
  top(term: Term): Term {
    if (term.concrete && this.index.isInert(term.op)) return term;
    const frame = this.rewrite(term, undefined);
    if (frame !== undefined) this.execute(frame, false);
    return this.stack.pop() as Term;
  }

  /** Whether the conditions of the attempt's present match hold, or undefined if that is open. */
  holds(attempt: Attempt): boolean | undefined {
    if (!attempt.entry.conditional) return true;
    if (this.probes === DEEPEST_PROBE || !this.spend(attempt.term)) return undefined;
    this.probes++;
    const { undecided } = attempt;
    attempt.undecided = undefined;
    const held = this.execute(this.frame(attempt, undefined), true);
    const verdict = held || (attempt.undecided === undefined ? false : undefined);
    attempt.doubt(undecided);
    this.probes--;
    return verdict;
  }

  /** This and the next three push the result if there is one at once, and otherwise give the frame that will. */
  private construct(op: Operator, args: readonly Term[], parent: Frame | undefined): Frame | undefined {
    const { recall, stack, steps, calls } = this;
    const slot = recall?.slotOf(op, args) ?? -1;
    if (recall === undefined || slot < 0 || !this.isRegular) return this.build(op, args, parent);
    const known = recall.get(slot, op, args);
    // Its steps count again, so what a run gives does not depend on those before it.
    if (known !== undefined && steps + known.steps < this.bound) {
      this.steps += known.steps;
      return void stack.push(known.value);
    }
    if (this.learning === DEEPEST_LEARNING) return this.build(op, args, parent);
    this.learning++;
    const frame = this.build(op, args, undefined);
    if (frame !== undefined) this.execute(frame, false);
    this.learning--;
    if (this.isRegular && calls === this.calls && !this.written.wasCutOff)
      recall.set(slot, op, args, stack[stack.length - 1], this.steps - steps);
    return undefined;
  }

  /** Whether a term now has the normal form that it would have in any run. */
  private get isRegular(): boolean {
    return !this.exhausted && this.probes === 0 && this.undefinedness.isClean;
  }

  private build(op: Operator, args: readonly Term[], parent: Frame | undefined): Frame | undefined {
    if (this.exhausted) {
      this.builder.checkUnfinished(args);
      // With `b = b + k`, a million sums are waiting when the steps run out. They are flattened once, at the end.
      if (op.attributes.assoc) return void this.stack.push(apply(op, args));
    }
    const { undefinedness } = this;
    // A plugin's operator may cancel an undefined operand, and that has to stay in sight.
    const isAsGiven = !op.plain && (op.attributes.alias || (op.attributes.custom && undefinedness.spoil(op, args)));
    const term = isAsGiven ? apply(op, args) : this.builder.build(op, args);
    const isCall = !op.plain && op.attributes.builtin !== undefined && !undefinedness.spoil(op, args);
    if (undefinedness.skips(op) || isCall || !undefinedness.note(term, args)) return this.rewrite(term, parent);
    this.stack.push(term);
    return undefined;
  }

  private rewrite(given: Term, parent: Frame | undefined): Frame | undefined {
    let term = given;
    if (!term.concrete) this.calls++;
    if (this.index.isInert(term.op)) return void this.stack.push(term);
    for (let value; (value = evaluate(term, this)) !== undefined; term = value) {
      this.options.trace?.({ rule: undefined, before: term, after: value });
    }
    const net = this.index.netOf(term.op, this.context);
    if (net === undefined) return this.settle(term);
    if (this.semantics.cautious) {
      const known = (this.memory ??= new TermMap()).get(term);
      if (known !== undefined) return void this.stack.push(known);
      // A call that comes up again within its own evaluation stays as it is.
      this.memory.set(term, term);
    }
    const attempt = Attempt.at(term, net, this.written);
    return attempt === undefined ? this.settle(term) : this.proceed(attempt, parent);
  }

  private proceed(attempt: Attempt, parent: Frame | undefined): Frame | undefined {
    while (attempt.next()) {
      if (!admits(attempt, this)) continue;
      if (!this.spend(attempt.term)) break;
      const frame = this.frame(attempt, parent);
      if (!attempt.entry.conditional) this.commit(frame);
      return frame;
    }
    attempt.skipEntry();
    return this.settle(attempt.term);
  }

  private settle(term: Term): undefined {
    if (!term.op.plain && term.op.attributes.builtin !== undefined) this.undefinedness.note(term, NONE);
    if (this.normal !== undefined && term.size > LARGEST_REVISITED && !this.exhausted && !this.written.wasCutOff)
      for (const arg of isRope(term) ? NONE : term.args) if (arg.size > 1) this.normal.add(arg);
    const sort = term.op.kind === "symbol" ? this.semantics.sortOf?.(term, this.context) : undefined;
    this.stack.push(sort === undefined || sort === term.sort ? term : withSort(term, sort));
    return undefined;
  }

  private spend({ size, args }: Term): boolean {
    const cost = this.semantics.cautious ? 1 + Math.min(size >> 7, 1000) : 1 + (args.length >> 8);
    this.context.tick(4 * cost);
    if (this.steps >= this.bound) this.exhausted = true;
    else this.steps += cost;
    return !this.exhausted;
  }

  private frame(attempt: Attempt, parent: Frame | undefined): Frame {
    const { entry, values, term } = attempt;
    const key = this.semantics.cautious ? term : undefined;
    return {
      parent,
      entry,
      values,
      key,
      attempt,
      next: 0,
      kept: undefined,
      doubts: this.undefinedness.doubtful.length,
    };
  }

  private commit(frame: Frame): void {
    const { entry, values } = frame;
    const attempt = frame.attempt as Attempt;
    attempt.skipEntry();
    frame.attempt = undefined;
    this.options.trace?.({
      rule: entry.source,
      before: attempt.term,
      after: instance(entry.form.right, entry, values, this),
    });
  }

  /** Runs until `root` has pushed its result. A `probe` runs only its conditions, and says whether they hold. */
  private execute(root: Frame, probe: boolean): boolean {
    const { stack } = this;
    for (let frame: Frame | undefined = root; frame !== undefined;) {
      const code: readonly Instruction[] = frame.entry.code;
      const instruction: Instruction = code[frame.next++];
      const { index, op } = instruction;
      // The last thing that a right side does needs no frame to come back to, so a loop takes no memory.
      const parent: Frame | undefined =
        frame.next === code.length - 1 && frame.key === undefined ? frame.parent : frame;
      let verdict: boolean | undefined = false;
      switch (instruction.code) {
        case Code.Value:
          stack.push(frame.values[index]);
          if (instruction.isLastUse) frame.values[index] = SPENT;
          continue;
        case Code.Loose: {
          const value: Term = frame.values[index];
          if (instruction.isLastUse) frame.values[index] = SPENT;
          if (op !== undefined && value.op !== op) stack.push(value);
          else frame = this.rewrite(value, parent) ?? frame;
          continue;
        }
        case Code.Leaf:
          frame = this.rewrite(instruction.term as Term, parent) ?? frame;
          continue;
        case Code.Build:
          frame = this.construct(op as Operator, this.take(index), parent) ?? frame;
          continue;
        case Code.If:
          frame.next = this.branch(instruction, frame);
          continue;
        case Code.Jump:
          frame.next = index;
          continue;
        case Code.Reuse: {
          const value = frame.kept?.[index];
          if (value === undefined) continue;
          stack.push(value);
          frame.next = instruction.end;
          continue;
        }
        case Code.Keep:
          (frame.kept ??= [])[index] = stack[stack.length - 1];
          continue;
        case Code.Return:
          if (frame.key !== undefined) this.memory?.set(frame.key, stack[stack.length - 1]);
          frame = frame.parent;
          continue;
        case Code.Commit:
          if (this.dropDoubts(frame)) verdict = undefined;
          else if (probe && frame === root) return true;
          else {
            this.commit(frame);
            continue;
          }
          break;
        case Code.Match:
          frame.attempt?.choose(
            instruction.pattern as NonNullable<Instruction["pattern"]>,
            this.take(index),
            frame.next,
          );
          break;
        case Code.Defined:
          verdict = isDefined(stack.pop() as Term, this);
          break;
        case Code.Equal:
        case Code.Distinct:
          verdict = compare(this.take(2), instruction.code === Code.Equal, this);
      }
      if (verdict === true) continue;
      const attempt = frame.attempt as Attempt;
      if (verdict === undefined && !frame.entry.lemma) attempt.doubt(frame.entry);
      frame.kept = undefined;
      frame.next = attempt.retry();
      if (frame.next >= 0) continue;
      this.dropDoubts(frame);
      if (probe && frame === root) return false;
      frame = this.proceed(attempt, frame.parent) ?? frame.parent;
    }
    return true;
  }

  private take(count: number): readonly Term[] {
    const { stack } = this;
    if (count === 0) return NONE;
    if (count > 2) return stack.splice(-count);
    const last = stack.pop() as Term;
    return count === 1 ? [last] : [stack.pop() as Term, last];
  }

  /** Gives the next instruction. Unfolding the branches of an undecided conditional may never stop. */
  private branch({ term, index, end }: Instruction, { entry, values, next }: Frame): number {
    const test = this.stack.pop() as Term;
    const truth = outcomeOf(test, this.semantics);
    if (truth !== undefined) return truth ? next : index;
    const { op, args } = term as Term;
    if (this.semantics.closed && !this.exhausted) {
      if (++this.depth > DEEPEST_BRANCH) this.exhausted = true;
      const branches = args.slice(1).map((arg) => this.reduce(instance(arg, entry, values, this)));
      this.stack.push(this.top(apply(op, [test, ...branches])));
      this.depth--;
      return end;
    }
    const whole = apply(op, [test, ...args.slice(1).map((arg) => instance(arg, entry, values, this, true))]);
    this.stack.push(this.undefinedness.note(whole, [test]) ? whole : (evaluate(whole, this) ?? whole));
    return end;
  }

  /** Whether the conditions so far have built a term that may be undefined, and so cannot be relied on. */
  private dropDoubts({ doubts }: Frame): boolean {
    if (this.undefinedness.doubtful.splice(doubts).length === 0) return false;
    this.memory = undefined;
    return true;
  }
}
