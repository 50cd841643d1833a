import { group } from "@eunify/theory-group";
import { algebra, apply, combine, defaultTheories } from "eunify";
import fc from "fast-check";
import { expect, test } from "vitest";

const DECLARATIONS = `
  sort Low < Left, Right
  op + [assoc, comm]; op & [assoc, comm, unit nil]; op ~ [comm]; op @ [assoc]; op * [group]
  op low : -> Low; op w : Left -> Left
  op h, pair [function]; eq h(a) = b; eq pair(f(X, Y)) = #{X, Y}
  op size [builtin "SET.size"]; op / [builtin "INT.tdiv"]; op < [builtin "INT.lt"]
  var L, K : List; var M, N : Map; var S : Set; var P : Left; var Q : Right; var I, J : Int`;
const RUNS = Number(process.env.RUNS ?? 250);

const one = (...texts) => fc.constantFrom(...texts);
const leaf = one("X", "Y", "Z", "X", "Y", "a", "b");
const shaped = (part, ...shapes) =>
  fc.tuple(one(...shapes), part, part).map(([shape, s, t]) => shape.replace("$1", s).replace("$2", t));
const small = fc.oneof({ weight: 4, arbitrary: leaf }, shaped(leaf, "f($1, $2)", "g($1)"));
/** Both sides of an equation come from one family, so that many have unifiers. */
const FAMILIES = [
  ["$1", "f($1, $2)", "g($1)", "Z"],
  ["L", "K", "[]", "[$1]", "[$1, ...L]", "[$1, $2, ...K]", "[...L, $1]", "[$1, $2]", "[...L, ...K]"],
  [
    "M",
    "N",
    "{}",
    "{a: $1}",
    "{a: $1, ...M}",
    "{b: $1, ...N}",
    "{a: $1, b: $2, ...N}",
    "{b: $1, a: $2}",
    "{$1: $2, ...M}",
  ],
  ["S", "#{$1, ...S}", "#{$1, $2}", "pair($1)", "pair(f($1, $2))"],
  ["$1", "$1 + $2", "$1 & $2", "$1 ~ $2", "$1 @ $2", "nil"],
  ["$1", "$1 * $2", "$1 * inv($2)", "1"],
  ["P", "Q", "w(P)", "low", "$1"],
  ["$1", "h($1)", "g(h($1))"],
  ["I", "J", "0", "2", "4 / I", "size(#{$1, $2})", "size(S)"],
  ["I < J", "J < I", "true", "I < 1"],
];
const equation = one(...FAMILIES).chain((shapes) => fc.tuple(shaped(small, ...shapes), shaped(small, ...shapes)));
const step = fc.oneof(
  { weight: 5, arbitrary: fc.record({ kind: one("unify", "choices"), equation, pick: fc.nat(2) }) },
  fc.record({ kind: one("mark", "undo"), pick: fc.nat(5) }),
);

test("a state holds what solving its equations afresh gives, through any sequence of steps", () => {
  const alg = algebra(DECLARATIONS, { plugins: [group()] });
  const { signature } = alg;
  const solver = combine([...defaultTheories(), group()]);
  const all = alg.parse("all(X, Y, Z, L, K, M, N, S, P, Q, I, J)");
  const seen = { unified: 0, failed: 0, ambiguous: 0, chosen: 0, constrained: 0 };

  let reordered = 0;

  /** The values of all variables under each unifier, or undefined if the search is cut off. */
  function afresh(equations, conditions) {
    const solutions = solver.solve({ signature, equations, conditions, variables: all.args }, { limit: 60, bound: 8 });
    const found = Array.from(solutions, (each) => ({
      term: apply(all.op, each.values),
      constraints: each.constraints,
    }));
    return solutions.status === "complete" ? found : undefined;
  }
  const covers = (general, special) =>
    solver.solve({ signature, mode: "instance", equations: [{ left: general.term, right: special.term }] }).take() !==
    undefined;
  const snapshot = (state) => ({ term: state.resolve(all), constraints: state.constraints });
  const show = ({ term, constraints }) => [term, ...constraints.flatMap(Object.values)].join(" ");
  function expectSame(found, expected, story) {
    for (const [some, others] of [
      [found, expected],
      [expected, found],
    ]) {
      for (const each of some) {
        const general = others.filter((other) => covers(other, each));
        // `X = h(Y), X = b` may bind X to either, by the order of the work, and leaves `h(Y) = b` in both cases.
        if (general.length === 0 && each.constraints.some(({ kind }) => kind === "equal")) {
          reordered++;
          continue;
        }
        expect(general.length, `${show(each)} among ${others.map(show).join("; ")} after ${story}`).toBeGreaterThan(0);
      }
    }
    if (found.length !== 1 || expected.length !== 1) return;
    // Keys that a state has once shown to differ may be past telling apart after a call is put in.
    const [mine, theirs] = [found, expected].map(([{ constraints }]) => constraints.length > 0);
    if (theirs && !mine && /h\(|pair\(/.test(story)) reordered++;
    else expect(mine, story).toBe(theirs);
  }

  const check = (steps) => {
    const state = alg.state({ bound: 8 });
    // A choice narrows the problem to one of its unifiers, which then stands in for the equations so far.
    let model = { equations: [], conditions: [] };
    const marks = [];
    let story = "";
    for (const { kind, equation, pick } of steps) {
      story += `${kind} ${equation?.join(" = ") ?? pick}; `;
      const before = snapshot(state);
      if (kind === "mark") marks.push({ mark: state.mark(), model, text: show(before) });
      if (kind === "undo" && marks.length > 0) {
        marks.length = 1 + (pick % marks.length);
        state.undo(marks.at(-1).mark);
        ({ model } = marks.at(-1));
        expect(show(snapshot(state)), story).toBe(marks.at(-1).text);
      }
      if (equation === undefined) continue;
      const [left, right] = equation.map((text) => alg.parse(text));
      const equations = [...model.equations, { left, right }];
      const expected = afresh(equations, model.conditions);
      if (expected === undefined) continue;

      const choices = state.choices(left, right);
      const found = Array.from(choices, () => snapshot(state));
      expect(show(snapshot(state)), story).toBe(show(before));
      if (choices.status !== "complete") continue;
      expectSame(found, expected, story);
      if (kind === "unify") {
        const { status, failure } = state.unify(left, right);
        seen[status]++;
        if (status === "unified") {
          expectSame([snapshot(state)], expected, story);
          model = { ...model, equations };
          if (state.constraints.length > 0) seen.constrained++;
          continue;
        }
        expect(status, story).toBe(found.length === 0 ? "failed" : "ambiguous");
        if (status === "failed") expect(failure.message).toMatch(/^cannot unify/);
        else expect(found.length).toBeGreaterThan(1);
        expect(show(snapshot(state)), story).toBe(show(before));
      } else if (found.length > 0) {
        const again = state.choices(left, right);
        for (let i = 0; i <= pick % found.length; i++) again.next();
        const { term, constraints } = snapshot(state);
        model = { equations: [...equations, { left: all, right: term }], conditions: constraints };
        seen.chosen++;
      }
    }
  };
  fc.assert(fc.property(fc.array(step, { minLength: 3, maxLength: 10 }), check), {
    seed: Number(process.env.SEED ?? 12),
    numRuns: RUNS,
  });
  for (const count of Object.values(seen)) expect(count).toBeGreaterThan(RUNS / 50);
  expect(reordered).toBeLessThan(RUNS / 10);
});
