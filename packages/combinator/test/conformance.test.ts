import { ac } from "@eunify/theory-ac";
import { au } from "@eunify/theory-au";
import { comm } from "@eunify/theory-comm";
import { sorts } from "@eunify/theory-sorts";
import { test } from "vitest";
import { conform } from "../../testkit/test/conform.js";

test.each([
  ["C and AC", [comm(), ac()], "op * [comm]; op + [assoc, comm]; a + b, a * b, f(a)"],
  ["A and AC", [au(), ac()], "op * [assoc]; op + [assoc, comm]; a + b, a * b, f(a)"],
  ["AU and ACU with a shared unit", [au(), ac()], "op * [assoc, unit e]; op + [assoc, comm, unit e]; a + b, a * b"],
  ["AU and ACU with distinct units", [au(), ac()], "op * [assoc, unit 1]; op + [assoc, comm, unit 0]; a + 0, a * 1"],
  ["CU and ACU with a shared unit", [comm(), ac()], "op * [comm, unit e]; op + [assoc, comm, unit e]; a + b, a * f(a)"],
  [
    "one-sided units and ACU",
    [comm(), ac()],
    "op - [right unit 0]; op / [left unit 1]; op + [assoc, comm, unit 0]; a + 0, a - 1, a / a",
  ],
  [
    "every theory at once",
    [comm(), au(), ac()],
    `op c [comm]; op u [unit e]; op w [assoc]; op wu [assoc, unit e]; op + [assoc, comm]; op * [assoc, comm, unit 1]
     c(a, b), u(a, a), w(a, a), wu(a, a), a + a, a * 1, f(a)`,
  ],
  ["collections and collapsing operators", [comm(), au(), ac()], "op * [comm, unit e]; {a: b}, #{a}, [a], a * b"],
  [
    "a tower of sorts",
    [sorts(), comm(), au(), ac()],
    `sort Elt < Word < Bag < Tree; op a, b : -> Elt; op e : -> Word; op f : Tree -> Elt
     op * : Word Word -> Word [assoc, unit e]; op + : Bag Bag -> Bag [assoc, comm, unit e]; op c : Tree Tree -> Tree [comm, unit e]
     c(a * b, a + f(a))`,
  ],
  [
    "a semiring with a diamond of sorts",
    [sorts(), ac()],
    `sort Pos < Nat, NonZero < Num; op one, two : -> Pos; op zero : -> Nat; op m : -> NonZero; op neg : Num -> Num; op neg : NonZero -> NonZero
     op + : Num Num -> Num [assoc, comm, unit zero]; op + : Nat Nat -> Nat; op + : Pos Nat -> Pos
     op * : Num Num -> Num [assoc, comm, unit one]; op * : Nat Nat -> Nat; op * : NonZero NonZero -> NonZero; op * : Pos Pos -> Pos
     two + m, two * neg(m)`,
  ],
])("%s", (_, theories, vocabulary) => {
  conform(theories, vocabulary);
});
