import {
  ANY,
  apply,
  compare,
  equal,
  isSubsort,
  renameApart,
  Signature,
  Substitution,
  variable,
  variablesOf,
} from "@eunify/core";
import { escapeControls, Names, Source, suggestion } from "@eunify/core/language";
import fc from "fast-check";
import { describe, expect, test } from "vitest";

const signature = new Signature({ sorts: ["Int"] });
const f = signature.declare("f", { arity: 2 });
const a = apply(signature.declare("a"));
const [X, Y, Z] = ["X", "Y", "Z"].map((name) => variable(name));
const integer = (value) => signature.literal(signature.sorts.get("Int"), value);

describe("terms", () => {
  test("named variables are equal by name and sort, nameless ones only to themselves", () => {
    expect(equal(variable("X"), X)).toBe(true);
    expect(equal(variable("X", signature.sorts.get("Int")), X)).toBe(false);
    expect(equal(variable(), variable())).toBe(false);
  });

  test("integers stay exact", () => {
    expect(equal(integer(2n ** 200n), integer(2n ** 200n))).toBe(true);
    expect(equal(integer(2n ** 200n), integer(2n ** 200n + 1073741789n))).toBe(false);
  });

  test("a wrong number of arguments is refused", () => {
    expect(() => apply(f, [a])).toThrow("f takes 2 arguments, not 1");
  });

  test("compare is a total order that agrees with equal", () => {
    const { term } = fc.letrec((tie) => ({
      term: fc.oneof(
        { depthSize: "small" },
        fc.constantFrom(a, X, Y, integer(1n), integer(-5n)),
        fc.tuple(tie("term"), tie("term")).map((args) => apply(f, args)),
      ),
    }));
    const property = fc.property(term, term, term, (s, t, u) => {
      expect(compare(s, t) === 0).toBe(equal(s, t));
      expect(Math.sign(compare(s, t)) + Math.sign(compare(t, s))).toBe(0);
      if (compare(s, t) <= 0 && compare(t, u) <= 0) expect(compare(s, u)).toBeLessThanOrEqual(0);
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });

  test("shared terms are compared and substituted once, and deep ones without recursion", () => {
    const tower = (leaf) => Array.from({ length: 100_000 }).reduce((below) => apply(f, [below, below]), leaf);
    expect(equal(new Substitution([X], [a]).apply(tower(X)), tower(a))).toBe(true);
    expect(compare(tower(X), tower(Y))).not.toBe(0);
  });
});

describe("substitutions", () => {
  const first = new Substitution([X], [apply(f, [Y, Z])]);
  const second = new Substitution([Y, X], [a, Z]);

  test("apply replaces all variables at once", () => {
    expect(equal(new Substitution([X, Y], [Y, X]).apply(apply(f, [X, Y])), apply(f, [Y, X]))).toBe(true);
  });

  test("compose applies one and then the other", () => {
    const term = apply(f, [X, Y]);
    expect(equal(first.compose(second).apply(term), second.apply(first.apply(term)))).toBe(true);
  });

  test("restrict keeps the given variables", () => {
    expect(second.restrict([Y, Z]).entries()).toEqual([[Y, a]]);
  });

  test("renameApart shares no variable with the original", () => {
    const term = apply(f, [X, apply(f, [X, Y])]);
    expect(variablesOf([term, renameApart([term]).apply(term)])).toHaveLength(4);
  });
});

describe("sorts", () => {
  test.each([1, 2, 3, 4])("a term of %i arguments has the range of the profile that they fit", (arity) => {
    const int = signature.sorts.get("Int");
    const op = signature.declare("g", { profiles: [{ domain: Array(arity).fill(int), range: int }] });
    const args = Array(arity).fill(integer(1n));
    expect([apply(op, args).sort, apply(op, args.with(-1, a)).sort]).toEqual([int, ANY]);
  });

  test("a flat term has the sort that it would have if nested to the left, however often that changes", () => {
    const parity = new Signature({ sorts: ["Even", "Odd"] });
    const [even, odd] = ["Even", "Odd"].map((name) => parity.sorts.get(name));
    const profiles = [even, odd].flatMap((x) =>
      [even, odd].map((y) => ({ domain: [x, y], range: x === y ? even : odd })),
    );
    const plus = parity.declare("+", { assoc: true, profiles });
    const operands = fc.array(fc.constantFrom(even, odd, even, odd, even, odd, ANY), { minLength: 2, maxLength: 9 });
    const property = fc.property(operands, (sorts) => {
      const args = sorts.map((sort) => variable("X", sort));
      const wanted = sorts.includes(ANY) ? ANY : sorts.filter((sort) => sort === odd).length % 2 === 0 ? even : odd;
      expect(apply(plus, args).sort).toBe(wanted);
    });
    fc.assert(property, { seed: 1 });
  });

  test("the order is transitive in whatever order it is declared, also beyond one word of bits", () => {
    const subsorts = Array.from({ length: 70 }, (_, i) => [`S${(i * 3) % 70}`, `S${((i * 3) % 70) + 1}`]);
    const { sorts } = new Signature({ subsorts });
    expect(isSubsort(sorts.get("S0"), sorts.get("S70"))).toBe(true);
    expect(isSubsort(sorts.get("S70"), sorts.get("S0"))).toBe(false);
    expect(isSubsort(sorts.get("S70"), ANY)).toBe(true);
  });

  test("a cycle is refused", () => {
    const subsorts = [..."ABC"].map((name, i) => [name, "BCA"[i]]);
    expect(() => new Signature({ subsorts })).toThrow("subsort cycle");
  });
});

describe("what readers share", () => {
  test("places count from 1, in any order of asking", () => {
    const source = new Source("ab\ncd\n\ne");
    expect([7, 0, 4, 6].map((offset) => Object.values(source.place(offset)).join(":"))).toEqual([
      "4:1",
      "1:1",
      "2:2",
      "3:1",
    ]);
  });

  test("new names pass over the user's", () => {
    const names = new Names("_", [variable("_1")]);
    expect([variable(), X, variable()].map((each) => names.of(each))).toEqual(["_2", "X", "_3"]);
  });

  test("only a near name is suggested", () => {
    expect(suggestion("Lsit", ["Map", "List"])).toBe("; did you mean List?");
    expect(suggestion("Queue", ["Map", "List"])).toBe("");
  });
});

test("escapeControls escapes exactly the controls, and the characters that reorder or break a line", () => {
  const units = Array.from({ length: 0x10000 }, (_, code) => String.fromCharCode(code));
  const escaped = units.filter((each) => escapeControls(each) !== each);
  expect(escaped).toEqual(units.filter((each) => /[\p{Cc}\p{Bidi_Control}\p{Zl}\p{Zp}]/u.test(each)));
  expect(escapeControls("a\u202e😀")).toBe("a\\u202e😀");
});
