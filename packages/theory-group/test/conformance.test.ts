import { group } from "@eunify/theory-group";
import { test } from "vitest";
import { conform } from "../../testkit/test/conform.js";
import { freeGroups } from "./model.js";

const GROUP = "op * [group, assoc, comm, unit 1]; op inv [inverse *]";
const SORTED =
  "op one : -> Unit; op * : Unit Unit -> Unit [group, assoc, comm, unit one]; op inv : Unit -> Unit [inverse *]";

test.each([
  ["constants", `${GROUP}; a * inv(b), 1`],
  ["free operators", `${GROUP}; a * inv(b), f(a), g(a, 1)`],
  ["a sort", `sort Unit; ${SORTED}; op m, s : -> Unit; op f : Unit -> Unit; m * inv(s), f(one)`],
  [
    "variables for base units",
    `sort Base < Unit; ${SORTED}; op m, s : -> Base; op f : Unit -> Base; m * inv(s), f(one)`,
  ],
  ["variables of higher sorts", `sort Unit < Thing; ${SORTED}; op m : -> Unit; op t : -> Thing; m * inv(m), f(t)`],
])("%s", (_, vocabulary) => {
  conform(group(), vocabulary, freeGroups);
});

test("two groups, which may end incomplete", () => {
  const vocabulary = `${GROUP}; op + [group, assoc, comm, unit 0]; op neg [inverse +]; a * inv(1), a + neg(0)`;
  conform(group(), vocabulary, (signature) => ({ ...freeGroups(signature), exact: false }));
});
