import { comm } from "@eunify/theory-comm";
import { test } from "vitest";
import { conform } from "../../testkit/test/conform.js";

test.each([
  ["commutative", "op + [comm]; a + b, f(c)"],
  ["commutative with a unit", "op + [comm, unit e]; a + b, f(a)"],
  ["a left unit", "op + [left unit e]; a + b, f(a)"],
  ["a right unit", "op + [right unit e]; a + b, f(a)"],
  ["a unit on both sides", "op + [unit e]; a + b, f(a)"],
  ["a unit that is not a constant", "op + [unit f(a)]; op * [comm, unit a + b]; a + b, a * b"],
  ["a shared unit", "op + [comm, unit e]; op * [left unit e]; op / [right unit e]; a + b, a * b, a / b"],
  ["distinct units", "op + [comm, unit 0]; op * [unit 1]; op / [right unit 2]; 0 + 1, 2 * a, a / a"],
  [
    "a unit of a low sort",
    `sort Zero, Pos < Nat; op z : -> Zero; op a, b : -> Pos; op n : -> Nat; op s : Nat -> Pos
     op + : Nat Nat -> Nat [comm, unit z]; op + : Pos Nat -> Pos
     op - : Nat Nat -> Nat [right unit z]
     a + b, n - s(z)`,
  ],
  [
    "a unit of a high sort",
    `sort Elt < Tree; op a, b : -> Elt; op e : -> Tree; op f : Tree -> Elt
     op + : Tree Tree -> Tree [unit e]
     a + b, f(e)`,
  ],
])("%s", (_, vocabulary) => {
  conform(comm(), vocabulary);
});
