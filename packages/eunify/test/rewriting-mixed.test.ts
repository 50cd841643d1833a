import { xor } from "@eunify/theory-xor";
import { unify } from "eunify";
import { expect, test } from "vitest";

const BUILTINS = `op or [builtin "BOOL.orElse"]; op and [builtin "BOOL.andThen"]; op e [builtin "KEQUAL.eq"]
  op / [builtin "INT.tdiv"]; op > [builtin "INT.gt"]; op | [builtin "PATTERN.or"]; op t [builtin "PATTERN.top"]
  op lk [builtin "MAP.lookup"]; op f, r [function]\n`;
const CIPHER = "eq dec(enc(M, K), K) = M [variant];";
const solve = (text) => Array.from(unify(BUILTINS + text, { plugins: [xor()] }), String);

test.each([
  ["eq f(X) = y if or(e(X, 0), e(1 / X, 1)); eq f(X) = n [owise]; R = f(0)", ["R = y"]],
  ["R = and(X > 0, 1 / X > 0), X = 0", ["R = false, X = 0"]],
  ["R = and(X > -1, 1 / X > 0), X = 0", []],
  ["and(X > 0, 1 / X > 0) = false", [expect.not.stringContaining("defined")]],
  ["and(1 / X > 0, Y) = false, X = 0", []],
  ["rule k(X) = and(X > 0, 1 / X > 0); reduce k(0)", ["false"]],
  ["eq f(a | b) = y; eq f(X) = n [owise]; R = [f(a), f(b), f(c)]", ["R = [y, y, n]"]],
  ["eq f(t) = y; R = f(a)", ["R = y"]],
  ["rule k(a | b) = y; reduce k(b)", ["y"]],
  [`${CIPHER} eq f(X) = y if dec(X, k) = m; eq f(X) = n [owise]; R = f(enc(m, k))`, ["R = y"]],
  [`${CIPHER} eq f(X) = y if dec(X, k) != m; R = f(Z)`, ["R = f(Z)"]],
  [`${CIPHER} eq r(m) = y; eq r(X) = n [owise]; eq f(X) = r(dec(X, k)); R = f(enc(m, k))`, ["R = y"]],
  [`${CIPHER} eq f(X) = e(dec(X, k), m); R = f(enc(m, k))`, ["R = true"]],
  [`${CIPHER} eq f(X) = #{dec(X, k), m}; R = f(enc(m, k))`, []],
  [`${CIPHER} eq f(g(X)) = #{X, m}; R = f(dec(Z, k)), Z = enc(g(m), k)`, []],
  [`${CIPHER} 1 = lk({m: 1}, dec(X, k))`, [expect.stringContaining("where lk({m: 1}, dec(X, k)) = 1")]],
  [
    "rule g(a) = b; rule h(b) = one; rule h(X) = two [owise]; reduce [h(g(Z)), h(k(Z)), e(g(Z), b)]",
    ["[h(g(Z)), two, e(g(Z), b)]"],
  ],
  ["op * [assoc, comm, unit 1]; rule X * 0 = 0 if X != a; reduce 0", ["0"]],
])("%s", (text, expected) => {
  expect(solve(text)).toEqual(expected);
});

test.each([
  ["op + [xor]; rule a + b = c; reduce d", /\+ \[xor\] cannot be at the top of a rule/],
  ["op + [xor]; eq a + b = c [variant]; X = a", /cannot be at the top of a variant equation/],
  ["op & [assoc, comm, idem]; eq a & b = a [variant]; a & X = a", /cannot be at the top of a variant equation/],
  ["rule [a] = b; reduce [a, c]", /must be a List/],
  ["rule {k: V} = V; reduce {k: 1, j: 2}", /must be a Map/],
])("%s is refused", (text, message) => {
  expect(() => solve(text)).toThrow(message);
});
