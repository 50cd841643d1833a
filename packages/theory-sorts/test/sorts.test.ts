import { combine } from "@eunify/combinator";
import { apply, equal, Signature, variable } from "@eunify/core";
import { free } from "@eunify/theory-free";
import { expect, test } from "vitest";
import { answers, count, defaults, series, solve } from "../../../tools/config/answers.js";

const NAT = "sort Zero, Pos < Nat; op z : -> Zero; op + : Nat Nat -> Nat [assoc, comm, unit z]; op + : Pos Nat -> Pos;";
const SPLIT = "sort Low < Left, Right < Top; op w : Left -> Left; op w : Right -> Right;";

test.each([
  ["sort A < B; X::A = Y::B", ["Y = X"]],
  ["sort A; sort B; X::A = Y::B", []],
  ["sort L, M < A, B; X::A = Y::B", ["X = _1::L, Y = _1::L", "X = _1::M, Y = _1::M"]],
  ["X::Int = a", []],
  [`${SPLIT} X::Left = w(Y::Top)`, ["X = w(_1::Left), Y = _1::Left"]],
  [
    "sort A < B; op f : A B -> A; op f : B A -> A; op f : B B -> B; X::A = f(Y::B, Y)",
    ["X = f(_1::A, _1::A), Y = _1::A"],
  ],
  [`${NAT} X::Zero = P::Nat + Q::Nat`, ["P = X, Q = z", "P = z, Q = X"]],
])("%s", (problem, expected) => expect(answers(problem)).toEqual(expected));

test("there is one unifier for each maximal assignment", () => {
  expect(count(`${NAT} X::Pos = P::Nat + Q::Nat + R::Nat`)).toBe(3);
});

test("collapsing may lower a sort further than any profile", () => {
  const bags =
    "sort Low < Bag; op e : -> Bag; op + : Bag Bag -> Bag [assoc, comm, unit e]; op g : Low -> Low; op g : Bag -> Bag;";
  expect(answers(`${bags} X::Low = g(P::Bag + Q::Bag)`)).toEqual([
    "X = g(_1::Low), P = _1::Low, Q = e",
    "X = g(_1::Low), P = e, Q = _1::Low",
  ]);
});

test("independent choices of sorts are enumerated lazily", () => {
  const equations = series(60, (i) => `X${i}::A = Y${i}::B`);
  expect(solve(`sort L, M < A, B; unify ${equations}`, { limit: 2 }).status).toBe("limit");
});

test("so are the ways to make a long sum even, which depend on each other", () => {
  const parity = `sort Even, Odd < Nat; op + : Nat Nat -> Nat [assoc, comm]
    op + : Even Even -> Even; op + : Odd Odd -> Even; op + : Even Odd -> Odd;`;
  const sum = (n) => series(n, (i) => `N${i}::Nat`, " + ");
  expect(count(`${parity} X::Even = ${sum(15)}`)).toBe(2 ** 14);
  expect(solve(`${parity} X::Even = ${sum(2000)}`, { limit: 2 }).status).toBe("limit");
  expect(count(`${parity} unify X::Even = ${sum(2000)}, Y::Odd = ${sum(2000)}`)).toBe(0);
});

test("a deep overloaded term needs no call stack", () => {
  const parity = "sort Even, Odd < Nat; op s : Even -> Odd; op s : Odd -> Even; op s : Nat -> Nat;";
  expect(count(`${parity} X::Even = ${"s(".repeat(50_000)}Y::Nat${")".repeat(50_000)}`)).toBe(1);
});

test("where overloading makes terms of two sorts and of no common subsort, the answer says that it lacks them", () => {
  expect(solve(`${SPLIT} unify X::Left = Y::Right, w(X) = w(X)`)).toEqual({
    answers: ["X = _1::Low, Y = _1::Low"],
    status: "incomplete",
  });
  expect(count(`${SPLIT} unify X::Left = Y::Right, Y = w(Z::Low)`)).toBe(1);
});

test("without this theory, a sort that is not plainly met becomes a constraint", () => {
  expect(answers(`${SPLIT} X::Left = w(Y::Top)`, { theories: [free()] })).toEqual(["X = w(Y) | w(Y) = _1::Left"]);
});

test("an injection and an overload are equal to what they stand for", () => {
  const signature = new Signature({ subsorts: [["Low", "Top"]] });
  const [low, top] = ["Low", "Top"].map((name) => signature.sorts.get(name));
  const inj = signature.declare("inj", { injection: true, profiles: [{ domain: [low], range: top }] });
  const profiles = [low, top].map((sort) => ({ domain: [sort], range: sort }));
  const overloadOf = signature.declare("w", { profiles });
  const [lowW, topW] = profiles.map((profile) => signature.declare("w", { overloadOf, profiles: [profile] }));
  const [X, Y] = [variable("X", low), variable("Y", top)];
  const equations = [{ left: apply(inj, [apply(lowW, [X])]), right: apply(topW, [Y]) }];
  const unifiers = [...combine(defaults()).solve({ signature, equations })];
  expect(unifiers.map((unifier) => equal(unifier.get("Y"), X))).toEqual([true]);
});
