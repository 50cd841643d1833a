import { combine } from "@eunify/combinator";
import { ac } from "@eunify/theory-ac";
import { free } from "@eunify/theory-free";
import { describe, expect, test } from "vitest";
import { answers, defaults, parse, series, show, solve } from "../../../tools/config/answers.js";

const ENDLESS = "op + [assoc, comm]; X + X + X + X = A + B + C + D";
const sum = (name, copies) => copies.flatMap((n, i) => Array(n).fill(name + i)).join(" + ");
const HARD_BASIS = `op + [assoc, comm]; ${sum("X", [97, 89, 83, 79, 73, 71, 67])} = ${sum("Y", [101, 103, 107, 109, 113, 127, 131])}`;

/** A signal that turns true after it has been asked `polls` times, so that no test depends on a clock. */
const after = (polls) => ({
  get aborted() {
    return polls-- <= 0;
  },
});

describe("stopping", () => {
  test("a limit", () => {
    expect(solve(ENDLESS, { limit: 5 })).toMatchObject({ answers: { length: 5 }, status: "limit" });
    expect(solve("f(X) = f(a)", { limit: 1 }).status).toBe("complete");
  });

  test("a deadline", () => {
    expect(solve(ENDLESS, { deadline: 0 })).toEqual({ answers: [], status: "timeout" });
  });

  test.each([
    ["between unifiers", ENDLESS, {}, true],
    ["in the minimal filter", "op + [assoc, comm]; X + X + X + f(X) = A + B + C + D", { minimal: true }, true],
    ["in the Diophantine solver", HARD_BASIS, {}, false],
    ["in a function", "op p [function]; eq p(X) = p(s(X)); p(z) = a", {}, false],
  ])("a signal, %s", (_, text, options, keeps) => {
    const result = solve(text, { ...options, signal: after(30) });
    expect(result.status).toBe("aborted");
    expect(result.answers.length > 0).toBe(keeps);
  });

  test.each([ENDLESS, HARD_BASIS])("the asynchronous iterator lets a timer abort it: %#", async (text) => {
    const solutions = combine(defaults()).solve(parse(text).problem, { signal: AbortSignal.timeout(1) });
    for await (const unifier of solutions) expect(unifier.constraints).toEqual([]);
    expect(solutions.status).toBe("aborted");
  });
});

test("one solver runs interleaved searches of one problem, after an abandoned and an aborted one", () => {
  const text = "op + [assoc, comm]; f(X + Y, [...L, ...M]) = f(U + a, [X, U])";
  const { problem, notation } = parse(text);
  const solver = combine(defaults());
  solver.solve(problem).take();
  solver.solve(problem, { signal: after(2) }).count();
  const [first, second] = [solver.solve(problem), solver.solve(problem)];
  const ahead = [second.take()];
  const behind = Array.from(first, (unifier) => (ahead.push(second.take()), unifier));
  const expected = solve(text).answers;
  expect(behind.map((unifier) => show(unifier, notation))).toEqual(expected);
  expect(ahead.slice(0, -1).map((unifier) => show(unifier, notation))).toEqual(expected);
});

test("an answer can be the input of another problem while its own search goes on", () => {
  const { problem } = parse("[...X, ...Y] = [...U, ...V]");
  const solver = combine(defaults());
  const counts = [...solver.solve(problem)].map((unifier) => {
    const equations = problem.equations.map(({ left, right }) => ({
      left: unifier.apply(left),
      right: unifier.apply(right),
    }));
    return [...solver.solve({ ...problem, equations })].map((again) => again.entries().length);
  });
  expect(counts).toEqual([[0], [0]]);
});

describe("setting up", () => {
  const mine = {
    name: "mine",
    contract: 1,
    claim: (op) => (op.name === "+" ? "rigid" : undefined),
    step: () => undefined,
  };
  const withMine =
    (changes, text = "op + [mine]; a + X = Y + b") =>
    () =>
      solve(text, { theories: [free(), { ...mine, ...changes }] });
  const boom = () => {
    throw new Error("boom");
  };

  test("two theories claim one operator", () => {
    expect(withMine({}, "a + X = Y + b")).toThrow("the theories free and mine both claim +");
  });

  test("no theory claims an operator", () => {
    expect(() => solve("op * [comm]; X * Y = Z", { theories: [free(), ac()] })).toThrow(
      "no theory claims the operator * [comm]",
    );
    expect(() => solve("X = a", { theories: [ac()] })).toThrow("no theory claims the operator a");
  });

  test("an operator that the problem does not use needs no theory", () => {
    expect(answers("op * [comm]; f(X) = f(a)", { theories: [free()] })).toEqual(["X = a"]);
  });

  test("another contract", () => {
    expect(withMine({ contract: 2 })).toThrow(
      "the theory mine is written for contract 2, and this solver has contract 1",
    );
  });

  test.each([
    ["claim", { claim: boom }],
    ["step", { step: boom }],
    ["normalize", { normalize: boom }],
    ["solve", { step: () => ({ kind: "defer" }), solve: boom }],
    ["a branch", { step: () => ({ kind: "branch", alternatives: { [Symbol.iterator]: () => ({ next: boom }) } }) }],
  ])("a theory that throws in %s is named", (_, changes) => {
    expect(withMine(changes)).toThrow("the theory mine failed: boom");
  });

  test("a theory that gives no step is named", () => {
    expect(withMine({})).toThrow("the theory mine gave something that is not a step");
  });
});

test("a trace says where a clash is", () => {
  const events = [];
  solve("unify X = a, f(b, g(X)) = f(b, g(c))", { trace: (event) => events.push(event) });
  const { reason, position } = events.at(-1);
  expect([reason, position.equation, ...position.path.map(({ op, argument }) => op.name + argument)]).toEqual([
    "clash",
    1,
    "f1",
    "g0",
  ]);
});

test("many independent choices stay linear", () => {
  expect(solve(`op * [comm]; unify ${series(20_000, (i) => `X${i} * Y${i} = a * b`)}`, { limit: 2 }).status).toBe(
    "limit",
  );
});
