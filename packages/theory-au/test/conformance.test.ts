import { au } from "@eunify/theory-au";
import { test } from "vitest";
import { conform } from "../../testkit/test/conform.js";

test.each([
  ["associative", "op + [assoc]; a + b, f(a)"],
  ["associative with a unit", "op + [assoc, unit e]; a + b, f(a)"],
  ["two operators with a shared unit", "op + [assoc, unit e]; op * [assoc, unit e]; a + b, a * b"],
  ["two operators with distinct units", "op + [assoc, unit 0]; op * [assoc, unit 1]; a + 0, a * 1"],
  ["nested lists", "[1, 2], f(a)"],
  [
    "element variables",
    `sort Num, Str < Atom < Word; op n, m : -> Num; op s : -> Str; op e : -> Word; op f : Word -> Atom
     op + : Word Word -> Word [assoc, unit e]
     n + m + s, f(e)`,
  ],
  [
    "element variables, with no unit",
    `sort Elt < Word; op a, b : -> Elt; op w : -> Word; op f : Word -> Elt; op + : Word Word -> Word [assoc]
     a + b, f(w)`,
  ],
  [
    "non-empty words",
    `sort Elt < Full < Word; op a, b : -> Elt; op e : -> Word; op f : Full -> Elt
     op + : Word Word -> Word [assoc, unit e]; op + : Full Word -> Full; op + : Word Full -> Full
     a + b, f(a)`,
  ],
  [
    "a unit of a low sort",
    `sort Empty < Short < Word; op a, b : -> Short; op e : -> Empty; op w : -> Word
     op + : Word Word -> Word [assoc, unit e]
     a + b + w`,
  ],
])("%s", (_, vocabulary) => {
  conform(au(), vocabulary);
});
