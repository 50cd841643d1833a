import { apply, branch, compare, decompose, discharge, Signature } from "@eunify/core";
import { read } from "@eunify/lang-eun";
import { checkTheory } from "@eunify/testkit";
import { describe, expect, test } from "vitest";
import { vocabulary } from "./conform.js";

const straight = (left, right) => ({ left: left.args, right: right.args });
const crossed = (left, right) => ({ left: left.args, right: right.args.toReversed() });

/** A correct theory of unordered pairs, with some members replaced. */
const unordered = (changes = {}) => ({
  name: "unordered",
  contract: 1,
  claim: (op) => (op.attributes.custom?.has("unordered") ? "rigid" : undefined),
  normalize: (op, args) => apply(op, args.toSorted(compare)),
  step: (left, right) => branch([straight(left, right), crossed(left, right)]),
  ...changes,
});

function check(theory, options = {}) {
  const evaluate = (op, args) => apply(op, args.toSorted(compare).reverse());
  return checkTheory(theory, { ...vocabulary("op p [unordered]; p(a, b), f(a)", [theory]), evaluate, ...options });
}

function failureOf(theory, options = {}) {
  try {
    check(theory, options);
  } catch (error) {
    return error.message;
  }
  throw new Error("the kit found no fault");
}

const problemIn = (message) => /^ {2}((?:unify|match) .*)$/m.exec(message)![1];
const sizeOf = (message) => problemIn(message).match(/\w+/g)!.length - 1;

test("a correct theory passes, on many problems that have solutions", () => {
  const report = check(unordered(), { exact: true });
  expect(report).toMatchObject({ problems: 200, unsolved: 0, undecided: 0 });
  expect(report.solvable).toBeGreaterThan(40);
  expect(report.solutions).toBeGreaterThan(500);
  expect(report.instances).toBeGreaterThan(500);
});

describe("the kit catches a theory that", () => {
  test("is unsound", () => {
    const step = (left, right) => {
      return branch([straight(left, right), { left: [left.args[0]], right: [right.args[1]] }]);
    };
    const message = failureOf(unordered({ step }));
    expect(message).toMatch(/^theory unordered fails soundness: the unifier .* which is no solution/);
    expect(sizeOf(message)).toBeLessThanOrEqual(7);
  });

  test("is unsound, though it says that it is incomplete", () => {
    const step = (_left, _right, context) => (context.cutOff(), discharge());
    expect(failureOf(unordered({ step }))).toMatch(/fails soundness/);
  });

  test("is incomplete", () => {
    const message = failureOf(unordered({ step: (left, right) => decompose(left.args, right.args) }));
    expect(message).toMatch(/fails completeness: the solution .* is an instance of no unifier/);
    expect(sizeOf(message)).toBeLessThanOrEqual(7);
  });

  test("loses solutions by a constraint that is too strong", () => {
    const step = (left, right) => {
      const constraints = [{ kind: "distinct", left: left.args[0], right: left.args[1] }];
      return branch([straight(left, right), crossed(left, right)].map((each) => ({ ...each, constraints })));
    };
    expect(failureOf(unordered({ step }))).toMatch(/fails completeness/);
  });

  test("leaks bindings from one branch to the next", () => {
    // It remembers what the arguments of a term were when it first met it.
    const seen = new WeakMap();
    const resolved = (term, context) => {
      if (!seen.has(term)) seen.set(term, { args: term.args.map((arg) => context.resolve(arg)) });
      return seen.get(term);
    };
    const step = (left, right, context) => {
      const [l, r] = [resolved(left, context), resolved(right, context)];
      return branch([straight(l, r), crossed(l, r)]);
    };
    expect(failureOf(unordered({ step }))).toMatch(/fails backtracking: inside a branch of the search/);
  });

  test("shares state between two searches", () => {
    let current;
    function* alternatives(left, right) {
      const outer = current;
      current = [left, right];
      yield straight(left, right);
      yield crossed(...current);
      current = outer;
    }
    const step = (left, right) => branch(alternatives(left, right));
    expect(failureOf(unordered({ step }))).toMatch(/fails backtracking: the first search gave/);
  });

  test("gives the same pair back for ever", () => {
    const step = (left, right) => decompose([right], [left]);
    expect(failureOf(unordered({ step }))).toMatch(/the theory unordered makes no progress/);
  });

  test("gives alternatives for ever", () => {
    function* alternatives(left, right) {
      for (;;) yield* [straight(left, right), crossed(left, right)];
    }
    const step = (left, right) => branch(alternatives(left, right));
    expect(failureOf(unordered({ step }), { timeout: 500 })).toMatch(/fails termination/);
  });

  test("has a normal form that changes when it is normalised", () => {
    const normalize = (op, args) => apply(op, args.toReversed());
    expect(failureOf(unordered({ normalize }))).toMatch(/fails normal form: .* which has the normal form/);
  });

  test("has two normal forms for equal terms", () => {
    expect(failureOf(unordered({ normalize: apply }))).toMatch(/fails normal form: .* but the equal term/);
  });

  test("has a normal form that is not equal to the term", () => {
    const normalize = (op, [first]) => apply(op, [first, first]);
    expect(failureOf(unordered({ normalize }))).toMatch(/fails normal form: .* which is not equal to it/);
  });

  test("is wrong only beside another theory", () => {
    // Different heads do not always clash: an operator with a unit can collapse.
    const clashes = ({ left, right }, context) =>
      left.some((arg, i) => {
        const heads = [arg, right[i]].map((term) => context.deref(term).op);
        return heads.every(({ kind }) => kind === "symbol") && heads[0] !== heads[1];
      });
    const step = (left, right, context) => {
      return branch([straight(left, right), crossed(left, right)].filter((each) => !clashes(each, context)));
    };
    expect(problemIn(failureOf(unordered({ step }), { runs: 2000 }))).toMatch(/kit_(u|au|acu)\(/);
  });

  test("promises that its alternatives are irredundant, and they are not", () => {
    const step = (left, right) => ({ ...unordered().step(left, right), irredundant: true });
    expect(failureOf(unordered({ step }), { runs: 2000 })).toMatch(/fails minimality: .* is an instance of/);
  });

  test("throws", () => {
    const step = () => {
      throw new Error("not today");
    };
    expect(failureOf(unordered({ step }))).toMatch(/fails with an error: the theory unordered failed: not today/);
  });
});

describe("giving up", () => {
  const cutOff = (left, right, context) => (context.cutOff(), decompose(left.args, right.args));

  test("is allowed now and then, and counted", () => {
    const step = (left, right, context) => (right.ground ? cutOff : unordered().step)(left, right, context);
    expect(check(unordered({ step })).incomplete).toBeGreaterThan(0);
    expect(failureOf(unordered({ step }), { exact: true })).toMatch(/fails exactness: the search ended `incomplete`/);
  });

  test("is not allowed always", () => {
    expect(failureOf(unordered({ step: cutOff }))).toMatch(/was hardly checked/);
  });
});

test("a failure reads back as a problem, and its seed repeats it", () => {
  const theory = unordered({ step: (left, right) => decompose(left.args, right.args) });
  const message = failureOf(theory, { seed: 1000 });
  const text = message.split("\n\n")[1];
  expect([...read(text, { theories: [theory] })].map(({ kind }) => kind)).toEqual(["problem"]);
  const seed = Number(/seed: (\d+), runs: 1/.exec(message)![1]);
  expect(failureOf(theory, { seed, runs: 1 })).toBe(message);
});

test("a check that could show nothing is refused", () => {
  const signature = new Signature();
  signature.declare("f", { arity: 1 });
  expect(() => checkTheory(unordered(), { signature })).toThrow("theory unordered claims no operator");
  expect(() => check(unordered(), { evaluate: undefined })).toThrow("does not know what p means");
  expect(() => check(unordered(), { runs: 0 })).toThrow("runs must be a positive whole number");
});
