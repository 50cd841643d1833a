import { ANY, apply, equal, Signature } from "@eunify/core";
import { logic } from "@eunify/theory-logic";
import { expect, test } from "vitest";
import { conform, conformSignature } from "../../testkit/test/conform.js";

const NATURALS = "sort Nat; op z : -> Nat; op s : Nat -> Nat";

/** Checks functions against `meanings`, which get the arguments and a way to build terms. */
function conformFunctions(vocabulary, meanings) {
  return conform(logic(), vocabulary, (signature) => {
    const make = (name, ...args) =>
      apply(
        signature.operators.find((op) => op.name === name)!,
        args,
      );
    make.literal = (sort, value) => signature.literal(signature.sorts.get(sort), value);
    return { evaluate: (op, args) => meanings[op.name](make, ...args) };
  });
}

const plus = (make, m, n) => (m.op.name === "s" ? make("s", plus(make, m.args[0], n)) : n);

test("a function with no equations may be any function", () => {
  const report = conformFunctions("op u, v [function]; u(a), v(a, b), f(a)", {
    u: (make, x) => x.args[0] ?? make("a"),
    v: (make, x, y) => (equal(x, y) ? make("b") : x),
  });
  expect(report.unsolved).toBeGreaterThan(0);
});

test("an injective function", () => {
  conformFunctions("op u [injective]; u(a), f(b), g(a, a)", { u: (make, x) => make("g", x, make("a")) });
});

test("a function with equations", () => {
  conformFunctions(
    `op first [function]; eq first(pair(X, Y)) = X; eq first(X) = X [owise]
     first(pair(a, b))`,
    { first: (_, x) => (x.op.name === "pair" ? x.args[0] : x) },
  );
});

test("a recursive function", () => {
  conformFunctions(
    `${NATURALS}; op plus : Nat Nat -> Nat [function]; var M, N : Nat
     eq plus(z, N) = N; eq plus(s(M), N) = s(plus(M, N))
     plus(z, s(z))`,
    { plus },
  );
});

test("functions among operands, elements and keys", () => {
  conformFunctions("op u [function]; op + [assoc, comm, unit e]; u(a + b), [a], {a: b}", {
    u: (make, x) => (x.args.length > 0 ? make("e") : x),
  });
});

test("functions that give collections", () => {
  conformFunctions("op tail : List -> List [function]; op single : Any -> Set [function]; tail([a]), single(#{b})", {
    tail: (_, list) => (list.op.attributes.assoc ? list.args[1] : list),
    single: (make, x) => make("#{_}", x),
  });
});

test("built-in arithmetic and comparison", () => {
  const integers = (compute) => (make, m, n) => {
    // The engine takes a call to have some value, whatever its arguments are.
    const result = compute(...[m, n].map(({ value }) => (typeof value === "bigint" ? value : 0n)));
    return make.literal(typeof result === "bigint" ? "Int" : "Bool", result);
  };
  conformFunctions(
    `op + : Int Int -> Int [builtin "INT.add"]; op < : Int Int -> Bool [builtin "INT.lt"]
     0 + 1, 1 < 2, g(true, false)`,
    { "+": integers((m, n) => m + n), "<": integers((m, n) => m < n) },
  );
});

test("equality and if-then-else", () => {
  const signature = new Signature({ sorts: ["Bool"] });
  const bool = signature.sorts.get("Bool");
  const builtin = (name, hook, domain, range) => {
    return signature.declare(name, { function: true, builtin: hook, profiles: [{ domain, range }] });
  };
  const same = builtin("same", "KEQUAL.eq", [ANY, ANY], bool);
  builtin("ite", "KEQUAL.ite", [bool, ANY, ANY], ANY);
  signature.declare("f", { arity: 1 });
  signature.declare("a");
  const literals = [true, false].map((value) => signature.literal(bool, value));
  const evaluate = (op, [x, y, z]) => (op === same ? signature.literal(bool, equal(x, y)) : x.value ? y : z);
  conformSignature(logic(), { signature, literals, evaluate });
});
