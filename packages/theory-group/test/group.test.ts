import { combine } from "@eunify/combinator";
import { Signature, apply, variable } from "@eunify/core";
import { read } from "@eunify/lang-eun";
import { ac } from "@eunify/theory-ac";
import { free } from "@eunify/theory-free";
import plugin, { group } from "@eunify/theory-group";
import { logic } from "@eunify/theory-logic";
import { sorts } from "@eunify/theory-sorts";
import { describe, expect, test } from "vitest";

const theories = [free(), sorts(), ac(), logic(), group()];
const solver = combine(theories);

/** The minimal unifiers of the last problem, and then its status unless that is `complete`. */
function solve(text) {
  const entries = [...read(text, { theories })];
  for (const entry of entries) if (entry.kind === "error") throw entry.error;
  const { problem, notation } = entries.findLast(({ kind }) => kind === "problem");
  const solutions = solver.solve(problem, { minimal: true });
  const answers = [...solutions].map((unifier) => {
    const names = notation.names(unifier.variables);
    const bindings = unifier.entries().map(([name, value]) => `${name.value} = ${notation.term(value, names)}`);
    return [...bindings, ...unifier.constraints.map((each) => `if ${notation.constraint(each, names)}`)].join(", ");
  });
  return solutions.status === "complete" ? answers.sort() : [...answers.sort(), solutions.status];
}

const power = (base, n) => Array(n).fill(base).join(" * ");

test.each([
  ["U * U = m * m * inv(s * s)", ["U = m * inv(s)"]],
  ["U * U = m", []],
  ["U * m = m", ["U = 1"]],
  ["inv(inv(m)) = m", [""]],
  ["inv(U) = m * inv(s)", ["U = s * inv(m)"]],
  ["U * V = m", ["U = m * inv(V)"]],
  ["U * U = V * V * V", ["U = _1 * _1 * _1, V = _1 * _1"]],
  ["U * V = m * m, U * inv(V) = s * s", ["U = m * s, V = m * inv(s)"]],
  ["U * V = m, U * inv(V) = s", []],
  ["U = U * V", ["V = 1"]],
  ["U = inv(U)", ["U = 1"]],
  ["match U * V = V * V * m", ["U = m * V"]],
  ["f(X) * f(Y) = f(a) * f(b)", ["X = a, Y = b", "X = b, Y = a"]],
  ["U * U = f(X) * f(a)", ["U = f(a), X = a"]],
  ["X = f(X) * a", []],
  ["X * Y = f(X)", ["Y = f(X) * inv(X)"]],
  ["X = f(X) * inv(f(Y))", ["X = 1, Y = 1"]],
  ["X = f(X * Y)", ["X = f(_1), Y = _1 * inv(f(_1))"]],
  ["X = f(X * Y) * a", ["X = f(_1) * a, Y = _1 * inv(f(_1)) * inv(a)"]],
  ["X = g(inv(X), inv(X))", []],
  ["op + [assoc, comm, unit 0]; X + Y = a * b", ["X = 0, Y = a * b", "X = a * b, Y = 0"]],
  ["op size [function]; U * U = size(X)", ["if size(X) = U * U"]],
  ["op size [function]; U * m = size(X) * s", ["U = size(X) * s * inv(m)"]],
  ["op + [group neg]; X + a = b * c", ["X = b * c + neg(a)"]],
  ["op + [group neg]; X + X = Y * Y", ["incomplete"]],
])("%s", (problem, answers) => {
  expect(solve(`op * [group]; ${problem}`)).toEqual(answers);
});

test("a variable for a base unit takes one factor", () => {
  const units = "sort Base < Unit; op m, s : -> Base; op one : -> Unit; op * : Unit Unit -> Unit [group, unit one]";
  expect(solve(`${units}; var A, B : Base; A * B = m * s`)).toEqual(["A = m, B = s", "A = s, B = m"]);
  expect(solve(`${units}; var B : Base; var U, V : Unit; B = U * V`)).toEqual(["U = B * inv(V)"]);
  expect(solve(`${units}; var B : Base; B = m * s`)).toEqual([]);
});

test("a foreign term gets the sort of the group where a variable needs that", () => {
  const units = "sort Unit; op one : -> Unit; op f : Unit -> Unit; op * : Unit Unit -> Unit [group, unit one]";
  expect(solve(`${units}; var U : Unit; inv(U) = f(X)`)).toEqual(["U = inv(f(_1::Unit)), X = _1::Unit"]);
});

describe("declarations", () => {
  test.each([
    ["op + [group]; X + a = 0", "X = inv(a)"],
    ["op + [group neg]; X + a = 0", "X = neg(a)"],
    ["op + [group neg zero]; unify X + a = zero, Y + a = a", "X = neg(a), Y = zero"],
    ["op + [group, inverse neg, unit zero]; unify X + a = zero, Y + a = a", "X = neg(a), Y = zero"],
    ["op * [assoc, comm, unit e, group]; X * a = e", "X = inv(a)"],
    ["op * [group]; op inv [inverse]; X * inv(a) = 1", "X = a"],
    ["op mul [group]; mul(X, a) = 1", "X = inv(a)"],
  ])("%s", (text, answer) => {
    expect(solve(text)).toEqual([answer]);
  });

  test.each([
    ["op inv [inverse]; inv(X) = a", "inv is the inverse of no group"],
    ["op * [group]; op neg [inverse +]; neg(X) = a", "neg is the inverse of no group"],
    ["sort U; op * : U U -> U [group]; X * X = Y", "the group * has no identity of sort U"],
    ["sort U; sort V; op * : U V -> U [group]; X * X = Y", "must have one sort"],
    ["op * [group, left unit e]; X * X = a", "cannot be both a group and one-sided"],
    ["op * [group, identity e]; X * X = a", "a group has no attribute identity"],
  ])("%s is refused", (text, message) => {
    expect(() => solve(text)).toThrow(message);
  });

  test("built by hand, a group needs its inverse", () => {
    const signature = new Signature();
    const times = signature.declare("*", { arity: 2, custom: new Map([["group", []]]) });
    const equations = [{ left: apply(times, [variable("X"), variable("Y")]), right: variable("Z") }];
    expect(() => solver.solve({ signature, equations }).count()).toThrow("the group * has no inverse");
    signature.declare("inv", { arity: 1, custom: new Map([["inverse", []]]) });
    expect(solver.solve({ signature, equations }).count()).toBe(1);
  });

  test("the default export is the plugin", () => {
    expect(plugin().name).toBe("group");
  });
});

describe("size", () => {
  test("a product of 100,000 factors", () => {
    const factors = Array.from({ length: 100_000 }, (_, i) => `a${i}`);
    expect(solve(`op * [group]; X * ${factors.slice(1).join(" * ")} = ${factors.join(" * ")}`)).toEqual(["X = a0"]);
  });

  test("exponents beyond 2^53 on the way to an answer stay exact", () => {
    const chain = Array.from({ length: 20 }, (_, i) => `${power(`X${i}`, 9)} = ${power(`X${i + 1}`, 10)}`);
    const [answer] = solve(`op * [group]; unify ${chain.join(", ")}, X0 * X0 = X20 * X20`);
    expect(answer.split(", ")).toEqual(Array.from({ length: 21 }, (_, i) => `X${i} = 1`));
  });

  test("an answer that is too long to write is refused", () => {
    const chain = Array.from({ length: 60 }, (_, i) => `X${i + 1} * a = X${i} * X${i}`);
    expect(() => solve(`op * [group]; unify ${chain.join(", ")}`)).toThrow("limit of 1,000,000 factors");
  });
});
