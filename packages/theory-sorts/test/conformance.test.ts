import { sorts } from "@eunify/theory-sorts";
import { expect, test } from "vitest";
import { conform } from "../../testkit/test/conform.js";

test.each([
  [
    "a diamond",
    `sort Low < Left, Right < Top; op a : -> Low; op l : -> Left; op r : -> Right; op t : -> Top
     op f : Top -> Left; op g : Left Right -> Top
     f(a), g(l, r), t`,
  ],
  [
    "two maximal common subsorts",
    `sort A, B < Left, Right < Top; op a : -> A; op b : -> B; op l : -> Left; op r : -> Right
     op g : Top Top -> Top; op f : Top -> A
     f(a), g(l, r), b`,
  ],
  [
    "overloads",
    `sort Low < Left, Right < Top; op a : -> Low; op l : -> Left; op r : -> Right; op t : -> Top
     op w : Top -> Top; op w : Left -> Left; op w : Right -> Right; op w : Low -> Low
     op g : Top Top -> Top; op g : Left Top -> Left; op g : Top Left -> Left
     w(a), g(l, r), t`,
  ],
  [
    "unrelated sorts",
    `sort A; sort B; op a : -> A; op b : -> B; op f : A -> B; op f : B -> A
     f(a), g(a, b)`,
  ],
  [
    "overloads of a commutative operator",
    `sort Even, Odd < Nat; op z : -> Even; op n : -> Nat; op s : Nat -> Nat; op s : Even -> Odd; op s : Odd -> Even
     op + : Nat Nat -> Nat [comm]; op + : Even Even -> Even; op + : Odd Odd -> Even; op + : Even Odd -> Odd
     s(z) + n`,
  ],
  [
    "overloads of an AC operator",
    `sort Even, Odd < Nat; op z : -> Even; op o : -> Odd; op n : -> Nat
     op + : Nat Nat -> Nat [assoc, comm]; op + : Even Even -> Even; op + : Odd Odd -> Even; op + : Even Odd -> Odd
     z + o + n`,
  ],
  [
    "a diamond under ACU",
    `sort Low < Left, Right < Top; op a : -> Low; op l : -> Left; op r : -> Right; op t : -> Top
     op + : Top Top -> Top [assoc, comm, unit a]; op + : Left Left -> Left; op + : Right Right -> Right; op + : Low Low -> Low
     op b : -> Low
     l + r + t + b`,
  ],
  [
    "a diamond under AU",
    `sort Low < Left, Right < Top; op a : -> Low; op l : -> Left; op r : -> Right; op t : -> Top
     op e : -> Top; op + : Top Top -> Top [assoc, unit e]; op + : Left Left -> Left
     l + r + t + a`,
  ],
])("%s", (_, vocabulary) => {
  conform(sorts(), vocabulary);
});

test("overloads with no least sort, where two variables can have infinitely many common values", () => {
  const vocabulary = `sort Low < Left, Right < Top; op a : -> Low; op l : -> Left; op r : -> Right
     op w : Left -> Left; op w : Right -> Right; op g : Top Top -> Top
     w(a), g(l, r)`;
  expect(conform(sorts(), vocabulary, () => ({ exact: false })).incomplete).toBeGreaterThan(0);
});
