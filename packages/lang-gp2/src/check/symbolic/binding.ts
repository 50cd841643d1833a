import { isSubsort, isVariable, type Term } from "@eunify/core";
import type { Question } from "./graph.js";
import type { Labels, Sequence } from "./labels.js";

/** The values that matching labels gives a rule's variables, with what must hold for the labels to match. */
export class Binding {
  private constructor(
    private readonly labels: Labels,
    readonly values: Map<Term, Term>,
    readonly conditions: Term[],
    /** If there is one, some variables may have no value. */
    public question: Question | undefined,
  ) {}

  static empty(labels: Labels): Binding {
    return new Binding(labels, new Map(), [], undefined);
  }

  /** Both are normal forms. Undefined if no instance of the subject matches. */
  extended(pattern: Term, subject: Term): Binding | undefined {
    const next = new Binding(this.labels, new Map(this.values), [...this.conditions], this.question);
    return next.match(pattern, subject) ? next : undefined;
  }

  private match(pattern: Term, subject: Term): boolean {
    const { labels } = this;
    const { cons, concat, negate, equals, int, string } = labels.vocabulary;
    const known = pattern.ground ? pattern : this.values.get(pattern);
    if (known !== undefined) return this.require(labels.build(equals, [known, subject]));
    if (pattern.op === cons) return this.matchSequence(labels.lists, pattern.args, subject);
    const sort = pattern.op === concat ? string : pattern.sort;
    if (!isSubsort(subject.sort, sort)) {
      const test = labels.hasType(subject, sort);
      const sequence = subject.op === concat ? labels.strings : labels.lists;
      const open = labels.partsOf(sequence, subject).find((part) => labels.isOpen(sequence, part));
      this.question ??=
        isVariable(subject) || open === undefined
          ? { kind: "condition", predicate: test }
          : { kind: "shape", variable: open, end: "first" };
      return this.require(test);
    }
    if (pattern.op === concat) return this.matchSequence(labels.strings, pattern.args, subject);
    if (pattern.op === negate && sort === int) return this.match(pattern.args[0], labels.build(negate, [subject]));
    this.values.set(pattern, subject);
    return true;
  }

  /** Of several variables that could take the middle, the first takes it all. */
  private matchSequence(sequence: Sequence, patterns: readonly Term[], subject: Term): boolean {
    const { labels } = this;
    const isOpen = (part: Term): boolean => labels.isOpen(sequence, part);
    const [middle, ...idle] = patterns.flatMap((part, i) => (isOpen(part) ? [i] : []));
    if (!idle.every((i) => this.match(patterns[i], sequence.unit))) return false;
    const wanted = patterns.filter((part, i) => i === middle || !isOpen(part));
    const parts = [...labels.partsOf(sequence, subject)];
    const sure = parts.filter((part) => !isOpen(part)).length;
    if (wanted.every((part) => !isOpen(part)) && sure > wanted.length) return false;
    if (sure === parts.length && sure < wanted.filter((part) => !isOpen(part)).length) return false;
    let question: Question | undefined;
    for (const end of ["last", "first"] as const) {
      while (wanted.length > 0 && !isOpen(wanted[wanted.length - 1])) {
        const part = parts.at(-1);
        if (part === undefined) return false;
        if (isOpen(part)) {
          question ??= { kind: "shape", variable: part, end };
          break;
        }
        if (!this.match(wanted.pop() as Term, parts.pop() as Term)) return false;
      }
      wanted.reverse();
      parts.reverse();
    }
    this.question ??= question;
    return question !== undefined || this.match(wanted.at(0) ?? sequence.unit, labels.joined(sequence, parts));
  }

  private require(condition: Term): boolean {
    if (condition.value !== true) this.conditions.push(condition);
    return condition.value !== false;
  }
}
