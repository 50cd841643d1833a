import { existsSync, readFileSync } from "node:fs";
import { readDefinition } from "@eunify/lang-kore";
import { describe, expect, test } from "vitest";
import { summaryOf, verdictsOf } from "./equations.js";

const folder = new URL("../../../../../shared/corpus/", import.meta.url);
const absent = !existsSync(folder);
if (absent) console.warn("skipping the check of real K definitions: ../shared/corpus is absent");

/** The verdicts that are neither `confluent` nor `locally-confluent`. */
const doubtsIn = (name) =>
  Object.values(verdictsOf(readDefinition(readFileSync(new URL(name, folder), "utf8")))).filter(
    ({ verdict }) => verdict === "unknown" || verdict === "not-confluent",
  );

describe.skipIf(absent)("real definitions", () => {
  test("two list patterns of foo conflict", () => {
    const [foo, ...others] = doubtsIn("kore/list-cases.kore");
    expect(others).toEqual([]);
    expect(foo.witnesses).toMatchObject([{ lines: [1109, 1163], locations: ["test4.k:14:8", "test4.k:11:8"] }]);
    expect(summaryOf(foo).replace(/ListItem\((\d)\)/g, "$1")).toBe("foo(1 2 3 4) is bar(3, 2 3 4) or bar(4, 1)");
  });

  test("plus is both 4 and 5", () => {
    expect(doubtsIn("faults/kore/conflicting-equations.kore").map(summaryOf)).toEqual(["plus(0, 0) is 4 or 5"]);
  });

  test.each(["lambda-explicit-subst.kore", "wasm.kore"])("each function of %s is decided, with no conflict", (name) => {
    expect(doubtsIn(`kore/${name}`)).toEqual([]);
  });
});
