// Matching and rewriting: Maude as a whole process, beside the library, warm and with its terms parsed beforehand.
import { readFileSync } from "node:fs";
import { checkCounts, lastRecord } from "../counts.js";
import { equational, equationalFile } from "../equational.js";
import { maude, probe } from "../measure.js";
import { besidePeer, number } from "../tables.js";

/** For each command, the number of constants in its result, or of its matches. */
function maudeCounts(file) {
  const replies = readFileSync(file, "utf8").split(/^=+\n/m).slice(1);
  return replies.map(
    (reply) => /^result S: (.*)/m.exec(reply)?.[1].match(/\b\w\b/g).length ?? Number(!reply.includes("No match")),
  );
}

const row = (name, noun) => ({
  name,
  needs: ["maude"],
  peer: "Maude",
  run(bench) {
    const file = bench.write(`${name}.maude`, equationalFile(equational(name, bench.seed)));
    const check = (theirs, ours) => {
      const { counts } = lastRecord(ours);
      checkCounts("eunify", counts, maudeCounts(theirs));
      return `${number(counts.filter(Boolean).length)} ${noun}`;
    };
    const timeOf = (output) => (output.endsWith("-1") ? lastRecord(output).seconds : undefined);
    return besidePeer(bench.compare([maude(file), probe("equational", name, String(bench.seed))], check, { timeOf }));
  },
});

export const equationalRows = [row("ac-match", "matches"), row("ring", "normal forms")];
