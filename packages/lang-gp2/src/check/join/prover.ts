import type { Decider } from "@eunify/conditions";
import type { Term } from "@eunify/core";
import type { Peak } from "../../overlaps/peak.js";
import { STEPS } from "../../overlaps/rule-pair.js";
import type { PairSearch } from "../../overlaps/search.js";
import { subterms } from "../../vocabulary.js";
import type { Question } from "../symbolic/graph.js";
import { Knowledge } from "../symbolic/knowledge.js";
import { Labels } from "../symbolic/labels.js";
import { Schema } from "../symbolic/schema.js";
import type { Setting } from "../symbolic/steps.js";
import { Cases, type Case } from "../symbolic/cases.js";
import { Isomorphisms } from "./isomorphism.js";
import { Meeting, type Reached } from "./meeting.js";
import { Pictures, type JoinCase } from "./pictures.js";

export type { JoinCase, JoinStep } from "./pictures.js";

export type Join =
  | {
      readonly joined: true;
      /** Whether each side can do with one step at most. If that holds of all pairs, the rules are confluent. */
      readonly stronglyClosed: boolean;
      /** Built when asked for. There is none if no host graph meets the pair's constraints. */
      cases(): JoinCase[];
    }
  | { readonly joined: false; readonly reason: string; readonly needsSmt: boolean; readonly failing?: Case };

/** What one case comes to. `void`: it has no host graph. */
type Outcome =
  | { readonly kind: "void" }
  | { readonly kind: "split"; readonly question: Question }
  | { readonly kind: "joined"; readonly ends: readonly [Reached, Reached]; readonly short: boolean }
  | { readonly kind: "open"; readonly reason: string; readonly needsSmt: boolean };

const FUEL = 150_000;
const FUEL_PER_QUERY = 40;
const LARGEST_RULE = 200;
const MOST_ASSUMPTIONS = 14;
/** How many graphs of each side are rewritten before a case is split, and how many if it cannot be. */
const FEW_GRAPHS = 10;
const MANY_GRAPHS = 80;
const LONGEST_RUN = 24;
/** Without conditions a step asks the decider little, so a run may be longer. */
const LONGEST_PLAIN_RUN = 1000;

/** Looks for strong joins by the rules of one set, which are given by their index in the program. */
export class Prover {
  private readonly setting: Setting;
  private readonly cases: Cases;
  private readonly schemata: ReadonlyMap<string, Schema>;
  private readonly rules: readonly Schema[];
  private granted = 0;

  constructor(
    private readonly search: PairSearch,
    rules: readonly number[],
    private readonly decider: Decider,
  ) {
    const { vocabulary, reflectRoots, clock } = search.analysis;
    const labels = new Labels(vocabulary);
    const schemata = rules.map((rule) => new Schema(labels, search.side(rule, 0)));
    const readsDegrees = schemata.some(({ side }) => side.reads.some(({ kind }) => kind !== "edge"));
    const { divide, listLength, atomLength } = vocabulary;
    const written = schemata.flatMap(({ side }) => side.right.map(({ label }) => label));
    const isOpaque = ({ op }: Term): boolean => op === divide || op === listLength || op === atomLength;
    const writesOpaque = subterms(written, isOpaque).length > 0;
    this.setting = { labels, reflectRoots, readsDegrees, writesOpaque, clock, fuel: 0 };
    this.cases = new Cases(labels, reflectRoots);
    this.schemata = new Map(schemata.map((schema) => [schema.name, schema]));
    this.rules = schemata.filter((schema) => whyUnusable(schema) === undefined);
  }

  /** All the fuel that has been used. */
  get spent(): number {
    return this.granted - this.setting.fuel;
  }

  /** The pair is of two of the rules. It uses about `fuel` at most. */
  join(peak: Peak, fuel = FUEL): Join {
    const { setting, cases } = this;
    const pair = peak.pair.rules.map((name) => this.schemata.get(name) as Schema);
    const reason = whyUnusable(pair[0]) ?? whyUnusable(pair[1]);
    if (reason !== undefined) return { joined: false, reason, needsSmt: false };
    const pictures = (shown: Case): Pictures => new Pictures(this.search.analysis, setting.labels, shown);
    const proofs: (() => JoinCase)[] = [];
    let stronglyClosed = true;
    this.granted = this.spent + Math.min(fuel, FUEL);
    setting.fuel = Math.min(fuel, FUEL);
    for (const stack = [cases.whole(peak, pair)]; stack.length > 0;) {
      const [current, outcome] = this.judge(stack.pop() as Case, pair);
      if (outcome.kind === "split")
        for (const part of cases.split(current, outcome.question).reverse()) stack.push(part);
      else if (outcome.kind === "joined") {
        proofs.push(() => pictures(current).joinCase(outcome.ends));
        stronglyClosed &&= outcome.short;
      } else if (outcome.kind === "open") {
        const assumptions = setting.fuel > 0 ? pictures(current).assumptions() : [];
        const where = assumptions.length > 0 && assumptions.length <= 3 ? `, where ${assumptions.join(" and ")}` : "";
        return { joined: false, reason: outcome.reason + where, needsSmt: outcome.needsSmt, failing: current };
      }
    }
    return { joined: true, stronglyClosed, cases: () => proofs.map((draw) => draw()) };
  }

  /** Also gives the case as it was judged, with the conditions of the pair's own steps. */
  private judge(given: Case, pair: readonly Schema[]): [Case, Outcome] {
    const { setting } = this;
    const taken = this.cases.take(given, pair);
    const current = taken.from;
    if ("question" in taken) return [current, { kind: "split", question: taken.question }];
    const results = taken.results.map((graph, step) => ({ graph, rule: pair[step].name, before: undefined, depth: 0 }));
    const knowledge = new Knowledge(
      setting.labels,
      this.decider,
      current.conditions,
      () => (setting.fuel -= FUEL_PER_QUERY),
    );
    return [current, knowledge.isContradictory() ? { kind: "void" } : this.meet(current, knowledge, results)];
  }

  private meet(current: Case, knowledge: Knowledge, results: readonly Reached[]): Outcome {
    const { setting } = this;
    const meeting = new Meeting(
      setting,
      knowledge,
      new Isomorphisms(setting, knowledge, current.graph),
      this.rules,
      results,
    );
    const isShort = (): boolean => meeting.short.every(Boolean);
    const isJoined = (): boolean => meeting.join !== undefined;
    const nextQuestion = (): Question | undefined => {
      if (current.assumptions.length >= MOST_ASSUMPTIONS || setting.fuel <= 0) return undefined;
      const edge = current.graph.edges.find(({ eitherWay }) => eitherWay);
      return meeting.questions.at(0) ?? (edge && { kind: "direction", origin: edge.origin });
    };
    meeting.widen(FEW_GRAPHS, isShort);
    meeting.deepen(LONGEST_RUN);
    if (nextQuestion() === undefined) meeting.widen(MANY_GRAPHS, isJoined);
    if (nextQuestion() === undefined && current.conditions.length === 0) meeting.deepen(LONGEST_PLAIN_RUN);
    if (meeting.join !== undefined) return { kind: "joined", ends: meeting.join, short: isShort() };
    const question = nextQuestion();
    if (question !== undefined) return { kind: "split", question };
    return { kind: "open", reason: this.whyOpen(current, knowledge, meeting), needsSmt: knowledge.needsSmt };
  }

  private whyOpen(current: Case, knowledge: Knowledge, meeting: Meeting): string {
    if (!meeting.exhausted || meeting.questions.length > 0) return "no join was found within the bounds of the search";
    const weak = new Isomorphisms(this.setting, knowledge, current.graph, true);
    const [first, second] = STEPS.map((side) =>
      meeting.graphsOf(side).map(({ graph }) => ({ graph, shape: weak.shapeOf(graph) })),
    );
    if (first.some((a) => second.some((b) => a.shape === b.shape && weak.exists(a.graph, b.graph)))) {
      return "the results meet only if nodes change places, which further edges or roots can tell apart";
    }
    const { dangling } = meeting;
    if (dangling === undefined) return "the results do not meet";
    return `the results do not meet, and ${dangling.rule} cannot delete node ${dangling.node} if it has further edges`;
  }
}

function whyUnusable({ name, isLoose, side }: Schema): string | undefined {
  if (isLoose) return `the condition of ${name} has a variable that no match binds`;
  const isLarge = Math.max(side.left.length, side.right.length) > LARGEST_RULE;
  return isLarge ? `${name} has a graph of more than ${LARGEST_RULE} items` : undefined;
}
