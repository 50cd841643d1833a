import { checkTheory } from "@eunify/testkit";
import { idem } from "@eunify/theory-idem";
import { describe, expect, test } from "vitest";
import { vocabulary } from "../../testkit/test/conform.js";

const runs = Number(process.env.CONFORMANCE_RUNS ?? 15);
const seed = Number(process.env.CONFORMANCE_SEED ?? 1);

/** In so few runs, one problem with too many instances to try can be a good part of all the solutions. */
function check(text, exact = true) {
  const report = checkTheory(idem(), { ...vocabulary(text, [idem()]), runs, seed, exact, timeout: 20_000 });
  expect(report.solutions).toBeGreaterThan(report.problems);
  expect(report.instances).toBeGreaterThan(report.problems);
  expect(report.undecided).toBeLessThan(report.solutions / 2);
}

const FORMS = [
  "idem",
  "comm, idem",
  "comm, idem, unit e",
  "idem, unit e",
  "assoc, comm, idem",
  "assoc, comm, idem, unit e",
];
const SETS = "sort Elt < Set; op e : -> Set; op a, b : -> Elt; op f : Set -> Elt";

describe.each(FORMS)("[%s]", (form) => {
  test.each([
    ["free operators", `op | [${form}]; a | b, f(a), g(a, e)`],
    ["lists and maps", `op | [${form}]; a | e, [a, b], {a: b, b: a}`],
    ["sums", `op | [${form}]; op + [assoc, comm]; op * [assoc, comm, unit 1]; a | e, a + b, a * 1`],
    ["element variables", `${SETS}; op | : Set Set -> Set [${form}]; a | b, f(e)`],
    [
      "overloads",
      `sort Elt < Some < Set < Thing; op e : -> Set; op a, b : -> Elt; op t : -> Thing
       op | : Set Set -> Set [${form}]; op | : Some Some -> Some [${form}]; a | b, e, t`,
    ],
  ])("%s", (_, text) => {
    check(text);
  });
});

test.each([
  ["idem", "comm, idem, unit 1", true],
  ["assoc, comm, idem, unit e", "comm, idem", true],
  ["assoc, comm, idem, unit e", "assoc, comm, idem, unit 1", false],
])("[%s] beside [%s]", (first, second, exact) => {
  check(`op | [${first}]; op & [${second}]; a | e, a & 1`, exact);
});
