import { existsSync, readFileSync } from "node:fs";
import { isSubsort } from "@eunify/core";
import { read, type MaudeReadOptions } from "@eunify/lang-maude";
import { describe, expect, test } from "vitest";
import { outline, problems } from "./session.js";

const MODULES = [
  ..."BOOL EXT-BOOL NAT INT RAT FLOAT STRING CONVERSION QID RANDOM COUNTER BOUND CONFIGURATION LOOP-MODE".split(" "),
  ..."NAT-LIST QID-LIST QID-SET LIST{Nat} SET{Qid} LIST-AND-SET{String} LIST*{Int} SET*{Bool} MAP{Qid,Rat}".split(" "),
  ..."ARRAY{Qid,Float0} SORTABLE-LIST{Nat<} SORTABLE-LIST'{Int<=} SORTABLE-LIST-AND-SET{String<}".split(" "),
  ..."SORTABLE-LIST-AND-SET'{Rat<=} SET{List{Nat}} LIST{Map{Qid,Nat}} MODEL-CHECKER LTL-SIMPLIFIER SAT-SOLVER".split(
    " ",
  ),
];

/** All that unifiers and parses depend on: the order of sorts, and each operator's profiles, axioms and syntax. */
function signatureOf(module: string, options: MaudeReadOptions): string[] {
  const [{ problem, shapes }] = problems(
    `load model-checker\nmod M is inc ${module} . endm\nunify true =? true .`,
    options,
  );
  const { sorts } = problem.signature;
  const name = (sort): string =>
    sort.name.startsWith("[") ? `[${sort.name.slice(1, -1).split(",").sort()}]` : sort.name;
  const order = sorts.all.map((sort) =>
    sorts.all
      .filter((other) => isSubsort(sort, other))
      .map(name)
      .sort()
      .join(" "),
  );
  const operators = shapes.grammar.operators.flatMap(({ op, mixfix }) => {
    const { assoc, comm, unit } = op.attributes;
    const syntax = [mixfix?.prec, mixfix?.items.map((item) => item.bound), assoc, comm, unit !== undefined];
    return op.profiles.map(({ domain, range }) => `${op.name} : ${domain.map(name)} -> ${name(range)} ${syntax}`);
  });
  return [...new Set([...order, ...operators])].sort();
}

const LIBRARY = "/usr/share/maude";

describe.skipIf(!existsSync(`${LIBRARY}/prelude.maude`))("beside Maude's library, where that is installed", () => {
  const file = (name: string) => ({ name, text: readFileSync(`${LIBRARY}/${name}.maude`, "utf8") });
  const library = { load: file, prelude: () => file("prelude") };

  test.each(MODULES)("%s has the same signature", (module) => {
    expect(signatureOf(module, {})).toEqual(signatureOf(module, library));
  });

  test("it supplies the meta-level, whose modules may stand in equations", () => {
    const text = `fmod M is pr META-LEVEL . op m : -> Module .
      eq m = fmod 'X is nil sorts none .
        none none none none endfm .
      op t : -> Term . endfm
      unify 'f[T:Term] =? 'f[t] .`;
    expect(outline(text, library)).toEqual([expect.stringMatching(/^_\[_\].*T\) = .*t\)$/)]);
  });
});

test("without the library, a module that imports the meta-level can be used in the other kinds", () => {
  const text = `fmod M is pr META-LEVEL * (sort Term to Meta) . sort R . op r : Nat -> R . op top : Meta -> R .
    op m : -> Module . eq m = fmod 'X is nil sorts none . none none none none endfm . op t : -> R . endfm
    unify X:R =? t . unify r(N:Nat) =? r(0) .
    unify top(V:Variable) =? X:R . unify 'a =? 'a . unify upTerm(t) =? t .`;
  const refused = expect.stringContaining("META-LEVEL is not built in; set MAUDE_LIB");
  expect(outline(text)).toEqual(["X = t", "r(N) = r(0)", refused, refused, refused]);
});

test("a text that needs no prelude asks for none", () => {
  let asked = 0;
  const prelude = () => void asked++;
  expect(outline("fmod M is sort S . op a : -> S . endfm unify X:S =? a .", { prelude })).toEqual(["X = a"]);
  expect(asked).toBe(0);
  expect([...read("unify in NAT : N:Nat =? 1 . unify in INT : I:Int =? -1 .", { prelude })]).toHaveLength(2);
  expect(asked).toBe(1);
});

test("the caller's prelude comes first, and ours has what that lacks", () => {
  const prelude = () => ({ name: "own", text: "fmod NAT is sort Nat . op nought : -> Nat . endfm" });
  const text = "unify in NAT : N:Nat =? nought . unify in BOOL : B:Bool =? true .";
  expect(outline(text, { prelude })).toEqual(["N = nought", "B = true"]);
});

test("a text may have its own sorts and modules of the prelude's names", () => {
  const text = `fmod SET is pr NAT . sort Msg . op hello : -> Msg . endfm fmod M is pr SET . endfm unify X:Msg =? hello .`;
  expect(outline(text)).toEqual(["X = hello"]);
});
