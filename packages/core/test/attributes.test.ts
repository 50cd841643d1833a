import { combine } from "@eunify/combinator";
import { apply, isEunifyError, Signature, variable } from "@eunify/core";
import { expect, test } from "vitest";
import { defaults } from "../../../tools/config/answers.js";

const NAMES = [
  "assoc",
  "comm",
  "unit",
  "unitSide",
  "entry",
  "function",
  "injective",
  "alias",
  "builtin",
  "injection",
  "overloadOf",
  "idempotent",
];

/** The attributes whose law does not hold, where `chosen` are given together. It throws if they are refused. */
function disobeyed(chosen) {
  const signature = new Signature({ sorts: ["Int"] });
  const [a, b, c, e] = [..."abce"].map((name) => apply(signature.declare(name)));
  const [entry, family] = [signature.declare("entry", { arity: 1 }), signature.declare("family", { arity: 2 })];
  const values = { unit: () => e, unitSide: "left", entry, builtin: "INT.add", overloadOf: family };
  const arity = chosen.length === 1 && chosen[0] === "injection" ? 1 : 2;
  const op = signature.declare("f", {
    arity,
    ...Object.fromEntries(chosen.map((name) => [name, values[name] ?? true])),
  });
  const f = (...args) => apply(op, args);
  const [X, Y] = [variable("X"), variable("Y")];
  const int = (n) => signature.literal(signature.sorts.get("Int"), BigInt(n));
  if (chosen.includes("alias")) signature.define({ left: f(X, Y), right: X });
  const solve = (left, right) => [...combine(defaults()).solve({ signature, equations: [{ left, right }] })];
  const holds = (left, right) =>
    solve(left, right).some((each) => each.constraints.every(({ kind }) => kind === "defined"));
  const laws = {
    assoc: () => holds(f(f(a, b), c), f(a, f(b, c))),
    comm: () => holds(f(a, b), f(b, a)),
    unit: () => holds(f(e, a), a),
    unitSide: () => holds(f(a, e), a) === chosen.includes("comm"),
    entry: () => solve(X, f(apply(entry, [a]), apply(entry, [a]))).length === 0,
    function: () => chosen.includes("alias") || solve(f(a, b), c).some((each) => each.constraints.length > 0),
    injective: () => holds(f(X, a), f(b, a)),
    alias: () => holds(f(a, b), a),
    builtin: () => solve(X, f(int(1), int(2)))[0].get(X).value === 3n,
    injection: () => holds(f(a), a),
    overloadOf: () => holds(f(a, b), apply(family, [a, b])),
    idempotent: () => holds(f(a, a), a),
  };
  return chosen.filter((name) => !laws[name]());
}

test("each combination of attributes is obeyed, or refused by the name of one", () => {
  let obeyed = 0;
  for (let bits = 1; bits < 1 << NAMES.length; bits++) {
    const chosen = NAMES.filter((_, i) => bits & (1 << i));
    let broken;
    try {
      broken = disobeyed(chosen);
    } catch (error) {
      if (!isEunifyError(error)) throw error;
      expect(
        chosen.filter((name) => error.message.includes(name)),
        `${chosen}: ${error.message}`,
      ).not.toEqual([]);
      continue;
    }
    expect(broken, String(chosen)).toEqual([]);
    obeyed++;
  }
  expect(obeyed).toBeGreaterThan(15);
});
