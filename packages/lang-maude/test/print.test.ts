import { apply, Unifier, variable } from "@eunify/core";
import { MaudeLayout } from "@eunify/lang-maude";
import { expect, test } from "vitest";
import { answers, maude, problems, solver } from "./session.js";

const MODULE = `fmod M is sorts S T . ops a b nil : -> S . op nil : -> T . op f : S T -> S . op g : S S -> S .
  op _+_ : S S -> S [assoc comm prec 33] . op _-_ : S S -> S [prec 35 gather (E e)] . op -_ : S -> S .
  op _,_ : S S -> S [assoc] . op {_} : S -> S . op <_|_> : S S -> S [assoc] . op _:_ : S T -> T . op é : -> S .
  vars X Y : S . endfm\n`;
const RULE = "==========================================";

const COMMANDS = `${MODULE}unify g(X, - Y) =? g(- Z:S, X) .
unify X + Y =? a + b .
unify a =? b .
unify [1] a =? a .
match g(X, Y) <=? g(Y, Z:S) .
match a <=? X .
`;

test("answers are laid out as Maude does", () => {
  expect(answers(COMMANDS.replace("unify X + Y =? a + b .\n", ""))).toBe(`${RULE}
unify in M : g(X, - Y) =? g(- Z:S, X) .

Unifier 1
X --> - #1:S
Y --> #1:S
Z:S --> #1:S
${RULE}
unify in M : a =? b .
No unifier.
${RULE}
unify [1] in M : a =? a .

Unifier 1
empty substitution
${RULE}
match in M : g(X, Y) <=? g(Y, Z:S) .

Matcher 1
X --> Y
Y --> Z:S
${RULE}
match in M : a <=? X .
No match.
`);
});

test("Maude prints the same lines", ({ skip }) => {
  const commands = COMMANDS.replace(/op _,_.*?\] \./, "");
  const theirs = maude(commands);
  if (theirs === undefined) skip("maude is not installed");
  expect(answers(commands).split("\n").sort()).toEqual(theirs!.output.split("\n").sort());
});

test.each([
  "a - b - X",
  "a - (b - X)",
  "(a - b) + X + (X - a)",
  "a + b - X",
  "{a,b,é}",
  "g((a,b), X)",
  "(nil).S",
  "f(X, X : Y : (nil).T)",
  "f(nil, nil)",
  "K:[S]",
])("%s prints as it is written", (text) => {
  const [{ problem, notation }] = problems(
    `${MODULE.replace(/op _,_.*?\] \./, (op) => (text.startsWith("f") ? "" : op))}unify X =? ${text} .`,
  );
  expect(notation.term(problem.equations[0].right, notation.names([]))).toBe(text);
});

test("an associative operator that is not infix is nested again", () => {
  expect(answers(`${MODULE}unify X =? < < a | b > | é > .`)).toContain("X --> < a | < b | é > >\n");
});

test("fresh variables avoid the user's, and keys are as the user wrote them", () => {
  const text = `${MODULE}unify X:S =? g(#1:S, K:[S]) .`;
  const [{ problem, notation }] = problems(text.replace("K:[S]", "Y"));
  const [{ variables, values }] = solver.solve(problem, { tidy: false });
  expect(variables.map((each) => notation.variable(each))).toEqual(["X:S", "#1:S", "Y"]);
  expect(notation.term(variable(undefined, values[0].sort), notation.names(variables))).toBe("#2:S");
  expect(answers(text)).toContain("X --> g(#2:S, #3:S)\n#1:S --> #2:S\nK:[S] --> #3:S\n");
});

test("each of many variables gets its own number", () => {
  const names = Array.from({ length: 5000 }, (_, i) => `V${i}:S`);
  const printed = answers(`${MODULE}unify X =? ${names.join(", ")} .`);
  const fresh = names.map((_, i) => `#${i + 1}:S`);
  expect(printed).toContain(
    `X --> ${fresh.join(",")}\n${names.map((name, i) => `${name} --> ${fresh[i]}\n`).join("")}`,
  );
});

test.each([
  [0, "incomplete", "Incomplete: some unifiers may have been missed.\n"],
  [2, "timeout", "\nTimed out: some unifiers may have been missed.\n"],
  [2, "limit", ""],
] as const)("%i unifiers, ending %s", (count, status, text) => {
  const layout = new MaudeLayout();
  layout.end(count, status);
  expect(new TextDecoder().decode(layout.take())).toBe(text);
});

test("an exponentially large answer is refused before a byte of it is written", () => {
  const [entry] = problems(`${MODULE}unify X =? g(a, a) .`);
  const { left, right } = entry.problem.equations[0];
  let term = right;
  for (let i = 0; i < 40; i++) term = apply(right.op, [term, term]);
  const layout = new MaudeLayout();
  layout.begin(entry);
  layout.take();
  expect(() => layout.unifier(new Unifier([left], [term], []), 1)).toThrow("use --count");
  expect(layout.size).toBe(0);
  expect(() => entry.notation.term(term, entry.notation.names([]))).toThrow("use --count");
});
