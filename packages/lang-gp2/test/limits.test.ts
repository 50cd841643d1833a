import { read, readProgram } from "@eunify/lang-gp2";
import { expect, test } from "vitest";

const LONG = "a".repeat(50_000_000);

test("a line with too many symbols is refused, and the next runs", () => {
  expect([...read(`(x: list) x = "${LONG}"\n(x: list) x = 1`)]).toMatchObject([
    { error: { message: "the problem has more than the limit of 50,000,000 symbols", place: { line: 1, column: 15 } } },
    { kind: "problem" },
  ]);
});

test("a program with too many symbols is refused", () => {
  expect(() => readProgram(`Main = r\nr() [|] => [(1, "${LONG}")|] interface = {}`)).toThrow(
    "the program has more than the limit of 50,000,000 symbols",
  );
});

test("comments count nothing", () => {
  expect(readProgram(`Main = skip // "${LONG}"\n/* "${LONG}" */`).rules).toEqual([]);
});
