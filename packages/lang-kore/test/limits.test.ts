import { read, readDefinition } from "@eunify/lang-kore";
import { expect, test } from "vitest";
import { design, designWith, kore, problemOf } from "./kore.js";

const WIDE = kore`\and{E{}}(${"a{}(),".repeat(4_860_000)}a{}())`;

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

test.each(["left", "right"])("a list under \\%s-assoc is one flat term, and its sorts are checked", (side) => {
  const list = (last) => `L:List{} = \\${side}-assoc{}(list{}(A:List{}, B:List{}, C:List{}, ${last}))`;
  expect(problemOf(list("D:List{}")).equations[0].right.args.map((arg) => arg.value)).toEqual(["A", "B", "C", "D"]);
  expect(() => problemOf(list("a{}()"))).toThrow("argument 2 of list{} must have sort List{}, not E{}");
});

test("the commas of a flat list count nothing, and those of a nested term count", () => {
  // The unknown symbol ends the reading as soon as the count is done.
  const error = (symbol) =>
    [...read(kore`L:List{} = \left-assoc{}(${symbol}{}(unknown{}()${",L:".repeat(9e6)}`, design)][0].error;
  expect([error("list").code, error("other").code]).toEqual(["input", "limit"]);
}, 60_000);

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
