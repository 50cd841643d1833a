import type { Program } from "../read/program.js";
import type { Conflict } from "./conflicts.js";
import type { CriticalPair } from "./critical-pair.js";

const COMPETITION = { set: "in a rule set", loop: "in a loop", none: "no" } as const;
const VERBS = { delete: "deletes", relabel: "relabels", mark: "re-marks", root: "re-roots" } as const;

/**
 * The report for people, in pieces of one or more lines, without a final line break: a table of the pairs of rules with their counts,
 * then every critical pair. It reads all of `pairs` before it gives the first piece.
 */
export function* formatOverlaps(program: Program, pairs: Iterable<CriticalPair>): Iterable<string> {
  const byRules = new Map<string, CriticalPair[]>();
  for (const pair of pairs) {
    const { rules } = pair;
    const key = `${rules[0]}, ${rules[1]}`;
    if (byRules.get(key)?.push(pair) === undefined) byRules.set(key, [pair]);
  }
  const groups = [...byRules];
  const total = groups.reduce((sum, [, group]) => sum + group.length, 0);
  const size = `in a program of ${counted(program.rules.length, "rule")}`;
  if (total === 0) {
    yield `No critical pairs found ${size}.`;
    return;
  }
  const width = groups.reduce((widest, [rules]) => Math.max(widest, rules.length), "rules".length);
  const row = (rules: string, count: string, competes: string): string =>
    `${rules.padEnd(width)}  ${count.padStart("critical pairs".length)}  ${competes}`;
  yield row("rules", "critical pairs", "compete");
  for (const [rules, group] of groups) yield row(rules, String(group.length), COMPETITION[group[0].competes]);
  yield `\n${counted(total, "critical pair")} ${size}.`;
  for (const [, group] of groups) {
    for (const [index, pair] of group.entries()) yield describe(pair, `${index + 1} of ${group.length}`);
  }
}

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

function describe(pair: CriticalPair, position: string): string {
  const { rules, lines, constraints, shared } = pair;
  const { conflicts, graphs, bindings } = pair.explain();
  const steps = rules[0] === rules[1] ? [`the first ${rules[0]}`, `the second ${rules[1]}`] : rules;
  let text = `\n${rules[0]} (line ${lines[0]}) and ${rules[1]} (line ${lines[1]}): ${position}`;
  text += `\n  overlay   ${graphs[0]}\n  shared    nodes ${equations(shared.nodes)}`;
  if (shared.edges.length > 0) text += `; edges ${equations(shared.edges)}`;
  text += `\n  unifier   ${equations(bindings) || "no bindings"}`;
  for (const constraint of constraints) text += `\n  where     ${constraint}`;
  for (let i = 0; i < conflicts.length;) {
    // One line for each run of the same action by the same step.
    const first = conflicts[i];
    let items = itemOf(first);
    const start = i;
    while (++i < conflicts.length && sameAction(first, conflicts[i])) items += `, ${itemOf(conflicts[i])}`;
    text += `\n  conflict  ${steps[first.step]} ${action(first, i - start > 1)} ${items}`;
  }
  return `${text}\n  result 1  ${graphs[1]}\n  result 2  ${graphs[2]}`;
}

function equations(sides: readonly (readonly [string, string])[]): string {
  let text = "";
  for (const pair of sides) text += `${text === "" ? "" : ", "}${pair[0]} = ${pair[1]}`;
  return text;
}

function sameAction(a: Conflict, b: Conflict): boolean {
  return a.step === b.step && a.kind === b.kind && a.nodes.length === b.nodes.length;
}

function action({ kind, nodes }: Conflict, several: boolean): string {
  if (kind === "edge" || kind === "indeg" || kind === "outdeg") return "changes";
  return `${VERBS[kind]} ${nodes.length > 0 ? "node" : "edge"}${several ? "s" : ""}`;
}

function itemOf({ kind, nodes, edges }: Conflict): string {
  if (kind === "edge" || kind === "indeg" || kind === "outdeg") return `${kind}(${nodes.join(", ")})`;
  return nodes.length > 0 ? nodes[0] : edges[0];
}
