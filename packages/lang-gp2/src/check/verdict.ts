import { verdictOf, type OpenPair, type Verdict, type Witness } from "@eunify/core/language";
import type { CriticalPair, Graph } from "../overlaps/critical-pair.js";
import type { Rule } from "../rule.js";
import { isReadable, printHost, printList, type Host, type HostEdge, type HostNode } from "../run/host.js";
import type { Contest } from "./contest.js";
import type { JoinCase } from "./join/prover.js";
import type { Refutation } from "./witness/search.js";

export interface LoopWitness extends Witness {
  /** The rules that lead to each result, in order. An item has the same number in the start and in both results. */
  readonly steps: readonly [readonly string[], readonly string[]];
}

/** Two rules, all of whose critical pairs are strongly joinable. */
export interface JoinedRules {
  readonly rules: readonly [string, string];
  readonly count: number;
  /** The smallest few. A pair has no case if no host graph meets its constraints. */
  readonly shown: readonly { readonly pair: CriticalPair; readonly cases: () => JoinCase[] }[];
}

export interface LoopVerdict extends Verdict {
  readonly witnesses: readonly LoopWitness[];
  /** What a report draws: for each witness its start and its two results, and the joins. It is no part of the JSON. */
  drawings(): { readonly witnesses: readonly (readonly Graph[])[]; readonly joins: readonly JoinedRules[] };
}

/** What has been found out about one set of rules. */
export interface Finding {
  readonly rules: readonly Rule[];
  readonly contests: readonly Contest[];
  /** Why joining all critical pairs is enough, if it is. */
  readonly sufficient: string | undefined;
}

const NOTES = {
  added:
    "no witness was found without a root that no rule mentions; with --reflect-roots (the compiler's -m) this is none",
  matched: "a node without (R) matches a root here; with --reflect-roots (the compiler's -m) this is no witness",
  unreadable:
    "the GP 2 compiler reads no host graph with over 64 atoms in a list, or a string that is long or not ASCII",
};

export function verdictFor(subject: string, line: number, { rules, contests, sufficient }: Finding): LoopVerdict {
  const named = ({ positions: [i, j] }: Contest): Pick<Witness, "rules" | "lines"> => ({
    lines: [rules[i].line, rules[j].line],
    rules: [rules[i].name, rules[j].name],
  });
  const refuted = contests.flatMap((contest) => (contest.refutation ? [{ contest, ...contest.refutation }] : []));
  const witnesses = refuted.map(({ contest, start, runs: [a, b], hiddenRoot }): LoopWitness => ({
    ...named(contest),
    start: printHost(start),
    results: [printHost(a.end.host), printHost(b.end.host)],
    steps: [a.rules, b.rules],
    ...noted([hiddenRoot && NOTES[hiddenRoot], isReadable(start) ? undefined : NOTES.unreadable]),
  }));
  const open = contests
    .filter(({ proof, refutation }) => proof === undefined && refutation === undefined)
    .map((contest): OpenPair => {
      const { reason = "the search was stopped", needsSmt = false } = contest.doubt ?? {};
      return { ...named(contest), reason, ...(needsSmt && { needsSmt }) };
    });
  const count = contests.reduce((sum, { proof }) => sum + (proof?.count ?? 0), 0);
  const reason =
    refuted.length > 0
      ? whyNot(contests, refuted)
      : open.length > 0
        ? undefined
        : count === 0
          ? "no two steps conflict"
          : `${count === 1 ? "its critical pair joins" : `${count === 2 ? "both" : `all ${count}`} critical pairs join`}, ${sufficient ?? "but the loop was not shown to end"}`;
  const verdict = verdictOf({ subject, line, witnesses, open, reason, sufficient: sufficient !== undefined });
  const drawings: LoopVerdict["drawings"] = () => ({
    witnesses: refuted.map(({ start, runs }) => [start, ...runs.map(({ end }) => end.host)].map(plainGraph)),
    joins: contests.flatMap((contest) => {
      const { count = 0, shown = [] } = contest.refutation ? {} : (contest.proof ?? {});
      const pairs = shown.map(({ peak, join }) => ({ pair: peak.pair, cases: () => join.cases() }));
      return count === 0 ? [] : [{ rules: named(contest).rules, count, shown: pairs }];
    }),
  });
  return Object.defineProperty(verdict, "drawings", { value: drawings }) as LoopVerdict;
}

function noted(remarks: readonly (string | undefined)[]): Pick<Witness, "note"> {
  const note = remarks.filter(Boolean).join("; ");
  return note === "" ? {} : { note };
}

function whyNot(contests: readonly Contest[], refuted: readonly Refutation[]): string | undefined {
  if (contests.every(({ proof }) => proof !== undefined)) return "all critical pairs join, but the loop need not end";
  if (refuted.every(({ hiddenRoot }) => hiddenRoot === "added"))
    return "each witness needs a root that no rule mentions";
  return undefined;
}

function plainGraph({ nodes, edges }: Host): Graph {
  const item = ({ id, list, mark }: HostNode | HostEdge) => ({
    id: String(id),
    label: printList(list),
    mark,
    contested: false,
  });
  return {
    nodes: nodes.map((node) => ({ ...item(node), root: node.root })),
    edges: edges.map((edge) => ({
      ...item(edge),
      source: String(nodes[edge.source].id),
      target: String(nodes[edge.target].id),
      bidirectional: false,
    })),
  };
}
