import { equal, TermMap, type Term } from "@eunify/core";
import type { Inquiry } from "../facts.js";
import { comparisonOf, isLazy } from "../hooks.js";
import { LARGEST_TERM } from "./branch.js";

/** A term that has a value. Those known to be equal form a class, which one of them, the `root`, stands for. */
export class Node {
  root: Node = this;
  members: Node[] = [this];
  /** In a root: a member whose head all instances keep. */
  rigid: Node | undefined = undefined;

  constructor(
    readonly id: number,
    readonly term: Term,
    readonly args: readonly Node[],
  ) {}
}

/** Members of two classes are compared pair by pair only up to this many pairs. */
const MOST_PAIRS = 64;

/** Equality of terms, closed under congruence and the injectivity of constructors. */
export class Congruence {
  /** Each comes after its arguments. */
  readonly nodes: Node[] = [];
  private readonly byTerm = new TermMap<Node>();

  constructor(private readonly inquiry: Inquiry) {}

  /** The depth of this recursion is bounded by `LARGEST_TERM`. */
  add(term: Term, isTop = true): Node {
    let node = this.byTerm.get(term);
    if (node !== undefined) return node;
    const isOpen = term.size > LARGEST_TERM ? isTop && comparisonOf(term) !== undefined : !isLazy(term.op);
    const args = isOpen ? term.args.map((arg) => this.add(arg, false)) : [];
    node = new Node(this.nodes.length, term, args);
    if (this.inquiry.isRigid(term)) node.rigid = node;
    this.nodes.push(node);
    this.byTerm.set(term, node);
    return node;
  }

  /** False if the two cannot be equal. */
  merge(first: Node, second: Node): boolean {
    const pending = [first, second];
    while (pending.length > 0) {
      let [small, large] = [(pending.pop() as Node).root, (pending.pop() as Node).root];
      if (small === large) continue;
      if (small.members.length > large.members.length) [small, large] = [large, small];
      const [a, b] = [small.rigid, large.rigid];
      if (a !== undefined && b !== undefined) {
        if (a.term.op.kind === "literal" ? a.term.value !== b.term.value : a.term.op !== b.term.op) return false;
        if (a.args.length === b.args.length && this.inquiry.isFree(a.term)) {
          a.args.forEach((arg, i) => pending.push(arg, b.args[i]));
        }
      }
      if (!this.mayMeet(small, large)) return false;
      large.rigid ??= a;
      for (const member of small.members) {
        member.root = large;
        large.members.push(member);
      }
    }
    return true;
  }

  /** Merges the calls that have equal arguments, until there are no more. False on a clash. */
  close(): boolean {
    const moved = (node: Node): boolean => node.root.members.length > 1;
    for (let changed = true; changed && this.inquiry.spend(this.nodes.length >> 2);) {
      changed = false;
      const byArguments = new Map<string, Node>();
      for (const node of this.nodes) {
        if (!node.args.some(moved)) continue;
        const key = `${node.term.op.id}:${node.args.map((arg) => arg.root.id).join()}`;
        const twin = byArguments.get(key);
        if (twin === undefined) byArguments.set(key, node);
        else if (twin.root !== node.root) {
          if (!this.merge(twin, node)) return false;
          changed = true;
        }
      }
    }
    return true;
  }

  /** Whether a term is one that has been added, but for equal arguments. Its own arguments must have been added. */
  has(term: Term): boolean {
    const isTwin = ({ term: other, args }: Node): boolean =>
      other.op === term.op &&
      args.length === term.args.length &&
      args.every((arg, i) => arg.root === this.byTerm.get(term.args[i])?.root);
    return this.nodes.some((node) => equal(node.term, term) || isTwin(node));
  }

  private mayMeet(small: Node, large: Node): boolean {
    // Truth values are told apart above. Their sorts may differ where operators have no profiles.
    if (typeof (small.rigid ?? large.rigid)?.term.value === "boolean") return true;
    if (small.members.length * large.members.length > MOST_PAIRS) return true;
    return small.members.every((a) => large.members.every((b) => this.inquiry.mayBeEqual(a.term, b.term)));
  }
}
