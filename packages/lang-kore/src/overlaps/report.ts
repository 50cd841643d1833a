import type { KoreDefinition } from "../read/definition.js";
import type { Overlap } from "./overlap.js";

/** The report for people, a line at a time and without line ends: a summary, and then each overlap. */
export function* formatOverlaps(definition: KoreDefinition, items: Iterable<Overlap>): Iterable<string> {
  const pairs: Overlap[][] = [];
  let total = 0;
  for (const item of items) {
    const last = pairs.at(-1);
    if (last !== undefined && title(last[0]) === title(item) && last[0].lines.join() === item.lines.join()) {
      last.push(item);
    } else pairs.push([item]);
    total++;
  }
  const rules = counted(definition.rules.length, "rule");
  yield total === 0
    ? `${rules}, no overlap found.`
    : `${rules}, ${counted(total, "overlap")} in ${counted(pairs.length, "pair")} of rules.`;

  const isEqual = ([{ priorities }]: Overlap[]): boolean => priorities[0] === priorities[1];
  const sections = [
    { heading: "Equal priority, so either rule may apply", members: pairs.filter(isEqual) },
    { heading: "Different priority, so the lower number wins", members: pairs.filter((pair) => !isEqual(pair)) },
  ];
  let number = 0;
  for (const { heading, members } of sections) {
    if (members.length > 0) yield* ["", `${heading} (${counted(members.length, "pair")}):`];
    for (const pair of members) {
      const ways = pair.length > 1 ? `  (${pair.length} unifiers)` : "";
      yield `  ${String(++number).padStart(String(pairs.length).length)}. ${title(pair[0])}${ways}`;
    }
  }
  number = 0;
  for (const pair of sections.flatMap(({ members }) => members)) {
    yield* ["", `${++number}. ${title(pair[0])}`];
    yield* details(pair);
  }
}

function* details(pair: readonly Overlap[]): Iterable<string> {
  for (const [index, overlap] of pair.entries()) {
    const { rules, bindings, constraints } = overlap.readable();
    for (const [side, { left, requires }] of index === 0 ? rules.entries() : []) {
      const facts = [overlap.locations[side], `axiom on line ${overlap.lines[side]}`];
      yield `  #${side + 1} ${facts.filter((fact) => fact !== null).join(", ")}, priority ${overlap.priorities[side]}`;
      yield `     ${left}`;
      for (const condition of requires) yield `     requires ${condition}`;
    }
    const unifier = pair.length > 1 ? ` (unifier ${index + 1})` : "";
    if (bindings.length + constraints.length === 0) yield `  Both match, with nothing more to hold${unifier}.`;
    else yield `  Both match when${unifier}`;
    for (const { variable, value } of bindings) yield `     ${variable} = ${value}`;
    for (const constraint of constraints) yield `     provided ${constraint}`;
  }
}

function title({ rules }: Overlap): string {
  return rules.join("  and  ");
}

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
