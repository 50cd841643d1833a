import type { State } from "@eunify/combinator";
import { ANY, EunifyError, isVariable, type Sort, type Term } from "@eunify/core";
import { indexedVariable } from "@eunify/core/engine";
import type { Builders, CollectionSort } from "./builders.js";
import { fold } from "./fold.js";

/** One node of your tree, as a term sees it. The children are nodes again. */
export type View<T> =
  /** Two variables are the same if their keys are, as for a `Map`. */
  | { readonly kind: "variable"; readonly key: unknown; readonly sort?: string }
  | { readonly kind: "literal"; readonly value: number | bigint | string | boolean }
  | { readonly kind: "apply"; readonly op: string; readonly args: readonly T[] }
  | { readonly kind: "list" | "set"; readonly items: readonly T[]; readonly rest?: T }
  | { readonly kind: "record"; readonly fields: Readonly<Record<string, T>>; readonly rest?: T };

export interface Adapter<T> {
  view(node: T): View<T>;
  /** The node for a view. A variable of yours comes back as the node that it was, and is not built. */
  build(view: Exclude<View<T>, { kind: "variable" }>): T;
  /** A new variable, for one that unification has brought in. */
  fresh(sort: string): T;
}

const SORTS = { list: "List", set: "Set", record: "Map" } as const;
const NONE: readonly never[] = [];
const MOST_KEYS = 10_000;

/** Terms for nodes and nodes for terms, in one problem or one state. */
export class Translation<T> {
  private readonly byKey = new Map<unknown, Term>();
  /** The variables that came from nodes, and those nodes, both at the variable's `hash`. */
  private readonly variables: Term[] = [];
  private readonly sources: T[] = [];
  private readonly brought = new Map<Term, T>();
  private state: State | undefined = undefined;

  /** `keys` has the literals of the field names. */
  constructor(
    private readonly builders: Builders,
    private readonly adapter: Adapter<T>,
    private readonly keys: Map<string, Term>,
  ) {}

  termOf(node: T): Term {
    return fold(node, this.inward);
  }

  /** The node for `term`, under the bindings of `state`. */
  nodeOf(term: Term, state: State | undefined): T {
    this.state = state;
    return fold(state === undefined ? term : state.deref(term), this.outward);
  }

  keyOf(variable: Term): unknown {
    return (this.adapter.view(this.variableNode(variable)) as { key: unknown }).key;
  }

  private readonly inward = {
    open: (node: T): View<T> => this.adapter.view(node),
    children: childrenOf<T>,
    close: (view: View<T>, parts: readonly Term[], node: T): Term => {
      switch (view?.kind) {
        case "variable":
          return this.byKey.get(view.key) ?? this.variable(view.key, view.sort, node);
        case "literal":
          return this.builders.term(view.value);
        case "apply":
          return this.builders.native.call(view.op, parts);
        case "record":
        case "list":
        case "set": {
          const members =
            view.kind === "record"
              ? Object.keys(view.fields).map((name, i) => [this.key(name), parts[i]])
              : view.items.map((_, i) => [parts[i]]);
          return this.builders.collection(SORTS[view.kind], members, parts.at(members.length));
        }
        default:
          throw new EunifyError(
            "input",
            "view must give an object whose kind is variable, literal, apply, list, set or record",
          );
      }
    },
  };

  private readonly outward = {
    open: (term: Term): Term => (term.op.plain || this.state === undefined ? term : this.state.resolve(term)),
    children: (term: Term): readonly Term[] => {
      const { state } = this;
      const sort = this.collectionOf(term);
      const parts =
        sort === undefined
          ? term.args
          : this.operands(term, sort).map((part) =>
              this.isMember(part, sort) ? part.args[part.args.length - 1] : part,
            );
      return state === undefined || term.ground || parts.length === 0 ? parts : parts.map((part) => state.deref(part));
    },
    close: (term: Term, parts: readonly T[]): T => {
      const { adapter } = this;
      if (isVariable(term)) return this.variableNode(term);
      const { op, value } = term;
      if (value !== undefined) {
        return adapter.build({
          kind: "literal",
          value: typeof value === "bigint" && Number.isSafeInteger(Number(value)) ? Number(value) : value,
        });
      }
      const sort = this.collectionOf(term);
      return sort === undefined
        ? adapter.build({ kind: "apply", op: op.name, args: parts })
        : this.collectionNode(term, sort, parts);
    },
  };

  private collectionNode(term: Term, sort: CollectionSort, parts: readonly T[]): T {
    const operands = this.operands(term, sort);
    const members = operands.flatMap((part, i) => (this.isMember(part, sort) ? i : []));
    const spreads = parts.filter((_, i) => !this.isMember(operands[i], sort));
    const [rest] = spreads;
    if (spreads.length > 1 || (sort === "List" && members.some((index, i) => index !== i))) {
      throw new EunifyError("input", `no view has the form of ${String(term)}`);
    }
    if (sort !== "Map")
      return this.adapter.build({ kind: sort === "List" ? "list" : "set", items: members.map((i) => parts[i]), rest });
    const fields = Object.fromEntries(
      members.map((i) => [String(operands[i].args[0].value ?? operands[i].args[0]), parts[i]]),
    );
    return this.adapter.build({ kind: "record", fields, rest });
  }

  private collectionOf({ op }: Term): CollectionSort | undefined {
    return op.profiles.length === 0 ? undefined : this.builders.native.collectionOf(op);
  }

  private operands(term: Term, sort: CollectionSort): readonly Term[] {
    return this.isMember(term, sort) ? [term] : term.args;
  }

  private isMember({ op }: Term, sort: CollectionSort): boolean {
    return op === this.builders.native.collection(sort).element;
  }

  private key(name: string): Term {
    const { keys } = this;
    let key = keys.get(name);
    if (key === undefined) {
      if (keys.size === MOST_KEYS) keys.clear();
      keys.set(name, (key = this.builders.term(name)));
    }
    return key;
  }

  private variable(key: unknown, sortName: string | undefined, node: T): Term {
    const sort: Sort = sortName === undefined ? ANY : this.builders.native.signature.sorts.get(sortName);
    const variable = indexedVariable(sort, this.variables.length);
    this.byKey.set(key, variable);
    this.variables.push(variable);
    this.sources.push(node);
    return variable;
  }

  private variableNode(variable: Term): T {
    if (variable.hash < this.variables.length && this.variables[variable.hash] === variable)
      return this.sources[variable.hash];
    if (!this.brought.has(variable)) {
      const node = this.adapter.fresh(variable.sort.name);
      const view = this.adapter.view(node);
      if (view?.kind !== "variable" || this.byKey.has(view.key))
        throw new EunifyError("input", "fresh must give a new variable");
      this.byKey.set(view.key, variable);
      this.brought.set(variable, node);
    }
    return this.brought.get(variable) as T;
  }
}

function childrenOf<T>(view: View<T>): readonly T[] {
  switch (view?.kind) {
    case "apply":
      return view.args ?? NONE;
    case "record":
    case "list":
    case "set": {
      const members = view.kind === "record" ? Object.values(view.fields) : view.items;
      return view.rest === undefined || view.rest === null ? members : [...members, view.rest];
    }
    default:
      return NONE;
  }
}
