import {
  ANY,
  apply,
  equal,
  isSubsort,
  isVariable,
  transform,
  type Equation,
  type Operator,
  type Signature,
  type Sort,
  type Term,
} from "@eunify/core";

/** One symbol of a list expression: a list variable, a variable of a type up to atom, or an atom without variables. */
export interface Item {
  readonly kind: "list" | "atom" | "constant";
  /** Without its wrapper, where lists wrap their elements. */
  readonly term: Term;
}

/** A normalised list expression. `empty` has no items. */
export type Expression = readonly Item[];

/** How the terms of one signature spell lists. */
export interface Spelling {
  readonly op: Operator;
  readonly unit: Term;
  /** The constructor around each element, as in `[A, ...X]`. Without one, atoms are a subsort of lists. */
  readonly wrapper: Operator | undefined;
}

export interface ListEquation {
  readonly spelling: Spelling;
  readonly left: Expression;
  readonly right: Expression;
}

const MAX_SYMBOLS = 2000;

export function sameItem(a: Item, b: Item): boolean {
  return equal(a.term, b.term);
}

export function sameExpression(a: Expression, b: Expression): boolean {
  return a.length === b.length && a.every((item, i) => sameItem(item, b[i]));
}

export function toTerm({ op, unit, wrapper }: Spelling, expression: Expression): Term {
  const args = expression.map(({ kind, term }) => (kind === "list" || !wrapper ? term : apply(wrapper, [term])));
  return args.length > 1 ? apply(op, args) : (args.at(0) ?? unit);
}

/** The paper's normalisation: the operands of `term` under `op`, flat and without the unit, each normalised in turn. */
export function normalise(op: Operator, term: Term): Term[] {
  const [flat] = transform([term], {
    enter: (each) => (each.args.length === 0 ? each : undefined),
    argumentsOf: (each) => (each.op.attributes.assoc ? operands(each.op, [each]) : each.args),
    leave(each, args) {
      if (!each.op.attributes.assoc) return apply(each.op, args);
      const parts = operands(each.op, args);
      return parts.length > 1 ? apply(each.op, parts) : (parts.at(0) ?? each.op.attributes.unit?.() ?? each);
    },
  });
  return operands(op, [flat]);
}

function operands(op: Operator, terms: readonly Term[]): Term[] {
  const unit = op.attributes.unit?.();
  const found: Term[] = [];
  const stack = [...terms];
  for (let term = stack.pop(); term !== undefined; term = stack.pop()) {
    if (term.op === op) for (const arg of term.args) stack.push(arg);
    else if (unit === undefined || !equal(term, unit)) found.push(term);
  }
  return found.reverse();
}

/** Reads an equation as one between list expressions, if the rules are sound and complete for it. */
export function toListEquation(signature: Signature, equation: Equation): ListEquation | undefined {
  if (equation.left.size + equation.right.size > MAX_SYMBOLS) return undefined;
  for (const op of new Set([equation.left.op, equation.right.op, ...signature.operators])) {
    const unit = op.attributes.assoc && isWordLike(op) ? op.attributes.unit?.() : undefined;
    const found = unit && readUnder(op, unit, equation);
    if (found && hasOrderedTypes(signature, found) && isLinear(found)) return found;
  }
  return undefined;
}

/** Whether terms with this head are equal just when they are the same after `normalise`. */
function isWordLike({ plain, attributes }: Operator): boolean {
  if (plain) return true;
  const others = { ...attributes, assoc: undefined, unit: undefined };
  return attributes.assoc === true && Object.values(others).every((value) => value === undefined || value === false);
}

function isConstant(term: Term): boolean {
  const stack = [term];
  for (let each = stack.pop(); each !== undefined; each = stack.pop()) {
    if (!isWordLike(each.op)) return false;
    for (const arg of each.args) stack.push(arg);
  }
  return term.ground;
}

function listSort(op: Operator, unit: Term): Sort | undefined {
  if (op.profiles.length === 0) return ANY;
  return op.profiles.find(
    ({ domain, range }) =>
      domain.every((sort) => sort === range) &&
      isSubsort(unit.sort, range) &&
      op.profiles.every((other) => isSubsort(other.range, range)),
  )?.range;
}

function readUnder(op: Operator, unit: Term, { left, right }: Equation): ListEquation | undefined {
  const list = listSort(op, unit);
  if (list === undefined) return undefined;
  const sides = [normalise(op, left), normalise(op, right)];
  if (!sides.flat().every((term) => isSubsort(term.sort, list))) return undefined;
  const isListVariable = (term: Term): boolean => isVariable(term) && term.sort.id === list.id;
  // Every term has the sort Any, so there the operator itself has to show that the equation is about lists.
  if (list.id === ANY.id && left.op !== op && right.op !== op) return undefined;

  const elements = sides.flat().filter((term) => !isListVariable(term));
  const head = elements.at(0)?.op;
  const wrapper = head?.plain && head.arity === 1 && elements.every((term) => term.op === head) ? head : undefined;
  const holdsOneElement = (sort: Sort): boolean =>
    !isSubsort(unit.sort, sort) && !op.profiles.some(({ range }) => isSubsort(range, sort));

  const expressions: Item[][] = [[], []];
  for (const [side, terms] of sides.entries()) {
    for (const operand of terms) {
      const term = wrapper && !isListVariable(operand) ? operand.args[0] : operand;
      if (isListVariable(operand)) expressions[side].push({ kind: "list", term });
      else if (isVariable(term) && (wrapper || holdsOneElement(term.sort)))
        expressions[side].push({ kind: "atom", term });
      else if (isConstant(term)) expressions[side].push({ kind: "constant", term });
      else return undefined;
    }
  }
  return { spelling: { op, unit, wrapper }, left: expressions[0], right: expressions[1] };
}

/** The rules never narrow two variables to a third type, so types that share values must be comparable. */
function hasOrderedTypes({ sorts }: Signature, { left, right }: ListEquation): boolean {
  const types = [...new Set([...left, ...right].filter(({ kind }) => kind === "atom").map(({ term }) => term.sort))];
  return types.every((a) => types.every((b) => isSubsort(a, b) || isSubsort(b, a) || !sorts.overlap(a, b)));
}

/** No list variable is repeated, but for `x = L` with a simple `L`, which is the case that Occur is for. */
function isLinear({ left, right }: ListEquation): boolean {
  const items = [...left, ...right];
  const lists = items.filter(({ kind }) => kind === "list");
  const occurrences = lists.map((list) => items.filter((item) => sameItem(item, list)).length);
  if (occurrences.every((count) => count === 1)) return true;
  const alone = [left, right].some((side) => side.length === 1 && side[0].kind === "list");
  return alone && lists.length === 2 && sameItem(lists[0], lists[1]) && occurrences[0] === 2;
}
