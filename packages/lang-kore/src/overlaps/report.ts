import { endOfPath, wrap } from "../print/wrap.js";
import type { KoreDefinition } from "../read/definition.js";
import type { Overlap, SetAside } from "./overlap.js";

/** The overlaps of two rules that stand under one heading. */
type Group = readonly Overlap[];

const SET_ASIDE: readonly (readonly [SetAside, heading: string])[] = [
  ["cooling", "heating against cooling"],
  ["interleaving", "threads that merely interleave"],
  ["non-executable", "non-executable rules"],
  ["hidden", "always hidden by a higher priority"],
];

// However large the definition, the report stays below about a megabyte.
const MOST_LISTED = 500;
const MOST_LISTED_ASIDE = 5;
const MOST_DETAILED = 200;
const MOST_UNIFIERS = 3;

/** The report for people, a line at a time and without line ends: a summary, and then each overlap that is not set aside. */
export function* formatOverlaps(definition: KoreDefinition, items: Iterable<Overlap>): Iterable<string> {
  const groups = new Map<string, Overlap[]>();
  const pairs = new Set<string>();
  let total = 0;
  for (const item of items) {
    const pair = JSON.stringify([item.rules, item.lines]);
    const known = groups.get(pair + item.setAside);
    if (known === undefined) groups.set(pair + item.setAside, [item]);
    else known.push(item);
    pairs.add(pair);
    total++;
  }
  const rules = counted(definition.rules.length, "rule");
  yield total === 0
    ? `${rules}, no overlap found.`
    : `${rules}, ${counted(total, "overlap")} in ${counted(pairs.size, "pair")} of rules.`;

  const under = (setAside: SetAside | null): Group[] =>
    [...groups.values()].filter(([first]) => first.setAside === setAside);
  const isEqual = ([{ priorities }]: Group): boolean => priorities[0] === priorities[1];
  const open = under(null);
  const numbered: Group[] = [];
  for (const [heading, members] of [
    ["Equal priority, so either rule may apply", open.filter(isEqual)],
    ["Different priority, so the lower number wins", open.filter((group) => !isEqual(group))],
  ] as const) {
    const width = String(Math.min(open.length, 2 * MOST_LISTED)).length;
    yield* list(heading, members, MOST_LISTED, (group) => `  ${String(numbered.push(group)).padStart(width)}. `);
  }
  for (const [kind, heading] of SET_ASIDE)
    yield* list(`Set aside: ${heading}`, under(kind), MOST_LISTED_ASIDE, () => "  ");

  // Whoever asks for one pair wants to see it, set aside or not.
  const detailed =
    pairs.size === 1 ? [...open, ...[...groups.values()].filter((group) => !open.includes(group))] : numbered;
  for (const [index, group] of detailed.slice(0, MOST_DETAILED).entries()) {
    yield* ["", ...wrap(`${index + 1}. `, title(group[0]))];
    yield* details(group);
  }
  const omitted = groups.size - Math.min(detailed.length, MOST_DETAILED);
  if (omitted > 0) yield* ["", "To see a pair that is not shown in full, give --rules A,B; --json has them all."];
}

function* list(
  heading: string,
  members: readonly Group[],
  most: number,
  lead: (group: Group) => string,
): Iterable<string> {
  if (members.length > 0) yield* ["", ...wrap("", `${heading} (${counted(members.length, "pair")}):`)];
  for (const group of members.slice(0, most)) {
    const hiders = new Set(group.flatMap(({ hiddenBy = [] }) => hiddenBy));
    const notes = [
      ...(group.length > 1 ? [`${group.length} unifiers`] : []),
      ...(hiders.size > 0 ? [`after ${[...hiders].join(", ")}`] : []),
    ];
    yield* wrap(lead(group), title(group[0]) + (notes.length > 0 ? `  (${notes.join("; ")})` : ""));
  }
  if (members.length > most) yield `  and ${members.length - most} more`;
}

function* details(group: Group): Iterable<string> {
  const indented = (text: string): string[] => wrap(" ".repeat(5 + text.search(/\S|$/)), text.trimStart());
  for (const [index, overlap] of group.slice(0, MOST_UNIFIERS).entries()) {
    const { rules, cells, bindings, constraints } = overlap.readable();
    for (const [side, rule] of index === 0 ? rules.entries() : []) {
      const location = overlap.locations[side];
      const facts = `axiom on line ${overlap.lines[side]}, priority ${overlap.priorities[side]}${rule.role ? `, ${rule.role}` : ""}`;
      yield `  #${side + 1} ${location === null ? "" : `${endOfPath(location, 7 + facts.length)}, `}${facts}`;
      yield* [...rule.cells, ...rule.requires.map((condition) => `requires ${condition}`)].flatMap(indented);
    }
    yield `  Both match${group.length > 1 ? ` (unifier ${index + 1})` : ""}`;
    yield* cells.flatMap(indented);
    if (bindings.length > 0)
      yield* indented(`where ${bindings.map(({ variable, value }) => `${variable} = ${value}`).join(", ")}`);
    yield* constraints.flatMap((constraint) => indented(`provided ${constraint}`));
  }
  if (group.length > MOST_UNIFIERS) yield `  and in ${counted(group.length - MOST_UNIFIERS, "more way")}`;
}

function title({ rules, lines }: Overlap): string {
  return rules[0] === rules[1] && lines[0] === lines[1] ? `${rules[0]}  and  itself` : rules.join("  and  ");
}

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
