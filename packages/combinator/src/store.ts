import { isVariable, type Sort, type Term } from "@eunify/core";
import { localVariable, type Node } from "@eunify/core/engine";

/**
 * The bindings of one search. They live in the variables, which the search made for itself, and a trail undoes them.
 * A binding may close a cycle; `unchecked` lists those that the occurs check has yet to see.
 */
export class Store {
  /** Changes whenever the bindings do, and never comes back. */
  version = 0;
  /** The number of nameless variables made so far. */
  created = 0;
  readonly unchecked: Node[] = [];
  private stamps = 0;
  private resolved = 0;
  private stampedVersion = -1;
  /** Each changed variable, followed by its former link. */
  private readonly trail: (Node | undefined)[] = [];

  /** A value for `Node.stamp` that no term has yet. */
  newStamp(): number {
    return ++this.stamps;
  }

  /** The stamp of the terms whose `link` is their resolved form under the present bindings. */
  resolvedStamp(): number {
    if (this.stampedVersion !== this.version) {
      this.stampedVersion = this.version;
      this.resolved = this.newStamp();
    }
    return this.resolved;
  }

  fresh(sort: Sort): Node {
    return localVariable(undefined, sort, ++this.created, false);
  }

  copy({ value, sort, hash }: Term, fixed: boolean): Node {
    return localVariable(value, sort, value === undefined ? ++this.created : hash, fixed);
  }

  deref(term: Term): Node {
    const node = term as Node;
    if (node.link === undefined || !isVariable(node)) return node;
    const next = node.link;
    if (next.link === undefined || !isVariable(next)) return next;
    const last = this.lastVariable(node);
    return last.link ?? last;
  }

  /** The end of a chain of variables, which is shortened on the way. */
  lastVariable(start: Node): Node {
    let last = start;
    while (last.link !== undefined && isVariable(last.link)) last = last.link;
    for (let node = start; node !== last && node.link !== last;) {
      const next = node.link as Node;
      this.trail.push(node, next);
      node.link = last;
      node = next;
    }
    return last;
  }

  bind(variable: Node, value: Node): void {
    this.relink(variable, value);
    if (value.args.length > 0 && !value.ground) this.unchecked.push(value);
  }

  /** Binds the variables among `left`, with no occurs check. With `resolved`, no value has a bound variable. */
  bindSolved(left: readonly Term[], right: readonly Term[], resolved: boolean): void {
    this.version++;
    const stamp = this.resolvedStamp();
    for (let i = 0; i < left.length; i++) {
      const variable = left[i] as Node;
      const value = right[i] as Node;
      if (variable === value || !isVariable(variable)) continue;
      this.trail.push(variable, undefined);
      variable.link = value;
      if (!resolved || value.args.length === 0 || value.ground) continue;
      value.stamp = stamp;
      value.link = value;
    }
  }

  relink(variable: Node, value: Node | undefined): void {
    this.trail.push(variable, variable.link);
    variable.link = value;
    this.version++;
  }

  mark(): number {
    return this.trail.length;
  }

  undo(mark: number): void {
    const { trail } = this;
    while (trail.length > mark) {
      const former = trail.pop();
      (trail.pop() as Node).link = former;
    }
    while (this.unchecked.length > 0) this.unchecked.pop();
    this.version++;
  }
}
