// Whole process beside Maude: the seven workloads, and minimal sets.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { checkCounts, lines, total, unifierCounts } from "../counts.js";
import { atMost, CORPUS, eunify, maude } from "../measure.js";
import { besidePeer, number } from "../tables.js";
import { maudeFile, numbered, workload, WORKLOADS } from "../workloads.js";

/** A small random problem may have billions, which would fill the disk. Maude also keeps each in memory. */
const TOO_MANY_UNIFIERS = 1_000_000;
/** A few large answers would hide what the small problems cost. */
const SMALL_MIXED_LIMIT = 10_001;
const SAMPLE_SIZE = 2000;
/** Maude's filter is quadratic, so the sample leaves out problems with more unifiers than this. */
const SAMPLE_MOST_UNIFIERS = 200;

function checkMinimalSample(bench, problems, theirs, ours) {
  const small = problems.equations.filter(
    (_, i) => ours[i] > 0 && Math.max(theirs[i], ours[i]) <= SAMPLE_MOST_UNIFIERS,
  );
  const text = maudeFile({ ...problems, equations: small.slice(0, SAMPLE_SIZE) }, "irredundant unify");
  const file = bench.write("sample.maude", text);
  const [expected, counts] = [maude, eunify].map((program) => unifierCounts(bench.run(program(file)).file));
  checkCounts("the minimal sets of sample.maude", counts, expected);
}

/** The problems whose count is known or less than `limit`. */
function printable(bench, problems, limit) {
  const file = bench.write("counted.maude", maudeFile(problems));
  const records = lines(bench.run(eunify("--count", "--json", "--limit", String(limit), file)).file);
  const isKept = ({ count }, i) => count !== undefined || JSON.parse(records[i]).count < limit;
  return { ...problems, equations: problems.equations.filter(isKept) };
}

/** Times both programs on the problems, once their counts are seen to agree. */
export function race(bench, name, given, limit = TOO_MANY_UNIFIERS) {
  const problems = printable(bench, given, limit);
  const leftOut = given.equations.length - problems.equations.length;
  const file = bench.write(`${name}.maude`, maudeFile(problems));
  const check = (...outputs) => {
    const [theirs, ours] = outputs.map(unifierCounts);
    const expected = problems.equations.map(({ count }, i) => count ?? theirs[i]);
    checkCounts("Maude", theirs, expected, (found, least) => found >= least);
    checkCounts("eunify", ours, expected, problems.redundant ? (a, b) => a > 0 === b > 0 : undefined);
    if (problems.redundant) checkMinimalSample(bench, problems, theirs, ours);
    const difference = total(theirs) === total(ours) ? "" : ` (Maude: ${number(total(theirs))})`;
    return number(total(ours)) + difference + (leftOut === 0 ? "" : `; problems left out: ${leftOut}`);
  };
  return besidePeer(bench.compare([maude(file), eunify(file)], check));
}

/** The corpus's modules, and as `irredundant unify` those of its commands whose minimal set is known. */
function minimalCorpus() {
  const known = lines(join(CORPUS, "maude/expected.tsv"))
    .map((line) => line.split("\t"))
    .filter(([, , , status]) => status === "complete");
  const parts = ["set show timing off ."];
  const counts = [];
  for (const name of new Set(known.map(([name]) => name))) {
    const text = readFileSync(join(CORPUS, "maude", name), "utf8");
    let module = "";
    for (const match of text.matchAll(/^f?mod [^]*?^end(?:fm|m)|^[ \t]*(?:irred\w* )?(unify\s[^]*?\s\.)(?=\s|$)/gm)) {
      const line = text.slice(0, match.index).split("\n").length;
      const row = known.find(([file, at]) => file === name && Number(at) === line);
      if (match[1] === undefined) module = match[0];
      else if (row !== undefined) {
        parts.push(module, `irredundant ${match[1]}`);
        counts.push(Number(row[2]));
        module = "";
      }
    }
  }
  if (counts.length !== known.length) throw new Error(`found ${counts.length} of the ${known.length} commands`);
  return { text: `${parts.join("\n")}\n`, counts };
}

export const workloadRows = WORKLOADS.map((name) => ({
  name,
  needs: ["maude"],
  run: (bench) => race(bench, name, workload(name, bench.seed), name === "small-mixed" ? SMALL_MIXED_LIMIT : undefined),
}));

export const minimalCorpusRow = {
  name: "minimal-corpus",
  needs: ["maude", "corpus"],
  peer: "`irredundant unify`",
  run(bench) {
    const { text, counts } = minimalCorpus();
    const file = bench.write("minimal-corpus.maude", text);
    const check = (theirs, ours) => {
      checkCounts("Maude", unifierCounts(theirs), counts);
      checkCounts("eunify", unifierCounts(ours), counts);
      return `${number(total(counts))} in ${counts.length} problems`;
    };
    return besidePeer(bench.compare([maude(file), eunify(file)], check));
  },
};

export const minimalLargeRow = {
  name: "minimal-41503",
  needs: ["maude"],
  peer: "`irredundant unify`",
  run(bench) {
    const [xs, ys] = [numbered("X", 4), numbered("Y", 4)];
    const declarations = ["sort S", "op _+_ : S S -> S [assoc comm]", `vars ${[...xs, ...ys].join(" ")} : S`];
    const equations = [{ left: xs.join(" + "), right: ys.join(" + ") }];
    const file = bench.write("minimal-41503.maude", maudeFile({ declarations, equations }, "irredundant unify"));
    const check = (theirs, ours) => {
      if (theirs !== undefined) checkCounts("Maude", unifierCounts(theirs), [41_503]);
      checkCounts("eunify", unifierCounts(ours), [41_503]);
      return number(41_503);
    };
    return besidePeer(bench.compare([atMost(60, maude(file)), eunify(file)], check));
  },
};
