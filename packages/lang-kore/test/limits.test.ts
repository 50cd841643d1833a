import { read, readDefinition } from "@eunify/lang-kore";
import { expect, test } from "vitest";
import { design, designWith, kore, problemOf } from "./kore.js";

const WIDE = kore`\and{E{}}(${"a{}(),".repeat(4_250_000)}a{}())`;

test("a problem with too many symbols is refused, and the next runs", () => {
  expect([...read(`X:E{} = ${WIDE}\nX:E{} = a{}()`, design)]).toMatchObject([
    { error: { message: "the problem has more than the limit of 17,000,000 symbols", place: { line: 1 } } },
    { kind: "problem" },
  ]);
});

test("a definition with too many symbols is refused", () => {
  expect(() => designWith(kore`axiom{} \rewrites{E{}}(${WIDE}, a{}()) []`)).toThrow(
    "the definition has more than the limit of 17,000,000 symbols",
  );
});

test("a definition with too many sorts is refused", () => {
  const sorts = Array.from({ length: 100_001 }, (_, i) => `sort S${i}{} []\n`).join("");
  expect(() => readDefinition(`module M\n${sorts}endmodule`)).toThrow(
    expect.objectContaining({ message: expect.stringContaining("100,000 sorts"), place: { line: 100_002, column: 1 } }),
  );
});

test("long names and strings are read whole", () => {
  const definition = designWith("sort Token{} [hasDomainValues{}()]");
  const name = "é".repeat(10_000);
  const [{ left, right }] = problemOf(
    kore`${name}:Token{} = \dv{Token{}}("${"a\\n".repeat(10_000)}b")`,
    definition,
  ).equations;
  expect([left.value, right.value]).toEqual([name, `${"a\n".repeat(10_000)}b`]);
});
