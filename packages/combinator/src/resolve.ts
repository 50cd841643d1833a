import type { Context, Term } from "@eunify/core";
import type { Node } from "@eunify/core/engine";
import { MAX_OPERANDS, tooManyOperands } from "@eunify/core/flat";
import type { Store } from "./store.js";

interface Frame {
  readonly parent: Frame | undefined;
  readonly node: Node;
  readonly copy: Term[] | undefined;
  readonly index: number;
}

/** Applies the bindings of an acyclic store. Each term notes its result, which holds until the bindings change. */
export class Resolver {
  private stamp = 0;
  private built = 0;

  constructor(
    private readonly store: Store,
    private readonly context: Pick<Context, "build" | "tick">,
  ) {}

  resolve(term: Term): Term {
    const { store } = this;
    let node = store.deref(term);
    if (node.args.length === 0 || node.ground) return node;
    const stamp = store.resolvedStamp();
    if (node.stamp === stamp) return node.link as Node;

    let parent: Frame | undefined;
    let copy: Term[] | undefined;
    let index = 0;
    for (;;) {
      let result: Node;
      if (index < node.args.length) {
        result = store.deref(node.args[index]);
        if (result.args.length > 0 && !result.ground) {
          if (result.stamp !== stamp) {
            parent = { parent, node, copy, index };
            node = result;
            copy = undefined;
            index = 0;
            continue;
          }
          result = result.link as Node;
        }
      } else {
        result = copy === undefined ? node : this.rebuild(node, copy);
        node.stamp = stamp;
        node.link = result;
        if (parent === undefined) return result;
        ({ node, copy, index } = parent);
        parent = parent.parent;
      }
      if (result !== node.args[index]) (copy ??= node.args.slice())[index] = result;
      index++;
    }
  }

  private rebuild(node: Node, args: readonly Term[]): Node {
    const result = this.context.build(node.op, args);
    this.context.tick(result.args.length);
    const stamp = this.store.resolvedStamp();
    this.built = (stamp === this.stamp ? this.built : 0) + result.args.length;
    this.stamp = stamp;
    if (this.built > MAX_OPERANDS) throw tooManyOperands();
    return result as Node;
  }
}
