import { ac } from "@eunify/theory-ac";
import { test } from "vitest";
import { conform } from "../../testkit/test/conform.js";

test.each([
  ["AC", "op + [assoc, comm]; a + b, f(c)"],
  ["ACU", "op + [assoc, comm, unit e]; a + b, f(a)"],
  ["two AC operators", "op +, * [assoc, comm]; a + b, a * b"],
  ["a shared unit", "op +, * [assoc, comm, unit e]; a + b, a * b"],
  ["distinct units", "op + [assoc, comm, unit 0]; op * [assoc, comm, unit 1]; a + 0, a * 1"],
  ["a unit that is not a constant", "op + [assoc, comm, unit f(a)]; op * [assoc, comm, unit a + b]; a + b, a * b"],
  [
    "element variables",
    `sort Elt < Bag; op a, b : -> Elt; op e : -> Bag; op f : Bag -> Elt
     op + : Bag Bag -> Bag [assoc, comm, unit e]
     a + b, f(e)`,
  ],
  [
    "element variables, with no unit",
    `sort Elt < Bag; op a, b : -> Elt; op c : -> Bag; op f : Bag -> Elt; op + : Bag Bag -> Bag [assoc, comm]
     a + b, f(c)`,
  ],
  [
    "non-empty bags",
    `sort Elt < Full < Bag; op a, b : -> Elt; op e : -> Bag; op f : Full -> Elt
     op + : Bag Bag -> Bag [assoc, comm, unit e]; op + : Full Bag -> Full
     a + b, f(a)`,
  ],
  [
    "a unit of a low sort",
    `sort Zero < Digit < Nat; op z : -> Zero; op a, b : -> Digit; op s : Nat -> Nat
     op + : Nat Nat -> Nat [assoc, comm, unit z]
     a + b, s(z)`,
  ],
  ["maps", "{1: a, 2: b}"],
  ["sets", "#{1, 2}, f(a)"],
  ["maps with structured keys", "{g(a, b): 1}, f(a)"],
  ["maps, sets and lists in each other", "{1: a}, #{2}, [a]"],
  ["maps with keys modulo a theory", "op + [assoc, comm, unit e]; {a + b: a}, #{a}"],
])("%s", (_, vocabulary) => {
  conform(ac(), vocabulary);
});
