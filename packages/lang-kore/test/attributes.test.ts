import { readDefinition } from "@eunify/lang-kore";
import { expect, test } from "vitest";
import { kore, problemOf, solver } from "./kore.js";

const LAWS = ["assoc{}()", "comm{}()", "idem{}()", "unit{}(e{}())"];
const OTHERS = ["constructor", "function", "injective", "anywhere", "macro", "sortInjection"]
  .map((name) => `${name}{}()`)
  .concat('hook{}("MY.f")');
/** For each law, an equation that holds by it and not without. */
const INSTANCES = [
  "f{}(f{}(a{}(), b{}()), a{}()) = f{}(a{}(), f{}(b{}(), a{}()))",
  "f{}(a{}(), b{}()) = f{}(b{}(), a{}())",
  "f{}(a{}(), a{}()) = a{}()",
  "f{}(a{}(), e{}()) = f{}(e{}(), a{}())",
];

const subsets = (items) => items.reduce((all, item) => all.flatMap((some) => [some, [...some, item]]), [[]]);
const define = (sentences) =>
  readDefinition(`module M sort S{} [] ${[..."abe"].map((c) => `symbol ${c}{}() : S{} [constructor{}()]`).join(" ")}
    ${sentences} endmodule []`);
const f = (attributes, name = "f") => `symbol ${name}{}(S{}, S{}) : S{} [${attributes}]`;

/** "no", "yes", or "if" for an answer with a constraint. */
function verdict(text, definition) {
  const [unifier] = solver.solve(problemOf(text, definition));
  return unifier === undefined ? "no" : unifier.constraints.length > 0 ? "if" : "yes";
}

test("no combination of a symbol's attributes loses an answer", () => {
  for (const laws of subsets(LAWS)) {
    for (const others of subsets(OTHERS)) {
      const definition = define(f([...laws, ...others, ...(others.length % 2 ? ["functional{}()"] : [])].join()));
      const has = (pattern) => others.some((each) => pattern.test(each));
      const free = laws.length === 0 && has(/constructor/) && !has(/function\{|anywhere|macro|sortInjection|hook/);
      const decomposes = free || (laws.length === 0 && has(/injective/));
      const [opened, closed] = [decomposes ? "no" : "if", free ? "no" : "if"];
      const expected = [free ? "no" : expect.stringMatching(decomposes ? /no|if/ : /if/), opened, closed, opened];
      expect(
        INSTANCES.map((text) => verdict(text, definition)),
        [...laws, ...others].join(),
      ).toEqual(expected);
    }
  }
});

test.each(LAWS.map((law, i) => [law, INSTANCES[i]]))("%s counts on an axiom, and on an overload", (law, instance) => {
  const axiom = kore`axiom{R} \equals{S{}, R}(${instance.replace(" = ", ", ")}) [${law}]`;
  expect(verdict(instance, define(`${f("constructor{}()")} ${axiom}`))).toBe("if");
  const overload = kore`axiom{} \top{S{}}() [symbol-overload{}(g{}(), f{}())]`;
  expect(verdict(instance, define(`${f("constructor{}()")} ${f(law, "g")} ${overload}`))).toBe("if");
});

test("constructors that overload one function are equal", () => {
  const overloads = ["f", "h"].map((name) => kore`axiom{} \top{S{}}() [symbol-overload{}(g{}(), ${name}{}())]`);
  const symbols = [f("constructor{}()"), f("function{}()", "g"), f("constructor{}()", "h")];
  expect(verdict("f{}(a{}(), b{}()) = h{}(a{}(), b{}())", define([...symbols, ...overloads].join(" ")))).toBe("yes");
});

test("a list that says it is commutative is not solved as a list", () => {
  const list = (laws) =>
    define(`hooked-sort L{} [hook{}("LIST.List"), unit{}(nil{}()), element{}(item{}()), concat{}(cat{}())]
      symbol nil{}() : L{} [] symbol item{}(S{}) : L{} [] symbol cat{}(L{}, L{}) : L{} [${laws}]`);
  const swap = "cat{}(item{}(a{}()), item{}(b{}())) = cat{}(item{}(b{}()), item{}(a{}()))";
  expect([verdict(swap, list("assoc{}()")), verdict(swap, list("assoc{}(), comm{}()"))]).toEqual(["no", "if"]);
});

test("an injection with a law is refused where it is used", () => {
  const definition = define("symbol inj{A, B}(A) : B [sortInjection{}(), idem{}()]");
  expect(verdict("a{}() = a{}()", definition)).toBe("yes");
  expect(() => problemOf("a{}() = inj{S{}, S{}}(a{}())", definition)).toThrow(
    expect.objectContaining({
      message: "the attribute idem of the injection inj is not supported",
      place: { line: 1, column: 9 },
    }),
  );
});
