import type { Choices, Failure, Mark, Outcome, State, StateOptions } from "@eunify/combinator";
import { EunifyError, isVariable, type Constraint, type Status, type Term } from "@eunify/core";
import type { Answers } from "../answer.js";
import type { SearchOptions } from "../options.js";
import type { Builders } from "./builders.js";
import { Translation } from "./translation.js";
import type { Adapter } from "./view.js";

/** One unifier, over your own nodes. */
export interface NodeAnswer<T> {
  /** The value of each variable that has one, by the variable's key. */
  readonly bindings: ReadonlyMap<unknown, T>;
  readonly constraints: readonly Constraint[];
  /** A node with the bindings applied. */
  resolve(node: T): T;
}

/** A lazy stream of unifiers, read once. */
export interface NodeAnswers<T> extends Iterable<NodeAnswer<T>> {
  readonly status: Status;
}

/** The questions of an algebra, about your own nodes. */
export interface Adapted<T> {
  equal(left: T, right: T): boolean;
  unify(left: T, right: T, options?: SearchOptions): NodeAnswers<T>;
  match(pattern: T, subject: T, options?: SearchOptions): NodeAnswers<T>;
  state(options?: StateOptions): State<T>;
}

/** What an adapter needs of its algebra. */
interface Questions {
  readonly equal: (left: Term, right: Term) => boolean;
  readonly unify: (left: Term, right: Term, options?: SearchOptions) => Answers;
  readonly match: Questions["unify"];
  readonly state: (options?: StateOptions) => State;
}

export function adapt<T>(algebra: Questions, builders: Builders, adapter: Adapter<T>): Adapted<T> {
  for (const name of ["view", "build", "fresh"] as const) {
    if (typeof adapter?.[name] !== "function") throw new EunifyError("input", `an adapter needs the function ${name}`);
  }
  const keys = new Map<string, Term>();
  const translation = (): Translation<T> => new Translation(builders, adapter, keys);
  const solving =
    (solve: Questions["unify"]): Adapted<T>["unify"] =>
    (left, right, options) => {
      const nodes = translation();
      const answers = solve(nodes.termOf(left), nodes.termOf(right), options);
      return new NodeAnswerStream(answers, nodes, algebra);
    };
  return {
    equal(left, right) {
      const nodes = translation();
      return algebra.equal(nodes.termOf(left), nodes.termOf(right));
    },
    unify: solving(algebra.unify),
    match: solving(algebra.match),
    state: (options) => new NodeState(algebra.state(options), translation()),
  };
}

// These two are classes because an object literal with a getter is slow to make, and to collect.
class NodeAnswerStream<T> implements NodeAnswers<T> {
  constructor(
    private readonly answers: Answers,
    private readonly nodes: Translation<T>,
    private readonly algebra: Questions,
  ) {}

  get status(): Status {
    return this.answers.status;
  }

  *[Symbol.iterator](): Iterator<NodeAnswer<T>> {
    const { nodes } = this;
    const normal = this.algebra.state();
    const nodeOf = (term: Term): T => nodes.nodeOf(term, normal);
    for (const { terms } of this.answers) {
      const bindings = new Map(
        terms.entries().map(([variable, value]) => [nodes.variables.keyOf(variable), nodeOf(value)] as const),
      );
      yield { bindings, constraints: terms.constraints, resolve: (node) => nodeOf(terms.apply(nodes.termOf(node))) };
    }
  }
}

class NodeFailed<T> {
  readonly status = "failed";
  readonly #outcome: { readonly failure: Failure };
  readonly #nodes: Translation<T>;
  #failure: Failure<T> | undefined;

  constructor(outcome: { readonly failure: Failure }, nodes: Translation<T>) {
    this.#outcome = outcome;
    this.#nodes = nodes;
  }

  get failure(): Failure<T> {
    const found = this.#outcome.failure;
    const nodeOf = (term: Term): T => this.#nodes.nodeOf(term, undefined);
    return (this.#failure ??= { ...found, left: nodeOf(found.left), right: nodeOf(found.right) });
  }

  [Symbol.for("nodejs.util.inspect.custom")](): object {
    return { status: this.status, failure: this.failure };
  }
}

class NodeState<T> implements State<T> {
  constructor(
    private readonly state: State,
    private readonly nodes: Translation<T>,
  ) {}

  get constraints(): readonly Constraint[] {
    return this.state.constraints;
  }

  unify(left: T, right: T, options?: StateOptions): Outcome<T> {
    const { nodes } = this;
    const outcome = this.state.unify(nodes.termOf(left), nodes.termOf(right), options);
    return outcome.status === "failed" ? new NodeFailed(outcome, nodes) : outcome;
  }

  choices(left: T, right: T, options?: StateOptions): Choices {
    return this.state.choices(this.nodes.termOf(left), this.nodes.termOf(right), options);
  }

  resolve(node: T): T {
    return this.nodes.nodeOf(this.nodes.termOf(node), this.state);
  }

  deref(node: T): T {
    const term = this.nodes.termOf(node);
    return isVariable(term) ? this.nodes.nodeOf(term, this.state) : node;
  }

  mark(): Mark {
    return this.state.mark();
  }

  undo(mark: Mark): void {
    this.state.undo(mark);
  }
}
