import { xor } from "@eunify/theory-xor";
import { test } from "vitest";
import { conform } from "../../testkit/test/conform.js";
import { evaluate } from "./model.js";

const XOR = "op + [xor, unit 0]";
const SORTED = "op zero : -> Bits; op + : Bits Bits -> Bits [xor, unit zero]";

test.each([
  ["alone", `${XOR}; a + b, 0`],
  ["lists", `${XOR}; a + 0, [a, b]`],
  ["maps", `${XOR}; a + 0, {a: b}`],
  ["AC", `${XOR}; op * [assoc, comm]; a + 0, a * b`],
  ["lower sorts", `sort Key < Bits; ${SORTED}; op k, l : -> Key; op h : Bits -> Key; k + l, h(zero)`],
  ["higher sorts", `sort Bits < Thing; ${SORTED}; op k : -> Bits; op t : -> Thing; k + zero, f(t)`],
])("%s", (_, vocabulary) => {
  conform(xor(), vocabulary, () => ({ evaluate }));
});
