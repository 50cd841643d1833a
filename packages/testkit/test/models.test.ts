import { apply, branch, compare, discharge, equal, Signature, variable } from "@eunify/core";
import { checkTheory } from "@eunify/testkit";
import { ac } from "@eunify/theory-ac";
import { expect, test } from "vitest";

test("variant equations are held against the author's model, and printed with a failure", () => {
  const signature = new Signature();
  const [dec, enc] = ["dec", "enc"].map((name) => signature.declare(name, { arity: 2 }));
  const [M, K] = [variable("M"), variable("K")];
  signature.addRule({ left: apply(dec, [apply(enc, [M, K]), K]), right: M, variant: true });
  const evaluate = (op, [text, key]) => {
    return text.op === enc && equal(text.args[1], key) ? text.args[0] : apply(op, [text, key]);
  };
  // It disregards the equation.
  const syntactic = { name: "syntactic", contract: 1, claim: () => undefined, step: discharge, extend: (base) => base };
  expect(() => checkTheory(syntactic, { signature })).toThrow("does not know what dec means");
  expect(() => checkTheory(syntactic, { signature, evaluate })).toThrow(
    /fails (completeness|normal form).*eq dec\(enc\(R1, R2\), R2\) = R1 \[variant\]/s,
  );
});

/** Idempotent pairs: a pair either meets another part by part, or its two parts are equal. */
const idempotent = (collapses) => ({
  name: "idempotent",
  contract: 1,
  claim: (op) => (op.attributes.custom?.has("idem") ? "cancelling" : undefined),
  normalize: (op, [x, y]) => (equal(x, y) ? x : apply(op, [x, y])),
  step(left, right) {
    const alike = right.op === left.op ? [{ left: left.args, right: right.args }] : [];
    return branch([...alike, ...(collapses ? [{ left: left.args, right: [right, right] }] : [])]);
  },
});

test("the kit knows idempotence without an evaluate function", () => {
  const signature = new Signature();
  signature.declare("|", { arity: 2, custom: new Map([["idem", []]]) });
  expect(() => checkTheory(idempotent(false), { signature })).toThrow("fails completeness");
  const unmerged = { ...idempotent(true), normalize: apply };
  expect(() => checkTheory(unmerged, { signature })).toThrow("fails normal form");
});

test("variables get sorts where the author declared none", () => {
  const signature = new Signature();
  signature.declare("+", { assoc: true, comm: true });
  expect(checkTheory(ac(), { signature, runs: 50 }).sorted).toBeGreaterThan(3);
});

test.each([
  ["claims an operator that it was given", (op, pair) => op === pair],
  ["builds terms with an operator that it was given", (op) => op.name === "p"],
])("a theory that %s is checked on its own signature alone", (_, isOwn) => {
  const signature = new Signature();
  const pair = signature.declare("p", { arity: 2, custom: new Map([["unordered", []]]) });
  const theory = {
    name: "unordered",
    contract: 1,
    claim: (op) => (isOwn(op, pair) ? "rigid" : undefined),
    normalize: (_op, args) => apply(pair, args.toSorted(compare)),
    step: (left, { args }) => branch([args, args.toReversed()].map((right) => ({ left: left.args, right }))),
  };
  const evaluate = (op, args) => apply(op, args.toSorted(compare).reverse());
  expect(checkTheory(theory, { signature, evaluate, runs: 50 })).toMatchObject({ problems: 50, sorted: 0 });
});
