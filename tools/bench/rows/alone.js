// Figures that have no peer.
import { join } from "node:path";
import { checkCounts, lastRecord, lines, unifierCounts } from "../counts.js";
import { CORPUS, eunify, probe } from "../measure.js";
import { memory, number, ratio, time } from "../tables.js";
import { maudeFile, times, workload } from "../workloads.js";
import { checkOneAnswer } from "./scaling.js";

/** How much the live heap may grow while the library solves small problems, before the row fails. */
const MOST_GROWTH_BYTES = 2e6;

const row = (measured, figure) => ({ cells: [time(measured), memory(measured), figure] });

function startUp(bench) {
  const commands = [[process.execPath, "-e", "0"], eunify("-e", "[A, ...X] = [...Y, 2]")];
  const check = (_, output) => {
    if (lines(output).at(-1) !== "2 unifiers.") throw new Error(`expected 2 unifiers; found ${lines(output).at(-1)}`);
  };
  const [node, ours] = bench.compare(commands, check, { runs: 10 * bench.runs }).medians;
  return row(ours, `${ratio(ours.seconds / node.seconds)} times \`node -e 0\` (${time(node)})`);
}

function library(bench) {
  const check = (output) => {
    const record = lastRecord(output);
    const growth = record.heapAtEnd - record.heapAtStart;
    if (growth > MOST_GROWTH_BYTES) throw new Error(`the live heap grew by ${memory({ bytes: growth })}`);
    return record;
  };
  const timeOf = (output) => lastRecord(output).seconds;
  const { checked, medians } = bench.compare([probe("library")], check, { timeOf });
  const [start, end] = [checked.heapAtStart, checked.heapAtEnd].map((bytes) => (bytes / 1e6).toFixed(1));
  const heap = `live heap ${start} MB before ${number(checked.problems)} of them, ${end} MB after`;
  return row(medians[0], `${number(checked.problems / medians[0].seconds)} problems a second, text to text; ${heap}`);
}

function slowReader(bench) {
  const problems = workload("ac-million", bench.seed);
  const file = bench.write("ac-million.maude", maudeFile(problems));
  const run = bench.run(eunify(file), { reader: probe("slow-reader") });
  checkCounts("eunify", unifierCounts(run.file), [problems.equations[0].count]);
  return row(run, "ac-million, into a pipe that is often not read");
}

function wasmOverlaps(bench) {
  const check = (output) => {
    const { count, rules, status } = lastRecord(output);
    if (status !== "complete") throw new Error(`the overlaps ended ${status}`);
    return `${number(count)} overlaps of ${number(rules)} rules`;
  };
  const { checked, medians } = bench.compare([eunify("overlaps", join(CORPUS, "kore/wasm.kore"), "--json")], check);
  return row(medians[0], checked);
}

function oneKey(bench) {
  const file = bench.write("map-key.eun", `{k77777: V, ...M} = {${times(100_000, (i) => `k${i}: v${i}`).join(", ")}}`);
  const { medians } = bench.compare([eunify(file, "--json")], checkOneAnswer);
  return row(medians[0], "one key out of a map of 100,000, read and printed");
}

export const aloneRows = [
  { name: "start-up", run: startUp },
  { name: "library", run: library },
  { name: "slow-reader", run: slowReader },
  { name: "wasm-overlaps", needs: ["corpus"], run: wasmOverlaps },
  { name: "map-key", run: oneKey },
];
