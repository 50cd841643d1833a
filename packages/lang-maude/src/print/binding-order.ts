import {
  apply,
  equal,
  isVariable,
  TermMap,
  transform,
  Unifier,
  variablesOf,
  type Problem,
  type Term,
} from "@eunify/core";
import { spread } from "@eunify/core/flat";

const INLINE_VARIABLE = /(?<![^\s()[\]{},])([^\s()[\]{},:]+):([^\s()[\]{},:]+)/g;

/**
 * The order in which Maude lists the bindings of an answer: by first occurrence in the problem, once the arguments of
 * commutative operators are sorted. That sorting depends on which names the process has met first, so one object serves a
 * whole session. After `x1:Msg` and then `x0:Msg` have been read, `f(x0:Msg, x1:Msg)` with a commutative `f` lists `x1` first.
 */
export class BindingOrder {
  private readonly sorts = new Map<string, number>();
  private readonly names = new Map<string, number>();

  /** Notes the variables that a text spells with their sorts. Any other is ranked when a problem first has it. */
  meet(text: string): void {
    for (const [, name, sort] of text.matchAll(INLINE_VARIABLE)) {
      rank(this.names, name);
      rank(this.sorts, sort);
    }
  }

  /** Gives what puts the bindings of each answer to `problem` in order. Variables that only a condition has come last. */
  of(problem: Problem): <U extends Unifier>(answer: U) => U {
    const { equations, mode } = problem;
    // In matching, only the variables of the patterns count.
    const sides: Term[] = [];
    for (const { left, right } of equations) {
      sides.push(left);
      if (mode !== "instance") sides.push(right);
    }
    const written = variablesOf(sides);
    for (const { value, sort } of written) {
      rank(this.names, String(value));
      rank(this.sorts, sort.name);
    }
    let places: TermMap<number> | undefined;
    return (answer) => {
      const { variables, values, constraints } = answer;
      if (variables.length < 2) return answer;
      const known = (places ??= this.placesIn(sides));
      const to = variables.map((variable) => known.get(variable) ?? written.length);
      if (to.every((place, i) => i === 0 || to[i - 1] <= place)) return answer;
      const from = to.map((_, i) => i).sort((a, b) => to[a] - to[b]);
      const [names, terms] = [from.map((i) => variables[i]), from.map((i) => values[i])];
      return Object.assign(new Unifier(names, terms, constraints), answer, { variables: names, values: terms });
    };
  }

  private placesIn(sides: readonly Term[]): TermMap<number> {
    const places = new TermMap<number>();
    variablesOf(this.sorted(sides)).forEach((variable, i) => places.set(variable, i));
    return places;
  }

  private sorted(terms: readonly Term[]): readonly Term[] {
    return transform(terms, {
      enter: (term) => (term.args.length === 0 ? term : undefined),
      argumentsOf: spread,
      leave: ({ op }, args) => apply(op, op.attributes.comm ? [...args].sort((a, b) => this.compare(a, b)) : args),
    });
  }

  /** For terms whose arguments are sorted. */
  private compare(first: Term, second: Term): number {
    const pending: (readonly [Term, Term] | number)[] = [[first, second]];
    for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
      const difference = typeof next === "number" ? next : this.compareTops(next[0], next[1], pending);
      if (difference !== 0) return difference;
    }
    return 0;
  }

  /** If the tops are the same, what is to be compared next goes on `pending`: arguments, and differences in their counts. */
  private compareTops(a: Term, b: Term, pending: (readonly [Term, Term] | number)[]): number {
    if (a === b) return 0;
    if (a.op !== b.op) return levelOf(a) - levelOf(b) || a.op.id - b.op.id;
    if (isVariable(a)) {
      const bySort = rank(this.sorts, a.sort.name) - rank(this.sorts, b.sort.name);
      return bySort || rank(this.names, String(a.value)) - rank(this.names, String(b.value));
    }
    if (a.value !== undefined && b.value !== undefined) return a.value < b.value ? -1 : a.value > b.value ? 1 : 0;
    const [left, right] = [runsOf(a), runsOf(b)];
    if (left.length !== right.length) return left.length - right.length;
    for (let i = left.length - 1; i >= 0; i--)
      pending.push([left[i].term, right[i].term], left[i].count - right[i].count);
    return 0;
  }
}

function rank(ranks: Map<string, number>, name: string): number {
  if (!ranks.has(name)) ranks.set(name, ranks.size);
  return ranks.get(name) as number;
}

/** Constants come first, then variables, then applications by their arity. The count of an iteration is no argument. */
function levelOf(term: Term): number {
  if (isVariable(term)) return 0.5;
  return term.op.attributes.iterated ? 1 : term.op.arity;
}

/** The arguments of a term. Under an AC operator, equal ones are taken together. */
function runsOf({ op, args }: Term): { term: Term; count: number }[] {
  const runs: { term: Term; count: number }[] = [];
  for (const term of args) {
    const last = runs.at(-1);
    if (last !== undefined && op.attributes.assoc && op.attributes.comm && equal(last.term, term)) last.count++;
    else runs.push({ term, count: 1 });
  }
  return runs;
}
