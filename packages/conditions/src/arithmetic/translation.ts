import type { Term } from "@eunify/core";
import type { Inquiry } from "../facts.js";
import { comparisonOf, hookOf } from "../hooks.js";
import { contentsOf } from "../quick/collections.js";
import type { Congruence, Node } from "../quick/congruence.js";
import { constant, constantOf, minus, plus, shifted, times, valueAt, type Point, type Sum } from "./sum.js";
import { natural, negative, nonZero, positive, solveSystem, zero } from "./system.js";
import { Unknowns } from "./unknowns.js";

/** Larger shifts and exponents are not worked out. */
const MOST_BITS = 4096n;
const LARGEST_EXPONENT = 8n;

/** Whether arithmetic alone finds that two terms with this head are equal where their arguments are. */
export function isLinear(term: Term): boolean {
  const hook = term.op.attributes.builtin;
  return hook !== undefined && (/^INT\.(add|sub|neg|not|abs|min|max)$/.test(hook) || comparisonOf(term) !== undefined);
}

/** The integers among the terms of a congruence, as a linear system. Strings that are compared stand as their ranks. */
export class Arithmetic {
  private readonly unknowns = new Unknowns();
  /** For the root of each class that is known to be an integer. */
  private readonly sums = new Map<Node, Sum>();
  private point: Point | undefined = undefined;

  constructor(
    private readonly graph: Congruence,
    private readonly inquiry: Inquiry,
  ) {}

  get isEmpty(): boolean {
    return this.unknowns.rows.length === 0 && this.sums.size === 0;
  }

  /** States what a node's head says. `truth` is its value, if that is known and Boolean. Arguments go first. */
  note(node: Node, truth: boolean | undefined): void {
    const { term, args, root } = node;
    if (term.op.attributes.builtin === undefined || args.length === 0) return;
    const { rows } = this.unknowns;
    const comparison = comparisonOf(term);
    if (comparison !== undefined) {
      if (truth === undefined) return;
      const [low, high] = comparison.ascending === truth ? args : [args[1], args[0]];
      const gap = minus(this.sumOf(high), this.sumOf(low));
      rows.push(comparison.strict === truth ? positive(gap) : natural(gap));
      return;
    }
    const sum = args.length === 1 ? this.unary(node) : args.length === 2 ? this.binary(node) : undefined;
    if (sum === undefined) return;
    if (this.known(root) === undefined) this.sums.set(root, sum);
    else rows.push(zero(minus(sum, this.sumOf(root))));
  }

  differ(left: Node, right: Node): void {
    const [a, b] = [this.known(left), this.known(right)];
    if (a !== undefined && b !== undefined) this.unknowns.rows.push(nonZero(minus(a, b)));
  }

  /** States that a set or a map has a member, if anything asks for its size. */
  isInhabited(collection: Node): void {
    const measures = ({ term, args }: Node): boolean =>
      /^(SET|MAP)\.size$/.test(hookOf(term, 1) ?? "") && args[0].root === collection.root;
    const size = this.graph.nodes.find(measures);
    if (size !== undefined) this.unknowns.rows.push(positive(this.sumOf(size)));
  }

  /** States that a term has no value, although `args` have. */
  lacksValue(term: Term, args: readonly Node[]): void {
    const { rows } = this.unknowns;
    if (hookOf(term, 1) === "INT.log2") rows.push(natural(times(this.sumOf(args[0]), -1n)));
    else if (/^INT\.[te](div|mod)$/.test(hookOf(term, 2) ?? "")) rows.push(zero(this.sumOf(args[1])));
    else if (/^INT\.(pow|shl|shr)$/.test(hookOf(term, 2) ?? "")) rows.push(negative(this.sumOf(args[1])));
  }

  solve(): "unsat" | "sat" | "open" {
    const { rows, alternatives, tests } = this.unknowns;
    const point = rows.length === 0 ? new Map<number, bigint>() : solveSystem(rows, alternatives, this.inquiry);
    if (typeof point === "string") return point;
    this.point = point;
    return tests.every((test) => test(point)) ? "sat" : "open";
  }

  /** An integer's value in the solution. */
  valueOf(node: Node): bigint | undefined {
    const sum = this.known(node);
    return sum && this.point && valueAt(sum, this.point);
  }

  private known({ root }: Node): Sum | undefined {
    const value = root.rigid?.term.value;
    return typeof value === "bigint" ? constant(value) : this.sums.get(root);
  }

  private sumOf(node: Node): Sum {
    let sum = this.known(node);
    if (sum === undefined) this.sums.set(node.root, (sum = this.unknowns.fresh()));
    return sum;
  }

  private unary(node: Node): Sum | undefined {
    const [arg] = node.args;
    switch (node.term.op.attributes.builtin) {
      case "INT.neg":
        return times(this.sumOf(arg), -1n);
      case "INT.not":
        return shifted(times(this.sumOf(arg), -1n), -1n);
      case "INT.abs":
        return this.unknowns.maximum(this.sumOf(arg), times(this.sumOf(arg), -1n));
      case "INT.log2":
        this.unknowns.rows.push(natural(this.sumOf(node)), positive(minus(this.sumOf(arg), this.sumOf(node))));
        return undefined;
      case "STRING.length":
      case "BYTES.length":
        return this.sizeOf(arg);
      case "LIST.size":
      case "SET.size":
      case "MAP.size": {
        if (arg.args.length < arg.term.args.length) return this.sizeOf(arg);
        const { entries, rest } = contentsOf(arg.term, this.inquiry.context);
        return rest.reduce(
          (sum, part) => plus(sum, this.sizeOf(this.graph.add(part))),
          constant(BigInt(entries.length)),
        );
      }
      default:
        return undefined;
    }
  }

  private sizeOf({ root }: Node): Sum {
    return this.unknowns.once(`size ${root.id}`, () => {
      const size = this.unknowns.fresh();
      this.unknowns.rows.push(natural(size));
      return size;
    });
  }

  private binary({ term, args }: Node): Sum | undefined {
    const hook = term.op.attributes.builtin as string;
    if (!hook.startsWith("INT.") || hook === "INT.eq" || hook === "INT.ne") return undefined;
    const { unknowns } = this;
    const [a, b] = [this.sumOf(args[0]), this.sumOf(args[1])];
    const known = constantOf(b);
    switch (hook) {
      case "INT.add":
        return plus(a, b);
      case "INT.sub":
        return minus(a, b);
      case "INT.mul":
        return unknowns.product(a, b);
      case "INT.max":
        return unknowns.maximum(a, b);
      case "INT.min":
        return minus(plus(a, b), unknowns.maximum(a, b));
      case "INT.tdiv":
      case "INT.ediv":
        return unknowns.division(a, b, hook === "INT.tdiv").quotient;
      case "INT.tmod":
      case "INT.emod":
        return unknowns.division(a, b, hook === "INT.tmod").remainder;
      case "INT.and": {
        const isMask = known !== undefined && known >= 0n && (known & (known + 1n)) === 0n;
        return isMask ? unknowns.division(a, constant(known + 1n), false).remainder : undefined;
      }
      case "INT.shl":
      case "INT.shr":
      case "INT.pow": {
        unknowns.rows.push(natural(b));
        if (known === undefined || known < 0n || known > MOST_BITS) return undefined;
        if (hook === "INT.shl") return times(a, 1n << known);
        if (hook === "INT.shr") return unknowns.division(a, constant(1n << known), false).quotient;
        if (known > LARGEST_EXPONENT || constantOf(a) !== undefined) return undefined;
        let power = constant(1n);
        for (let i = 0n; i < known; i++) power = unknowns.product(power, a);
        return power;
      }
      default:
        return undefined;
    }
  }
}
