// Matching, rewriting, variants and Tamarin's recorded runs: whole process beside Maude.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { checkCounts, lines, total } from "../counts.js";
import { equationalFile } from "../equational.js";
import { CORPUS, eunify, maude, PROMPT } from "../measure.js";
import { besidePeer, number } from "../tables.js";

/** For each command, the number of constants in its result, or of its answers. */
function countsIn(file) {
  const replies = readFileSync(file, "utf8").split(/^=+\n/m).slice(1);
  return replies.map(
    (reply) =>
      (/^result S: (.*)/m.exec(reply)?.[1].match(/\b\w\b/g) ?? reply.match(/^(Matcher|Variant|Unifier) /gm) ?? [])
        .length,
  );
}

const row = (name, describe) => ({
  name,
  needs: ["maude"],
  run(bench) {
    const file = bench.write(`${name}.maude`, equationalFile(name, bench.seed));
    const check = (theirs, ours) => {
      const counts = countsIn(ours);
      checkCounts("eunify", counts, countsIn(theirs));
      return describe(counts);
    };
    return besidePeer(bench.compare([maude(file), eunify("--reduce", file)], check));
  },
});

/** The player that comes with the corpus checks each reply, and gives the time of the program and its pipes alone. */
const tamarinRow = {
  name: "tamarin",
  needs: ["maude", "corpus", "python3"],
  run(bench) {
    const play = (program) => ["python3", join(CORPUS, "../tools/replay.py"), program];
    const closing = (file) => /(\d+)\/\d+ replies are right, in ([\d.]+) s/.exec(lines(file).at(-1));
    const check = (_, ours) => `${number(Number(closing(ours)[1]))} replies`;
    const commands = [play("maude"), play(`"${process.execPath}" "${PROMPT}"`)];
    const { speedup, cells } = besidePeer(
      bench.compare(commands, check, { timeOf: (file) => Number(closing(file)[2]) }),
    );
    return { speedup, cells: [...cells.slice(0, -2), "", ""] };
  },
};

export const equationalRows = [
  row("ac-match", (counts) => `${number(total(counts))} matches`),
  row("ring", (counts) => `${number(counts.length)} normal forms`),
  row("variants-xor", (counts) => `${number(total(counts))} variants and unifiers`),
  row("variants-group", (counts) => `${number(total(counts))} variants`),
  tamarinRow,
];
