import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, describe, expect, test } from "vitest";
import { hasMaude } from "../src/maude.js";
import { Programs } from "../src/real/programs.js";
import { report } from "../src/real/report.js";
import { Repository } from "../src/real/repository.js";
import { problemsOf } from "../src/real/sides.js";
import { surveyFolder } from "../src/real/survey.js";

const root = mkdtempSync(join(tmpdir(), "survey-test-"));
afterAll(() => rmSync(root, { recursive: true }));

const BAG = `fmod BAG is sort S . ops a b : -> S . op _+_ : S S -> S [assoc comm] . op f : S -> S . var X : S .
  eq [first] : f(X + a) = X . eq f(b + Y:S) = b .
endfm`;

function folderWith(files) {
  const folder = mkdtempSync(join(root, "source-"));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return folder;
}

test("a copy keeps modules, views, set include and loads of its siblings, and nothing else", () => {
  const target = join(root, "copy");
  const main = `load bag.maude
load socket
load ../bag.maude
set include BOOL off .
set trace on .
ls .
fmod A is sort T . endfm red f(a) .
view V from TRIV to A is sort Elt to T . endv
mod UNENDED is
erew <> .
mod B is endm
(omod C is endom)
***( fmod D is endfm )
eof
fmod E is endfm`;
  new Repository(folderWith({ "main.maude": main, "bag.maude": BAG }), target);
  expect(readFileSync(join(target, "main.maude"), "utf8").split(/\n+/)).toEqual([
    "load bag.maude",
    "set include BOOL off .",
    "fmod A is sort T . endfm",
    "view V from TRIV to A is sort Elt to T . endv",
    "",
  ]);
});

test("each left side meets a renamed copy of itself and of another", () => {
  const [module] = new Repository(folderWith({ "bag.maude": BAG }), join(root, "sides")).modules();
  expect(problemsOf(module)).toEqual([
    "(f(X + a)) =? (f(X-2:S + a))",
    "(f(X + a)) =? (f(b + Y-2:S))",
    "(f(b + Y:S)) =? (f(b + Y-2:S))",
    "(f(b + Y:S)) =? (f(X-2:S + a))",
  ]);
});

describe.skipIf(!hasMaude())("the survey", () => {
  const command = fileURLToPath(new URL("../../../packages/eunify/bin/eunify.js", import.meta.url));
  const folder = folderWith({ "bag.maude": `${BAG}\nfmod BAD is sort S . op g : T -> S . eq g(X:T) = g(X:T) . endfm` });

  function lines(change) {
    const programs = new Programs(command, join(root, "cache"));
    const honest = programs.eunify.bind(programs);
    programs.eunify = (...args) => ({ stderr: "", stdout: change(honest(...args).stdout) });
    const copies = join(root, "copies");
    mkdirSync(copies, { recursive: true });
    return report(surveyFolder(programs, { folder, copies, sample: Infinity, libraries: [undefined] }), [undefined]);
  }

  test("finds that a module agrees, and passes over one that Maude warns of", () => {
    expect(lines((json) => json)).toEqual([
      "1 modules of 1 repositories, with 4 problems",
      "passed over, as the module is not loaded by Maude: 1",
      "",
      "Without MAUDE_LIB: 1 agree (100.0%), 0 differ in silence",
    ]);
  });

  test("tells a wrong value among the right number of unifiers from an answer that says it is incomplete", () => {
    expect(lines((json) => json.replace('"X":"b"', '"X":"a"'))).toContain("        other unifiers");
    const loud = lines((json) => json.replace("complete", "incomplete"));
    expect(loud).toContain("Without MAUDE_LIB: 0 agree (0.0%), 0 differ in silence");
    expect(loud).toContain("     1  incomplete");
  });
});
