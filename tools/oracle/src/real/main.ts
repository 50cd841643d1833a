import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { hasMaude } from "../maude.js";
import { Programs } from "./programs.js";
import { report } from "./report.js";
import { surveyFolder } from "./survey.js";

const USAGE = `Usage: survey FOLDER [options]

Unifies the left sides of real Maude modules in eunify and in Maude. Each folder in FOLDER is one repository;
if FOLDER has .maude files of its own, it is one itself. Only copies without their commands are run.

  --sample N      the most modules to take from each repository, in the order of their hashes (all)
  --only PATTERN  of those, only the ones whose "REPOSITORY/FILE MODULE" matches this regular expression
  --library DIR   the value of MAUDE_LIB for the second run of eunify (/usr/share/maude)
  --eunify FILE   the command to test (that of this checkout)
  --work DIR      where Maude's answers are cached, and the copies are kept (eunify-survey in the temporary folder)
  --keep          keep the copies, with a file that repeats each difference

Exit status: 0, no module is answered differently in silence; 1, one is; 2, the survey could not be made.`;

function main(): number {
  const [text, flag] = [{ type: "string" }, { type: "boolean" }] as const;
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { sample: text, only: text, library: text, eunify: text, work: text, keep: flag, help: flag },
  });
  if (values.help || positionals.length !== 1) {
    console.log(USAGE);
    return values.help ? 0 : 2;
  }
  if (!/^[1-9]\d*$/.test(values.sample ?? "1")) throw new Error("--sample takes a whole number, 1 or more");
  if (!hasMaude()) throw new Error("maude is not on the PATH; on Debian, apt-get install maude");
  const eunify = values.eunify ?? fileURLToPath(new URL("../../../../packages/eunify/bin/eunify.js", import.meta.url));
  const work = resolve(values.work ?? join(tmpdir(), "eunify-survey"));
  const libraries = [undefined, resolve(values.library ?? "/usr/share/maude")];
  mkdirSync(work, { recursive: true });
  const copies = mkdtempSync(join(work, "copies-"));
  try {
    const survey = surveyFolder(new Programs(resolve(eunify), join(work, "cache")), {
      folder: positionals[0],
      copies,
      sample: Number(values.sample ?? Infinity),
      only: values.only === undefined ? undefined : new RegExp(values.only),
      libraries,
      progress: (title) => process.stderr.isTTY && process.stderr.write(`\x1b[K${title.slice(-79)}\r`),
    });
    if (survey.modules.length === 0) throw new Error(`${positionals[0]} has no module to survey`);
    console.log(report(survey, libraries).join("\n"));
    return survey.modules.some(({ differences }) => differences.flat().some(({ silent }) => silent)) ? 1 : 0;
  } finally {
    if (!values.keep) rmSync(copies, { recursive: true });
  }
}

try {
  process.exitCode = main();
} catch (error) {
  console.error(`survey: ${error instanceof Error ? error.message : String(error)}`);
  process.exitCode = 2;
}
