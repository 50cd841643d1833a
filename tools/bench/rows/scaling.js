// Seven shapes of problem, each at two sizes.
import { lastRecord } from "../counts.js";
import { eunify } from "../measure.js";
import { memory, number, ratio, time } from "../tables.js";
import { times } from "../workloads.js";

const SIZE = 50_000;

const series = (n, make) => times(n, make).join(", ");
const nested = (n, leaf) => `${"f(".repeat(n)}${leaf}${")".repeat(n)}`;
const doubling = (n, name) => series(n, (i) => `${name}${i + 1} = f(${name}${i}, ${name}${i})`);

const RECURSIONS = `op + [builtin "INT.add"]; op & [assoc, comm, unit none]
rule length([]) = 0; rule length([E, ...L]) = length(L) + 1
rule count(none) = 0; rule count(one(E) & B) = count(B) + 1`;

/** Each has one answer. That of shared terms is exponentially long when written, so it is only counted. */
const SHAPES = {
  "scale-deep": { text: (n) => `${nested(n, "X")} = ${nested(n, "a")}` },
  "scale-list": { text: (n) => `[${series(n, (i) => `X${i}`)}, ...R] = [${series(n + 1, (i) => i)}]` },
  "scale-map": { text: (n) => `{${series(n, (i) => `${i}: V${i}`)}} = {${series(n, (i) => `${n - 1 - i}: ${i}`)}}` },
  "scale-chain": { text: (n) => `unify ${series(n, (i) => `X${i} = X${i + 1}`)}, X${n} = a` },
  "scale-shared": { text: (n) => `unify ${doubling(n, "X")}, ${doubling(n, "Y")}, X${n} = Y${n}`, flags: ["--count"] },
  "scale-length": { text: (n) => `${RECURSIONS}\nreduce length([${series(n, (i) => i)}])` },
  "scale-count": { text: (n) => `${RECURSIONS}\nreduce count(${times(n, (i) => `one(${i})`).join(" & ")})` },
};

export function checkOneAnswer(output) {
  const { count, status } = lastRecord(output);
  if (count !== 1 || status !== "complete") throw new Error(`expected one answer; found ${count}, ${status}`);
}

export const scalingRows = Object.entries(SHAPES).map(([name, { text, flags = [] }]) => ({
  name,
  run(bench) {
    const commands = [SIZE, 10 * SIZE].map((n) => eunify(bench.write(`${name}-${n}.eun`, text(n)), "--json", ...flags));
    const [small, large] = bench.compare(commands, (...outputs) => outputs.forEach(checkOneAnswer)).medians;
    const timeCells = [time(small), time(large), ratio(large.seconds / small.seconds)];
    return { cells: [number(SIZE), ...timeCells, memory(small), memory(large), ratio(large.bytes / small.bytes)] };
  },
}));
