import { apply, equal, Signature, variable } from "@eunify/core";
import { applyOverRope, asRope, concatenate, isRope, ropeAmong } from "@eunify/core/flat";
import fc from "fast-check";
import { expect, test } from "vitest";

// A list of A alone is As; with one B it is Odd, with two Even again, and with a C it has no declared sort.
const signature = new Signature({
  sorts: ["A", "B", "C", "As", "Even", "Odd"],
  subsorts: [
    ["A", "As"],
    ["As", "Even"],
    ["B", "Odd"],
  ],
});
const sort = (name) => signature.sorts.get(name);
const profiles = (...rows) =>
  rows.map((row) => row.split(" ").map(sort)).map((all) => ({ domain: all.slice(0, -1), range: all.at(-1) }));
const cat = signature.declare("cat", {
  arity: 2,
  profiles: profiles("As As As", "Even Even Even", "Odd Odd Even", "Even Odd Odd", "Odd Even Odd"),
  assoc: true,
});
const box = signature.declare("box", { arity: 1, profiles: profiles("As A") });
const [a, b, c] = ["A", "B", "C"].map((name) => apply(signature.declare(name, { profiles: profiles(name) })));
const long = (count) => apply(cat, Array(count).fill(a));
const cached = ({ hash, size, sort, flags }) => ({ hash, size, sort: sort.name, flags });

const operand = fc.oneof(
  { weight: 200, arbitrary: fc.constantFrom(a, apply(box, [a])) },
  { weight: 6, arbitrary: fc.constant(b) },
  { weight: 1, arbitrary: fc.constant(c) },
);
const change = fc.record({
  kind: fc.constantFrom("with", "without", "part", "before", "after", "twice"),
  place: fc.nat(),
  operands: fc.array(operand, { minLength: 1, maxLength: 40 }),
});

/** The changed rope, and the operands that it should have. */
function changed(rope, model, { kind, place, operands }) {
  const at = place % model.length;
  if (kind === "with") return [rope.with(at, operands[0]), model.toSpliced(at, 0, operands[0])];
  if (kind === "without") return [rope.without(at), model.toSpliced(at, 1)];
  const [start, end] = [at % 30, model.length - (place % 7)];
  if (kind === "part") return [rope.part(start, end, undefined), model.slice(start, end)];
  if (kind === "twice" && model.length < 1000) return [concatenate(cat, [rope, rope], undefined), [...model, ...model]];
  const other = operands.length === 1 ? operands[0] : apply(cat, operands);
  return kind === "before"
    ? [concatenate(cat, [other, rope], undefined), [...operands, ...model]]
    : [concatenate(cat, [rope, other], undefined), [...model, ...operands]];
}

test("after any changes, a rope is the term that apply gives, and those before it are as they were", () => {
  const start = fc.array(operand, { minLength: 96, maxLength: 300, size: "max" });
  fc.assert(
    fc.property(start, fc.array(change, { maxLength: 40, size: "max" }), (operands, changes) => {
      const history = [[asRope(apply(cat, operands)), operands]];
      for (const each of changes) if (isRope(history.at(-1)[0])) history.push(changed(...history.at(-1), each));
      for (const [term, model] of history) {
        if (isRope(term)) expect(model.every((each, i) => term.at(i) === each)).toBe(true);
        expect(cached(term)).toEqual(cached(apply(cat, model)));
        expect(equal(term, apply(cat, model))).toBe(true);
      }
    }),
    { seed: 1, numRuns: 100 },
  );
});

test.each([
  ["at the front", () => 0],
  ["at the back", (length) => length],
  ["in the middle", (length) => length >> 1],
])("adding %s keeps the tree shallow", (_, place) => {
  let rope = asRope(long(100));
  while (rope.length < 20_000) {
    const at = place(rope.length);
    const ends = at === 0 ? [a, rope] : [rope, a];
    rope = at % rope.length === 0 ? concatenate(cat, ends, undefined) : rope.with(at, a);
  }
  expect(rope.tree.height).toBeLessThan(17);
});

test("only what is long and concrete is a rope, or is joined to one", () => {
  expect(asRope(long(20))).toBeUndefined();
  expect(asRope(apply(cat, [...long(200).args, variable("X")]))).toBeUndefined();
  expect(ropeAmong(cat, [asRope(long(200)), variable("X")])).toBeUndefined();
});

test("a term over a rope is the one that apply gives", () => {
  const holder = applyOverRope(box, [asRope(long(200)).without(0)]);
  expect(cached(holder)).toEqual(cached(apply(box, [long(199)])));
  expect(applyOverRope(box, [long(200)])).toBeUndefined();
});

test("ropes within ropes take no call stack", () => {
  const base = asRope(long(100));
  let rope = base;
  for (let i = 0; i < 20_000; i++) rope = base.with(0, applyOverRope(box, [rope]));
  expect(rope.hash).toBe(apply(cat, rope.args).hash);
});
