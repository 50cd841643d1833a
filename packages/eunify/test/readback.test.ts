import { problems, unify } from "eunify";
import { expect, test } from "vitest";
import { DEFINITION } from "./texts.js";

const SORTED = "sort Low < Left, Right; op w : Left -> Left; op * : Left Left -> Left [assoc, comm];";
const MAUDE = `fmod M is sorts E S T List{E} . subsorts E < S List{E} . op 0 : -> E . op 0 : -> T . var #1 : T .
  op _+_ : S S -> S [assoc comm] . op _-_ : S S -> S . op <_> : T -> S . op __ : List{E} List{E} -> List{E} [assoc] . endfm\n`;

/** For each language: its options, its declarations, and a problem with a term pasted in. */
const eun = (head) => [{}, head, (term) => `${head} Pasted = ${term}`];
const maude = [{ lang: "maude" }, MAUDE, (term) => `${MAUDE} unify Pasted:[S] =? ${term} .`];
const kore = [{ definition: DEFINITION }, "", (term) => `Pasted:SortNat{} = ${term}`];
const gp2 = [{ lang: "gp2" }, "", (term) => `(pasted, x, y: list; a: atom; s, t: string; c: char) pasted = ${term}`];

/** A term with the sort of each variable, and variables numbered by first occurrence. */
function shape(term, seen = new Map()) {
  if (term.op.kind === "literal") return `${term.value}:${term.sort.name}`;
  if (term.op.kind === "symbol") return `${term.op.name}(${term.args.map((arg) => shape(arg, seen))})`;
  const key = term.value ?? term;
  if (!seen.has(key)) seen.set(key, seen.size);
  return `${seen.get(key)}:${term.sort.name}`;
}

test.each([
  ["[A, ...X] = [...Y, 2]", ...eun("sort Short < List; var _1 : Short; var Y : List;")],
  ["X = f(_, Y), Y = g(_)", ...eun("var _1, _3 : Int;")],
  ["w(X::Left) = w(Y::Right)", ...eun(SORTED)],
  ["X = w(Y) * w(Z), Y = 1, Z = [a]", ...eun(SORTED)],
  ["X = Y * _::Low, Y = 1", ...eun(SORTED)],
  ['X = Y + 1, Y = "a"', ...eun('op + [builtin "INT.add"];')],
  ["unify X:S + 0 =? Y:S + (Z:S - 0) .", ...maude],
  ["unify X:List{E} 0 =? Y:E Z:List{E} .", ...maude],
  ["unify X:[S] =? < 0 > - (Y:[S] - Z:E) /\\ Y:[S] =? U:S /\\ U:S =? V:List{E} .", ...maude],
  ["s{}(N:SortNat{}) = s{}(s{}(M:SortNat{}))", ...kore],
  ["(a: atom; x, y: list) a:x = y:2", ...gp2],
  ['(s, t: string; c: char) s."a" = c.t', ...gp2],
])("the values of %s mean the same when pasted", (problem, options, head, paste) => {
  const answers = [...unify(head + problem, options)];
  expect(answers).not.toEqual([]);
  for (const { bindings, terms } of answers) {
    const bound = terms.values.filter((value, i) => value.value !== terms.variables[i].value || value.ground);
    Object.values(bindings).forEach((text, i) => {
      const [again] = unify(paste(text), options);
      const [{ problem }] = problems(paste(text), options);
      const pasted = bound[i].args.length > 2 ? again.terms.values[0] : problem.equations[0].right;
      expect(shape(pasted), text).toBe(shape(bound[i]));
    });
  }
});

test("a term that bindings have made ill-sorted says so", () => {
  expect(String([...unify(`${SORTED} X = w(Y), Y = 1`)])).toBe("X = w((1)::Any), Y = 1");
});

test.each([
  "op w : Left -> Left; op w : Right -> Right",
  "X::Left = Y::Right; op w : Left -> Left; op w : Right -> Right",
  "op + : Left Left -> Left [unit e]; op * : Right Right -> Right [unit e]",
])("%s bears on a problem that uses no operator", (declarations) => {
  const last = [...problems(`sort Low < Left, Right < Top; ${declarations}; X::Left = Y::Right`)].at(-1).solve();
  expect([last.count(), last.status]).toEqual([1, "incomplete"]);
});
