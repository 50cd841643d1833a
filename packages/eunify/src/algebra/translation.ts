import type { State } from "@eunify/combinator";
import { EunifyError, isVariable, type Term } from "@eunify/core";
import type { Builders, CollectionSort } from "./builders.js";
import { fold, type Folded } from "./fold.js";
import { NodeVariables } from "./variables.js";
import type { Adapter, View } from "./view.js";

const SORTS = { list: "List", set: "Set", record: "Map" } as const;
const NONE: readonly never[] = [];
const MOST_KEYS = 10_000;
/** The first so many nodes of a tree are translated by recursion. A larger one may be deep, shared or cyclic. */
const SMALL = 400;

/** A term as the members and the rest of a collection, or as it is. `parts` are the terms that become its children. */
interface Opened {
  readonly term: Term;
  readonly parts: readonly Term[];
  readonly sort: CollectionSort | undefined;
  readonly members: readonly Term[];
}

/** Terms for nodes and nodes for terms, in one problem or one state. */
export class Translation<T> {
  readonly variables: NodeVariables<T>;
  private state: State | undefined = undefined;
  private room = 0;
  private terms: Folded<T, Term> | undefined = undefined;
  private nodes: Folded<Term, T> | undefined = undefined;

  /** `keys` has the literals of the field names. */
  constructor(
    private readonly builders: Builders,
    private readonly adapter: Adapter<T>,
    private readonly keys: Map<string, Term>,
  ) {
    this.variables = new NodeVariables(adapter, builders.native.signature.sorts);
  }

  termOf(node: T): Term {
    this.room = SMALL;
    this.terms = undefined;
    return this.inward(node);
  }

  /** The node for `term`, under the bindings of `state`. Without a state, `term` has to be a normal form. */
  nodeOf(term: Term, state: State | undefined): T {
    this.state = state;
    this.room = SMALL;
    this.nodes = undefined;
    return this.outward(this.deref(term));
  }

  private inward(node: T): Term {
    if (--this.room < 0) return this.inwardAtAnyDepth(node);
    const view = this.adapter.view(node);
    if (view?.kind === "variable") return this.variables.variableOf(view.key, view.sort, node);
    const children = childrenOf(view);
    const { length } = children;
    let parts: readonly Term[] = NONE;
    if (length === 1) parts = [this.inward(children[0])];
    else if (length === 2) parts = [this.inward(children[0]), this.inward(children[1])];
    else if (length > 0) parts = children.map((child) => this.inward(child));
    return view?.kind === "apply" ? this.builders.native.call(view.op, parts) : this.term(view, parts, node);
  }

  private inwardAtAnyDepth(root: T): Term {
    const open = (node: T): View<T> => this.adapter.view(node);
    return fold(
      root,
      { open, children: childrenOf<T>, close: this.term.bind(this) },
      (this.terms ??= new Map<T, Term>()),
    );
  }

  private term(view: View<T>, parts: readonly Term[], node: T): Term {
    const { native } = this.builders;
    switch (view?.kind) {
      case "variable":
        return this.variables.variableOf(view.key, view.sort, node);
      case "literal":
        return this.builders.term(view.value);
      case "apply":
        return native.call(view.op, parts);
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
  }

  private outward(term: Term): T {
    if (isVariable(term)) return this.variables.nodeOf(term);
    if (--this.room < 0) return this.outwardAtAnyDepth(term);
    const { op, args } = term;
    if (!op.plain || op.profiles.length > 0) {
      const opened = this.open(term);
      return this.node(
        opened,
        opened.parts.map((part) => this.outward(part)),
      );
    }
    const parts = args.map((arg) => this.outward(this.deref(arg)));
    return this.adapter.build({ kind: "apply", op: op.name, args: parts });
  }

  private outwardAtAnyDepth(root: Term): T {
    const folder = { open: this.open.bind(this), children: ({ parts }: Opened) => parts, close: this.node.bind(this) };
    return fold(root, folder, (this.nodes ??= new Map<Term, T>()));
  }

  private deref(term: Term): Term {
    return this.state === undefined ? term : this.state.deref(term);
  }

  private open(given: Term): Opened {
    const { native } = this.builders;
    const isNormal = given.op.plain || this.state === undefined || native.collectionOf(given.op) !== undefined;
    const term = isNormal ? given : (this.state as State).resolve(given);
    const sort = native.collectionOf(term.op);
    if (sort === undefined) return { term, parts: term.args.map((arg) => this.deref(arg)), sort, members: NONE };
    const { empty, element, union } = native.collection(sort);
    const members: Term[] = [];
    const spreads: Term[] = [];
    const stack = [term];
    for (let next = stack.pop(); next !== undefined; next = stack.pop()) {
      const part = this.deref(next);
      if (part.op === union) for (let i = part.args.length - 1; i >= 0; i--) stack.push(part.args[i]);
      else if (part.op === empty.op) continue;
      else if (part.op === element ? spreads.length > 0 && sort === "List" : spreads.length > 0) {
        throw new EunifyError("input", `no view has the form of ${String(this.state?.resolve(term) ?? term)}`);
      } else (part.op === element ? members : spreads).push(part);
    }
    if (members.length === 0 && spreads.length > 0) return this.open(spreads[0]);
    const parts = members.map(({ args }) => this.deref(args[args.length - 1]));
    if (spreads.length > 0) parts.push(spreads[0]);
    return { term, parts, sort, members };
  }

  private node({ term, sort, members }: Opened, parts: readonly T[]): T {
    const { adapter } = this;
    const { op, value } = term;
    if (isVariable(term)) return this.variables.nodeOf(term);
    if (value !== undefined) {
      const isNumber = typeof value === "bigint" && Number.isSafeInteger(Number(value));
      return adapter.build({ kind: "literal", value: isNumber ? Number(value) : value });
    }
    if (sort === undefined) return adapter.build({ kind: "apply", op: op.name, args: parts });
    const rest = parts.at(members.length);
    if (sort !== "Map")
      return adapter.build({ kind: sort === "List" ? "list" : "set", items: parts.slice(0, members.length), rest });
    const fields: Record<string, T> = {};
    members.forEach(({ args: [key] }, i) => {
      const name = String(key.value ?? key);
      if (name !== "__proto__") fields[name] = parts[i];
      else
        Object.defineProperty(fields, name, { value: parts[i], enumerable: true, writable: true, configurable: true });
    });
    return adapter.build({ kind: "record", fields, rest });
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
}

function childrenOf<T>(view: View<T>): readonly T[] {
  switch (view?.kind) {
    case "apply":
      return view.args ?? NONE;
    case "record":
    case "list":
    case "set": {
      const members = view.kind === "record" ? view.fields && Object.values(view.fields) : view.items;
      if (!Array.isArray(members))
        throw new EunifyError(
          "input",
          `the view of a ${view.kind} needs ${view.kind === "record" ? "fields" : "items"}`,
        );
      return view.rest === undefined || view.rest === null ? (members as T[]) : [...(members as T[]), view.rest];
    }
    default:
      return NONE;
  }
}
