// Problems that random terms seldom make, as their solutions need parts of a term to cancel or to merge.
import { ANY, apply, isSubsort, type Equation, type Operator, type Sort, type Term } from "@eunify/core";
import type { Draft } from "./draft.js";
import type { Value } from "./model.js";
import { domainsOf } from "./universe.js";

/** Gives the equations of a problem, or undefined if the choices that it made lead to none. */
export type Shape = (draft: Draft) => Equation[] | undefined;

/**
 * One or two variables that occur both outside and inside foreign operators, as in `X + f(X + Y) = 0`. The value of `X`
 * is chosen first, to hold `f(v)`; then `Y` is chosen to make `X + Y` equal `v`, if the theory allows that.
 */
export function cycle(claimed: readonly Operator[]): Shape {
  return (draft) => {
    const { random } = draft;
    const [own, foreign] = split(draft, claimed);
    if (own.length === 0 || foreign.length === 0) return undefined;
    const links = [];
    for (let count = random.percent(25) ? 2 : 1; count > 0; count--) {
      const [op, wrapper] = [random.pick(own), random.pick(foreign)];
      const inner = smallValue(draft, sortUnder(wrapper));
      const [wrap, beside] = [contextOf(draft, wrapper), random.percent(30) ? contextOf(draft, op) : undefined];
      const outer = (hole: Term): Term => (beside ? beside(wrap(hole)) : wrap(hole));
      const value = draft.valueOf(outer(inner.term));
      if (value === undefined) return undefined;
      links.push({ op, inner, outer, value, variable: draft.variableFor(value, sortUnder(op)) });
    }
    return links.map(({ op, inner, outer, variable }, i, all) => {
      const next = all[(i + 1) % all.length];
      const around = outer(hide(draft, op, next.variable, next.value, inner));
      return random.percent(40) ? { left: variable, right: around } : meet(draft, op, variable, around);
    });
  };
}

/** Two spellings of one value side by side, as in `f(X) + f(a) = 0`, or `u(X, Y) + a = Z` where `u` has a unit. */
export function echo(claimed: readonly Operator[]): Shape {
  return (draft) => {
    const { random } = draft;
    const [own, foreign] = split(draft, claimed);
    if (own.length === 0 || foreign.length === 0) return undefined;
    const [op, wrapper] = [random.pick(own), random.pick(foreign)];
    const inner = smallValue(draft, sortUnder(wrapper));
    const wrap = contextOf(draft, wrapper);
    const value = draft.valueOf(wrap(inner.term));
    if (value === undefined) return undefined;
    const first = wrap(draft.disguise(inner, sortUnder(wrapper), 2));
    return [meet(draft, op, first, draft.disguise(value, sortUnder(op), 0))];
  };
}

/** A variable whose sort is too low to hold every term, beside a wider one or beside its value, as in `K + X = a + b`. */
export function narrow(claimed: readonly Operator[]): Shape {
  return (draft) => {
    const { random } = draft;
    const [own] = split(draft, claimed);
    if (own.length === 0) return undefined;
    const op = random.pick(own);
    const wide = sortUnder(op);
    const lower = draft.sorts.filter((sort) => sort !== wide && isSubsort(sort, wide));
    if (lower.length === 0) return undefined;
    const sort = random.pick(lower);
    const value = smallValue(draft, sort);
    const first = draft.introduce(sort, value);
    const second = random.percent(50) ? draft.introduce(wide, smallValue(draft, wide)) : draft.disguise(value, wide, 1);
    return [meet(draft, op, first, second)];
  };
}

/** The operators under test that take arguments, and the others. */
function split({ applicable }: Draft, claimed: readonly Operator[]): [Operator[], Operator[]] {
  const own = applicable.filter((op) => claimed.includes(op));
  return [own, applicable.filter((op) => !own.includes(op))];
}

function sortUnder(op: Operator): Sort {
  return domainsOf(op)[0][0];
}

function smallValue({ random, universe }: Draft, sort: Sort): Value {
  const values = universe.ofSort(sort);
  return random.pickEarly(values.length > 0 ? values.slice(0, 12) : universe.values);
}

/** `op` with a hole for its first argument. The others are small values or variables, and often its unit. */
function contextOf(draft: Draft, op: Operator): (hole: Term) => Term {
  const { random, universe } = draft;
  const unit = universe.model.unitOf(op);
  const others = domainsOf(op)[0]
    .slice(1)
    .map((sort) => {
      if (unit !== undefined && random.percent(60)) return draft.variableFor(unit, sort);
      const value = smallValue(draft, sort);
      return random.percent(30) ? draft.variableFor(value, sort) : value.term;
    });
  return (hole) => apply(op, [hole, ...others]);
}

/** A call of `op` on `variable`, whose hint is `value`, and on new variables. It has the value `goal` if one is found. */
function hide(draft: Draft, op: Operator, variable: Term, value: Value, goal: Value): Term {
  const { random, applicable } = draft;
  const { model } = draft.universe;
  const calls = (arity: number, args: Value[]): Value[] => {
    return applicable.flatMap((each) => (each.arity === arity ? (model.call(each, args) ?? []) : []));
  };
  const near = [value, ...calls(1, [value])];
  const partners = [goal, ...near, ...near.flatMap((each) => [...calls(2, [goal, each]), ...calls(2, [each, goal])])];
  const positions = random.shuffle(Array.from({ length: op.arity }, (_, i) => i));
  const place = <T>(position: number, one: T, other: T): T[] => positions.map((_, i) => (i === position ? one : other));
  const call = (position: number, partner: Value): Term => {
    return apply(op, place(position, variable, draft.variableFor(partner, domainsOf(op)[0].at(1 - position) ?? ANY)));
  };
  for (const position of positions) {
    const partner = partners.find((each) => model.call(op, place(position, value, each)) === goal);
    if (partner !== undefined) return call(position, partner);
  }
  return random.percent(40) ? variable : call(positions[0], smallValue(draft, sortUnder(op)));
}

/** An equation that the hints solve, with both terms under `op` on one side; with any other arity, one on each side. */
function meet(draft: Draft, op: Operator, first: Term, second: Term): Equation {
  const { random, applicable } = draft;
  if (op.arity !== 2) {
    const wrap = contextOf(draft, op);
    return { left: wrap(first), right: wrap(second) };
  }
  // An operator such as an inverse may be what makes the two cancel.
  const unary = applicable.filter((each) => each.arity === 1 && draft.universe.model.isOpaque(each));
  const pair = [first, unary.length > 0 && random.percent(70) ? apply(random.pick(unary), [second]) : second];
  const left = apply(op, random.shuffle(pair));
  const value = draft.valueOf(left);
  if (value === undefined) return { left, right: first };
  return { left, right: random.percent(70) ? value.term : draft.disguise(value, ANY, 1) };
}
