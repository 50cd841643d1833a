import { rewriter } from "@eunify/rewrite";
import { algebra, combine, defaultTheories } from "eunify";
import fc from "fast-check";
import { expect, test } from "vitest";

const alg = algebra(`
  sort Low < Left, Right < Top
  sort Other
  op & : Top Top -> Top [assoc, comm, unit e]
  op @ : Top Top -> Top [assoc, unit n]
  op ~ : Top Top -> Top [comm, unit e]
  op w : Left -> Left
  op w : Right -> Right
  op box : Top -> Other
  op a : -> Low
  op b : -> Left
  op e : -> Top
  op n : -> Right
  op done : -> Other
  var L : Left
  var R : Right
  var T, U : Top
  var O : Other`);
const engine = combine(defaultTheories());

const termsOver = (...leaves) =>
  fc.letrec((tie) => ({
    term: fc.oneof(
      { maxDepth: 2 },
      fc.constantFrom(...leaves),
      fc.tuple(tie("term"), fc.constantFrom("&", "@", "~"), tie("term")).map((parts) => `(${parts.join(" ")})`),
    ),
  })).term;

test("a rule whose head has a unit is tried on each term that its left side matches", () => {
  const patterns = termsOver("L", "R", "T", "U", "a", "w(L)", "n").filter((text) => text.startsWith("("));
  const subjects = fc.oneof(termsOver("a", "b", "e", "n", "w(a)", "w(b)"), fc.constantFrom("box(a)", "done"));
  let withOtherHead = 0;
  fc.assert(
    fc.property(patterns, fc.array(subjects, { minLength: 12, maxLength: 12 }), (pattern, texts) => {
      const left = alg.parse(pattern);
      const { matches } = rewriter(engine, alg.signature, { rules: [{ left, right: alg.parse("done") }] });
      for (const subject of texts.map((text) => alg.parse(text))) {
        if ([...alg.match(left, subject, { limit: 1 })].length === 0) continue;
        if (subject.op !== left.op) withOtherHead++;
        expect([...matches(subject)], `${pattern} on ${subject}`).not.toEqual([]);
      }
    }),
    { seed: 1, numRuns: 300 },
  );
  expect(withOtherHead).toBeGreaterThan(100);
});
