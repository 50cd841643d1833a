// Reads the numbers of unifiers back from what a program printed.
import { closeSync, openSync, readFileSync, readSync } from "node:fs";

/** For each command in a file of Maude's layout, the number of its unifiers. The file may be too large for a string. */
export function unifierCounts(file) {
  const counts = [];
  const block = Buffer.alloc(1 << 20);
  const descriptor = openSync(file, "r");
  let rest = "";
  for (let size; (size = readSync(descriptor, block)) > 0;) {
    const text = rest + block.toString("latin1", 0, size);
    const end = text.lastIndexOf("\n") + 1;
    for (const [start] of text.slice(0, end).matchAll(/^(?:={42}|Unifier )/gm)) {
      if (start === "Unifier ") counts[counts.length - 1]++;
      else counts.push(0);
    }
    rest = text.slice(end);
  }
  closeSync(descriptor);
  return counts;
}

export const lines = (file) => readFileSync(file, "utf8").trimEnd().split("\n");
export const lastRecord = (file) => JSON.parse(lines(file).at(-1));
export const total = (counts) => counts.reduce((sum, count) => sum + count, 0);

/** Throws unless the counts agree with the expected ones, problem by problem. */
export function checkCounts(what, counts, expected, agree = (a, b) => a === b) {
  if (counts.length !== expected.length) {
    throw new Error(`${what}: ${counts.length} problems were answered, not ${expected.length}`);
  }
  const at = counts.findIndex((count, i) => !agree(count, expected[i]));
  if (at >= 0) throw new Error(`${what}: problem ${at + 1} has ${counts[at]} answers, not ${expected[at]}`);
}
