import type { Operator, Sort, Term } from "../structure.js";
import { apply } from "../term.js";
import { insert, join, remove, slice, sortUnder, termsOf, treeOf, type Tree } from "./balanced.js";
import { Deferred } from "./deferred.js";
import { applyFlat, operandsOf } from "./operands.js";
import { MAX_OPERANDS, tooManyOperands } from "./spread.js";

/** Fewer operands are copied sooner than a tree is changed. */
const SHORTEST = 96;

/**
 * A long, concrete, flat term that shares its operands with those that it was made from, so that each method takes logarithmic
 * time. Whoever does not know of ropes reads `args` and `hash` as of any term, which takes linear time once.
 */
export interface Rope extends Term {
  readonly length: number;
  at(index: number): Term;
  /** The term of the operands from `start` up to `end`. */
  part(start: number, end: number, unit: Term | undefined): Term;
  without(index: number): Term;
  /** `operand` is concrete, and is not the unit. */
  with(index: number, operand: Term): Rope;
  /** @internal */
  readonly tree: Tree;
}

/** `term` as a rope, if it is long and concrete. Its operator is associative, and has no meaning beyond its axioms. */
export function asRope(term: Term): Rope | undefined {
  if (term.size <= SHORTEST || !term.concrete) return undefined;
  if (isRope(term)) return term;
  return term.args.length < SHORTEST ? undefined : new Shared(term.op, term.sort, term.size, term.flags, term);
}

export function isRope(term: Term): term is Rope {
  return term.size > SHORTEST && "part" in term;
}

/** The rope among the normal forms `args` that has the head `op`, if all of them are concrete. */
export function ropeAmong(op: Operator, args: readonly Term[]): Rope | undefined {
  for (let i = 0; i < args.length; i++) {
    const arg = args[i];
    if (arg.op === op && isRope(arg)) return args.every(({ concrete }) => concrete) ? arg : undefined;
  }
  return undefined;
}

/** The operands of all `args` in turn, where `ropeAmong` has found one. */
export function concatenate(op: Operator, args: readonly Term[], unit: Term | undefined): Rope {
  let whole: Tree | undefined;
  for (const arg of args) {
    let tree: Tree;
    if (arg.op === op && isRope(arg)) ({ tree } = arg);
    else {
      const operands = operandsOf(op, arg, unit);
      if (operands.length === 0) continue;
      tree = treeOf(arg.op === op ? operands : [hashed(arg)]);
    }
    whole = whole === undefined ? tree : join(whole, tree);
  }
  return ropeOf(op, whole as Tree);
}

/** An operand's hash is worked out on the way in, or that of ropes within ropes would recurse without a bound. */
function hashed(operand: Term): Term {
  void operand.hash;
  return operand;
}

function ropeOf(op: Operator, tree: Tree): Rope {
  if (tree.length > MAX_OPERANDS) throw tooManyOperands();
  return new Shared(op, sortUnder(op, tree), tree.size + 1, tree.flags | op.flags, tree);
}

/** It starts from a tree or from an ordinary term, and makes the other when that is needed. */
class Shared extends Deferred implements Rope {
  readonly length: number;
  private knownTree: Tree | undefined;
  private knownArgs: readonly Term[] | undefined;
  private knownHash: number | undefined;
  /** The leaf that was read last, and the index of its first operand. */
  private leaf: Tree | undefined = undefined;
  private offset = 0;

  constructor(op: Operator, sort: Sort, size: number, flags: number, source: Tree | Term) {
    super(op, sort, size, flags, 1);
    const isTree = "height" in source;
    this.length = isTree ? source.length : source.args.length;
    this.knownTree = isTree ? source : undefined;
    this.knownArgs = isTree ? undefined : source.args;
    this.knownHash = isTree ? undefined : source.hash;
  }

  get tree(): Tree {
    return (this.knownTree ??= treeOf(this.args));
  }

  get args(): readonly Term[] {
    return (this.knownArgs ??= termsOf(this.tree));
  }

  get hash(): number {
    return (this.knownHash ??= apply(this.op, this.knownArgs ?? termsOf(this.tree)).hash);
  }

  at(index: number): Term {
    if (this.knownArgs !== undefined) return this.knownArgs[index];
    let { leaf, offset } = this;
    if (leaf === undefined || index < offset || index >= offset + leaf.length) {
      for (leaf = this.tree, offset = 0; leaf.height > 0;) {
        const isLeft: boolean = index < offset + leaf.left.length;
        if (!isLeft) offset += leaf.left.length;
        leaf = isLeft ? leaf.left : leaf.right;
      }
      this.leaf = leaf;
      this.offset = offset;
    }
    return leaf.terms[index - offset];
  }

  part(start: number, end: number, unit: Term | undefined): Term {
    if (end - start >= SHORTEST) return ropeOf(this.op, slice(this.tree, start, end));
    const operands: Term[] = [];
    for (let i = start; i < end; i++) operands.push(this.at(i));
    return applyFlat(this.op, operands, unit);
  }

  without(index: number): Term {
    const tree = remove(this.tree, index);
    return tree.length < SHORTEST ? apply(this.op, termsOf(tree)) : ropeOf(this.op, tree);
  }

  with(index: number, operand: Term): Rope {
    return ropeOf(this.op, insert(this.tree, index, hashed(operand)));
  }
}
