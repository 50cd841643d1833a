import { free } from "@eunify/theory-free";
import { algebra, apply, combine, Signature, variable, type StateOptions, type Term } from "eunify";
import { describe, expect, test } from "vitest";

const alg = algebra("op + [assoc, comm]; op g [function]; eq g(a) = 1; var N : Int");
const { parse, print } = alg;
const sides = (equation: string) => equation.split(" = ").map(parse) as [Term, Term];

/** A state that is spoken to in text, with the given equations in force. */
function after(...equations: string[]) {
  const state = alg.state();
  const unify = (equation: string, options?: StateOptions) => state.unify(...sides(equation), options);
  for (const equation of equations) expect(unify(equation).status).toBe("unified");
  return {
    state,
    unify,
    choices: (equation: string, options?: StateOptions) => state.choices(...sides(equation), options),
    value: (text: string) => print(state.resolve(parse(text))),
  };
}

describe("outcomes", () => {
  test("bindings grow, and deref follows them at the top alone", () => {
    const { state, value } = after("X = Y", "Y = f(Z)", "Z = a");
    expect([value("X"), print(state.deref(parse("X")))]).toEqual(["f(a)", "f(Z)"]);
  });

  test.each<[string, string, StateOptions?]>([
    ["failed", "f(Z, a) = f(1, b)"],
    ["ambiguous", "f(Z, X + Y) = f(1, a + b)"],
    ["incomplete", "f(Z, [a, ...X]) = f(1, [...X, a])", { bound: 1 }],
    ["timeout", "f(Z, X + Y) = f(1, a + b)", { deadline: 0 }],
    ["aborted", "Z = 1", { signal: AbortSignal.abort() }],
  ])("%s leaves the state as it was: %s", (status, equation, options = undefined) => {
    const { unify, value } = after("W = w");
    expect([unify(equation, options).status, value("f(W, X, Z)")]).toEqual([status, "f(w, X, Z)"]);
  });

  test("two states bind the same variable apart", () => {
    const [first, second] = [after("X = a"), after("X = b")];
    first.unify("Y = X");
    expect([first.value("f(X, Y)"), second.value("f(X, Y)")]).toEqual(["f(a, a)", "f(b, Y)"]);
  });

  test("a spread variable without a sort becomes a collection", () => {
    expect(after("X = [1, ...T]", "T = [2]").value("X")).toBe("[1, 2]");
    expect(after("X = [1, ...T]").unify("T = 2").status).toBe("failed");
    expect(after("T = 2").unify("X = [1, ...T]").status).toBe("failed");
  });

  test("a solver gives a state over built terms", () => {
    const signature = new Signature();
    const [x, a] = [variable("X"), apply(signature.declare("a"))];
    const state = combine([free()]).state(signature);
    expect([state.unify(x, a).status, String(state.resolve(x))]).toEqual(["unified", "a"]);
    expect(() => state.unify(x, parse("a"))).toThrow("another signature");
  });
});

describe("failures", () => {
  test.each([
    ["f(X, h(b, X)) = f(a, h(b, c))", "clash", "a", "c", [1, 1]],
    ["{k: [1, 2]} = {k: [1, 3]}", "clash", "2", "3", ["k", 1]],
    ["f(a + X) = f(b + c)", "clash", "a + X", "b + c", [0]],
    ["X = f(X)", "occurs", "X", "f(X)", []],
    ['N = "one"', "sort", "N", '"one"', []],
    ["[1] = [1, 2]", "length", "[1]", "[1, 2]", []],
  ])("%s: %s", (equation, ...expected) => {
    const { reason, left, right, path } = after().unify(equation).failure ?? {};
    expect([reason, String(left), String(right), path]).toEqual(expected);
  });

  test.each([
    ["{b: T, ...R} = {a: 1}", "b", []],
    ["{a: 1} = {b: T, ...R}", "b", []],
    ["f({p: {a: 1}}) = f({p: {a: 1, b: 2}})", "b", [0, "p"]],
    ["#{1, ...R} = #{2}", "1", []],
  ])("%s lacks the key %s", (equation, key, path) => {
    const { failure } = after().unify(equation);
    expect(failure).toMatchObject({ reason: "missing", key, path });
    expect(failure?.message).toContain(`the key ${key} is missing`);
  });

  test("one that is read later tells of its own moment, and disturbs nothing", () => {
    const { state, unify, value } = after();
    const mark = state.mark();
    unify("X = a");
    const outcome = unify("f(Y, X) = f(c, b)");
    state.undo(mark);
    unify("X = b");
    const later = state.mark();
    expect(outcome.failure?.message).toBe("cannot unify a with b, at 1");
    expect(value("f(X, Y)")).toBe("f(b, Y)");
    state.undo(later);
    expect(value("X")).toBe("b");
  });
});

describe("marks", () => {
  test("one can be used again and again", () => {
    const { state, unify, value } = after("Y = c");
    const mark = state.mark();
    for (const name of ["a", "b"]) {
      expect(unify(`X = ${name}`).status).toBe("unified");
      state.undo(mark);
      expect(value("f(X, Y)")).toBe("f(X, c)");
    }
  });

  test("a stale one is refused, and so is one of another state", () => {
    const { state, unify, value } = after();
    const early = state.mark();
    unify("X = a");
    const late = state.mark();
    state.undo(early);
    unify("f(X, Y) = f(b, c)");
    for (const mark of [late, alg.state().mark()]) expect(() => state.undo(mark)).toThrow("no mark of this state");
    expect(value("X")).toBe("b");
  });
});

describe("choices", () => {
  test("nest, and leave nothing behind", () => {
    const { choices, value } = after();
    const outer = choices("X + Y = a + b");
    expect(outer.status).toBe("running");
    const seen = Array.from(outer, () => Array.from(choices("U + V = X + c"), () => value("f(X, U)")));
    expect(seen.flat().sort()).toEqual(["f(a, a)", "f(a, c)", "f(b, b)", "f(b, c)"]);
    expect([outer.status, value("f(X, U)")]).toEqual(["complete", "f(X, U)"]);
  });

  test("a loop that is left early takes its unifier back", () => {
    const { choices, value } = after();
    const loop = choices("X + Y = a + b");
    for (const step of loop) if (step === undefined) break;
    expect([loop.status, value("X")]).toEqual(["limit", "X"]);
  });

  test("next by hand keeps it", () => {
    const { choices, value } = after();
    choices("X + Y = a + b").next();
    expect(value("X + Y")).toBe("a + b");
  });

  test("of an infinite family end at the bound", () => {
    const loop = after().choices("[a, ...X] = [...X, a]", { bound: 3 });
    expect([[...loop].length, loop.status]).toEqual([3, "incomplete"]);
  });

  test("cannot go on after an undo to before them", () => {
    const { state, unify, choices } = after();
    const mark = state.mark();
    unify("Z = a");
    const loop = choices("X + Y = Z + b");
    loop.next();
    state.undo(mark);
    expect(() => loop.next()).toThrow("before these choices began");
  });
});

describe("constraints", () => {
  test("a call waits for its argument, and comes back with an undo", () => {
    const { state, unify } = after("g(X) = 1");
    const mark = state.mark();
    expect([unify("X = a").status, state.constraints]).toEqual(["unified", []]);
    state.undo(mark);
    expect(state.constraints.map(({ kind }) => kind)).toEqual(["equal"]);
  });

  test("once the state's signal has aborted, they are given as they are held, with no search", () => {
    const controller = new AbortController();
    const state = alg.state({ signal: controller.signal });
    state.unify(...sides("X = {a: 1, ...R}"));
    state.unify(...sides("Y = {a: 1, b: 2, ...R}"));
    expect(state.constraints).toHaveLength(1);
    controller.abort();
    expect(state.constraints.map(({ term }) => print(term))).toEqual(["{a: 1, ...R}", "{a: 1, b: 2, ...R}"]);
  });

  test("a binding that makes one false fails", () => {
    expect(after("g(X) = 2").unify("X = a").status).toBe("failed");
    expect(after("X = {a: 1, ...R}").unify("R = {a: 2}").failure?.reason).toBe("undefined");
  });
});

test.each([
  ["100,000 deep", 100_000, 1],
  ["shared to 2^60 leaves", 60, 2],
])("terms that are %s are unified, resolved and explained", (_, depth, width) => {
  const around = (leaf: string): Term => {
    let term = parse(leaf);
    for (let i = 0; i < depth; i++) term = alg.apply("p", Array<Term>(width).fill(term));
    return term;
  };
  const [state, open, closed] = [alg.state(), around("X"), around("a")];
  expect(state.unify(parse("X"), open).status).toBe("failed");
  expect(state.unify(open, closed).status).toBe("unified");
  expect(alg.equal(state.resolve(open), closed)).toBe(true);
  expect(state.unify(open, around("b")).failure?.path.length).toBe(depth);
});

test("a record with many fields still lacks each of them in its rest", () => {
  const alg = algebra();
  const state = alg.state();
  const record = alg.fresh();
  const rests = Array.from({ length: 40 }, (_, i) => {
    const rest = alg.fresh();
    state.unify(record, alg.map([[`k${i % 30}`, alg.fresh()]], rest));
    return rest;
  });
  const open = state.resolve(rests[0]).args.at(-1)!;
  const statuses = ["k0", "k17", "k29", "k30"].map((key) => state.unify(open, alg.map([[key, 1]])).status);
  expect(statuses).toEqual(["failed", "failed", "failed", "unified"]);
});

test.each([200, 1000, 20_000])("a pair at the bottom of %i first arguments is solved too", (depth) => {
  const alg = algebra();
  const nest = (leaf: string) => alg.parse(`${"f(".repeat(depth)}${leaf}${", c)".repeat(depth)}`);
  const state = alg.state();
  expect(state.unify(nest("g(X, a)"), nest("g(Y, b)")).status).toBe("failed");
  expect(state.unify(nest("X"), nest("a")).status).toBe("unified");
  expect(String(state.resolve(alg.parse("X")))).toBe("a");
});
