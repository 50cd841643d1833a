import { free } from "@eunify/theory-free";
import { test } from "vitest";
import { conform } from "../../testkit/test/conform.js";

test.each([
  ["constructors", "f(a), g(a, b), h(a, b, c)"],
  ["literals", 'f(1), g(2, "1"), a'],
])("%s", (_, vocabulary) => {
  conform(free(), vocabulary);
});
