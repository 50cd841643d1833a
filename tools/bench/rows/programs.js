// The programs of tools/examples, and other loops over the library, timed warm inside one process.
import { lastRecord } from "../counts.js";
import { probe } from "../measure.js";
import { ratio } from "../tables.js";

const brief = (milliseconds) =>
  milliseconds < 1 ? `${(1000 * milliseconds).toPrecision(3)} µs` : `${milliseconds.toFixed(1)} ms`;

const row = (name, first, second) => ({
  name,
  run(bench) {
    const runs = Array.from({ length: bench.runs }, () => lastRecord(bench.run([...probe("programs"), name]).file));
    const byRatio = runs.map(({ milliseconds }) => milliseconds).sort((x, y) => x[1] / x[0] - y[1] / y[0]);
    const [a, b] = byRatio[byRatio.length >> 1];
    return { cells: [first, brief(a), second, brief(b), ratio(b / a)] };
  },
});

export const programRows = [
  row("infer-functions", "plain unifier", "eunify"),
  row("infer-records", "plain unifier", "eunify"),
  row("infer-units", "plain unifier", "eunify"),
  row("zebra", "plain unifier", "eunify"),
  row("append", "10,000 elements", "100,000"),
  row("signature-size", "10 operators", "20,000"),
];
