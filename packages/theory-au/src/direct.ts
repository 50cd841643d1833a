import { apply, decompose, fail, isVariable, type Operator, type StateView, type Step, type Term } from "@eunify/core";

/** Longer tails are nested to the right, so that taking one element after another off a list is linear in all. */
const LONGEST_COPIED = 8;

/** Reads the operands of a list from the front, through bindings. */
class Cursor {
  /** The arguments that are open, each with the index of its next one; the innermost last. Only that may be used up. */
  private readonly lists: (readonly Term[])[];
  private readonly indices = [0];

  constructor(
    private readonly op: Operator,
    term: Term,
    private readonly unit: Term,
    private readonly view: StateView,
  ) {
    this.lists = [[term]];
  }

  /** The next operand, which `skip` passes over. */
  peek(): Term | undefined {
    const { lists, indices } = this;
    while (lists.length > 0) {
      const operand = this.view.deref(lists[lists.length - 1][indices[lists.length - 1]]);
      if (operand.op !== this.op && operand.op !== this.unit.op) return operand;
      this.skip();
      if (operand.op === this.op) indices[lists.push(operand.args) - 1] = 0;
    }
    return undefined;
  }

  skip(): void {
    const top = this.lists.length - 1;
    if (++this.indices[top] === this.lists[top].length) this.lists.pop();
  }

  /** Whether the next operand, as it is written, is all that is left. */
  get isAtLast(): boolean {
    return this.lists.length === 1 && this.indices[0] === this.lists[0].length - 1;
  }

  rest(): Term {
    const parts: Term[] = [];
    for (let level = this.lists.length - 1; level >= 0; level--) {
      const list = this.lists[level];
      for (let i = this.indices[level]; i < list.length; i++) parts.push(list[i]);
    }
    if (parts.length < 2) return parts.at(0) ?? this.unit;
    if (parts.length <= LONGEST_COPIED) return apply(this.op, parts);
    return parts.reduceRight((tail, head) => apply(this.op, [head, tail]));
  }
}

/** Pairs elements off from the front, where each side is then used up or one has only a variable left. */
export function pairFronts(first: Term, second: Term, view: StateView): Step | undefined {
  const { op } = first;
  const unit = view.unitOf(op);
  if (unit === undefined) return undefined;
  const cursors = [new Cursor(op, first, unit, view), new Cursor(op, second, unit, view)];
  const left: Term[] = [];
  const right: Term[] = [];
  for (;;) {
    const [a, b] = [cursors[0].peek(), cursors[1].peek()];
    if (a === undefined && b === undefined) return decompose(left, right);
    if ((a && isVariable(a) && cursors[0].isAtLast) || (b && isVariable(b) && cursors[1].isAtLast)) {
      return decompose([...left, cursors[0].rest()], [...right, cursors[1].rest()]);
    }
    if (a?.op.plain === false || b?.op.plain === false || (a && isVariable(a)) || (b && isVariable(b)))
      return undefined;
    if (a === undefined || b === undefined) return fail("length");
    left.push(a);
    right.push(b);
    for (const cursor of cursors) cursor.skip();
  }
}
