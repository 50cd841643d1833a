import { equal, termsOf, type Solutions, type Status, type Term, type Unifier } from "@eunify/core";
import { checkPrintable, type Notation } from "@eunify/core/language";

/** A unifier as text, in the notation of its problem. */
export interface AnswerRecord {
  /** The value of each variable that has one, by name. */
  readonly bindings: Readonly<Record<string, string>>;
  /** What must also hold. */
  readonly constraints: readonly string[];
  /** The normal form, or the variant. A unifier has none. */
  readonly term?: string;
}

interface Written {
  readonly term: string | undefined;
  readonly bindings: readonly (readonly [name: string, value: string])[];
  readonly constraints: readonly string[];
}

/** One unifier, variant or normal form. Its text is written when first asked for, which throws if sharing has made it too large. */
export class Answer implements AnswerRecord {
  readonly #notation: Notation;
  readonly #taken: readonly Term[];
  readonly #isHidden: ((variable: Term) => boolean) | undefined;
  #written: Written | undefined;

  /** @internal Fresh variables are not named as any of `taken`. The text leaves out the variables that are hidden. */
  constructor(
    /** The same unifier as terms. */
    readonly terms: Unifier & { readonly term?: Term },
    notation: Notation,
    taken: readonly Term[] = terms.variables,
    isHidden?: (variable: Term) => boolean,
  ) {
    this.#isHidden = isHidden;
    this.#notation = notation;
    this.#taken = taken;
  }

  get bindings(): Readonly<Record<string, string>> {
    return Object.fromEntries(this.written().bindings);
  }

  get constraints(): readonly string[] {
    return this.written().constraints;
  }

  get term(): string | undefined {
    return this.terms.term && this.written().term;
  }

  /** `X = a, Y = f(_1)`, with any constraints after `where`. A variant is `_1 with X = f(_1)`. */
  toString(): string {
    const { bindings, constraints, term } = this.written();
    const listed = bindings.map(([name, value]) => `${name} = ${value}`).join(", ");
    const text = term === undefined ? listed || "(no bindings)" : listed === "" ? term : `${term} with ${listed}`;
    return constraints.length === 0 ? text : `${text} where ${constraints.join(", ")}`;
  }

  toJSON(): AnswerRecord {
    const { bindings, constraints, term } = this;
    return term === undefined ? { bindings, constraints } : { bindings, constraints, term };
  }

  /** @internal */
  written(): Written {
    if (this.#written !== undefined) return this.#written;
    const notation = this.#notation;
    const { variables, values, constraints, term } = this.terms;
    checkPrintable(constraints.length === 0 ? values : values.concat(constraints.flatMap(termsOf)));
    const names = notation.names(this.#taken);
    if (term !== undefined) checkPrintable([term]);
    const written = term && notation.term(term, names);
    const bindings: [string, string][] = [];
    variables.forEach((variable, i) => {
      if (equal(variable, values[i]) || this.#isHidden?.(variable)) return;
      const name = variable.value === undefined ? names.of(variable) : notation.variable(variable);
      bindings.push([name, notation.term(values[i], names, variable.sort)]);
    });
    return (this.#written = {
      term: written,
      bindings,
      constraints: constraints.map((each) => notation.constraint(each, names)),
    });
  }
}

/** A lazy stream of unifiers, read once. With `for await`, the event loop keeps running during the search. */
export interface Answers extends Iterable<Answer>, AsyncIterable<Answer> {
  /** `running` until the stream has ended. Only `complete` promises that no solution is missing. */
  readonly status: Status;
  /** Why `reduce` ended `incomplete`. */
  readonly message?: string;
  /** Runs to the end without building answers, and gives the number of all that were found. */
  count(): number;
}

export class AnswerStream implements Answers {
  constructor(
    private readonly solutions: Solutions & { readonly message?: string },
    private readonly present: (unifier: Unifier) => Answer,
  ) {}

  get status(): Status {
    return this.solutions.status;
  }

  get message(): string | undefined {
    return this.solutions.message;
  }

  count(): number {
    return this.solutions.count();
  }

  *[Symbol.iterator](): Iterator<Answer> {
    for (const unifier of this.solutions) yield this.present(unifier);
  }

  async *[Symbol.asyncIterator](): AsyncIterator<Answer> {
    for await (const unifier of this.solutions) yield this.present(unifier);
  }
}

/** The answers to a problem that was stopped before it had been read. */
export function noAnswers(status: Status): Answers {
  return {
    status,
    count: () => 0,
    *[Symbol.iterator]() {},
    async *[Symbol.asyncIterator]() {},
  };
}
