import { group } from "@eunify/theory-group";
import { problems } from "eunify";
import { expect, test } from "vitest";

/** The answers to the last problem, or the first error. */
function outcome(text, plugins = [group()]) {
  const statements = [...problems(text, { plugins })];
  const failed = statements.find(({ kind }) => kind === "error");
  if (failed) return { error: failed.error };
  try {
    return { answers: [...statements.at(-1).solve({ limit: 20 })] };
  } catch (error) {
    return { error, late: true };
  }
}

const holds = (answers) => answers.some(({ constraints }) => constraints.length === 0);
/** For each attribute, a problem that tells whether its law is obeyed, and the test of the answers. */
const LAWS = {
  assoc: ["f(f(p, q), r) = f(p, f(q, r))", holds],
  comm: ["f(p, q) = f(q, p)", holds],
  "unit e": ["f(e, p) = p, f(p, e) = p", holds],
  "left unit e": ["f(e, p) = p", holds],
  "right unit e": ["f(p, e) = p", holds],
  function: ["eq f(p, q) = r; f(p, q) = r", holds],
  injective: ["f(X, q) = f(p, q)", (answers) => holds(answers) && answers.length === 1],
  'builtin "INT.add"': ["f(1, 2) = 3", holds],
  'builtin "PATTERN.or"': ["f(p, q) = q, f(p, q) = p", holds],
  "group inv": ["f(p, inv(p)) = f(q, inv(q))", holds],
};
const ATTRIBUTES = Object.keys(LAWS);
const subsets = ATTRIBUTES.reduce((all, next) => all.flatMap((some) => [some, [...some, next]]), [[]]).slice(1);

test("every combination of attributes is obeyed, or refused by name", () => {
  let obeyed = 0;
  for (const attributes of subsets.flatMap((some) => [some, some.toReversed()])) {
    const declaration = `op f [${attributes.join(", ")}]`;
    const { error, late } = outcome(`${declaration}\nf(X, p) = f(q, Y)`);
    if (error) {
      const names = attributes.map((each) => each.replace(/^(left|right) /, "").split(" ")[0]);
      expect(error.message, declaration).toMatch(new RegExp(names.join("|")));
      // A plugin judges what goes with its own attribute, when it first meets the operator.
      if (late) expect(attributes, declaration).toContain("group inv");
      else expect(error.place.line, declaration).toBe(1);
      continue;
    }
    obeyed++;
    for (const attribute of attributes) {
      const [problem, check] = LAWS[attribute];
      const { answers, error } = outcome(`${declaration}\n${problem}`);
      expect(error ?? check(answers), `${declaration}; ${problem}`).toBe(true);
    }
  }
  expect(obeyed).toBeGreaterThan(40);
});

const fault = (text, plugins?) => {
  const { error } = outcome(text, plugins);
  return `${error?.place.column}: ${error?.message}`;
};

test.each([
  ['op + [builtin "INT.add", injective]; X = a', /^26: \+ cannot be injective/],
  ['op | [function, builtin "PATTERN.or"]; X = a', /^17: .*PATTERN.or and function/],
  ['op + [builtin "INT.add"]; eq 1 + 1 = 3; X = a', /^30: the builtin INT.add gives this call its value/],
  ['op | [builtin "PATTERN.or"]; eq a | b = c; X = a', /^33: .*not of PATTERN.or/],
  ["op * [group inv, group neg]; X = a", /^18: an operator has one group at most/],
  ['op * [unit "a b", unit "ab"]; X = a', /^19: an operator has one unit at most/],
])("%s is refused", (text, expected) => expect(fault(text)).toMatch(expected));

test.each([
  'op + [builtin "INT.add"]; eq X + 0 = X; Y + 0 = a',
  'op - [builtin "INT.neg", injective]; -(X) = -(Y)',
  "op + [left unit e, assoc, comm]; a + e = a",
])("%s holds", (text) => expect(holds(outcome(text).answers)).toBe(true));

test("a refused declaration fails the problems that use it, and no others", () => {
  const text = "op f [comm]\nop f [comm, injective]\nop g : Int -> Int\nf(X, a) = f(a, b)\ng(X) = g(1)";
  const [refusal, dependent, other] = problems(text);
  expect([refusal.error.place, refusal.error.message]).toEqual([
    { line: 2, column: 13 },
    expect.stringMatching(/injective.*comm/),
  ]);
  expect(dependent.error.message).toBe("f cannot be used: its declaration on line 2 has an error");
  expect([...other.solve()]).toHaveLength(1);
});

test.each([
  [{ builtin: "INT.add" }, /^7: a plugin cannot imply builtin for g/],
  [{ unit: () => undefined }, /^7: a plugin cannot imply unit for g/],
  [{ injective: true, comm: true }, /^7: g .*injective.*comm/],
])("what a plugin implies is never dropped: %o", (declaration, expected) => {
  const plugin = { ...group(), name: "mine", implies: () => [["g", declaration]] };
  expect(fault("op * [group]; X = a", [plugin])).toMatch(expected);
});
