import { Substitution, termsOf, variablesOf, type Sort, type Term } from "@eunify/core";
import type { OpenPair, RuleSystem, StatedRule, Verdict, Witness } from "@eunify/core/language";
import type { Case } from "./cases.js";
import type { Conflict, Rivals } from "./witness.js";

const LONGEST_TEXT = 160;

type Heading = Pick<Witness, "lines" | "rules" | "locations">;
type Party = Pick<StatedRule, "line" | "file">;

const clipped = (text: string): string =>
  text.length > LONGEST_TEXT ? `${[...text].slice(0, LONGEST_TEXT).join("")}…` : text;

/** What has been found of each pair of rules, in the syntax of the input. */
export class Ledger {
  private readonly witnesses = new Map<string, Witness>();
  private readonly open = new Map<string, OpenPair>();
  private readonly indices: ReadonlyMap<StatedRule | undefined, number>;

  constructor(private readonly system: RuleSystem) {
    this.indices = new Map(system.rules.map((rule, index) => [rule, index]));
  }

  entries(): Pick<Verdict, "witnesses" | "open"> {
    const byLines = (a: Heading, b: Heading): number => a.lines[0] - b.lines[0] || a.lines[1] - b.lines[1];
    return { witnesses: [...this.witnesses.values()].sort(byLines), open: [...this.open.values()].sort(byLines) };
  }

  get isRefuted(): boolean {
    return this.witnesses.size > 0;
  }

  get isEmpty(): boolean {
    return this.witnesses.size + this.open.size === 0;
  }

  hasWitness(rivals: Rivals): boolean {
    return this.witnesses.has(this.keyOf(rivals));
  }

  addWitness(rivals: Rivals, conflict: Conflict): void {
    const { notation } = this.system;
    const terms = [conflict.start, ...conflict.results];
    const names = notation.names(variablesOf(terms));
    const [start, first, second] = terms.map((term) => notation.term(term, names));
    const results = this.isTurned(rivals) ? ([second, first] as const) : ([first, second] as const);
    const note = conflict.start.ground ? {} : { note: "no start without variables was found that shows this" };
    this.witnesses.set(this.keyOf(rivals), { ...this.headingOf(rivals), start, results, ...note });
    this.open.delete(this.keyOf(rivals));
  }

  /** The first reason stays. */
  leaveOpen(rivals: Rivals, reason: string, needsSmt = false): void {
    const key = this.keyOf(rivals);
    if (this.witnesses.has(key) || this.open.has(key)) return;
    this.open.set(key, { ...this.headingOf(rivals), reason, ...(needsSmt && { needsSmt }) });
  }

  leaveToMembership(rule: StatedRule, membership: Party & { readonly sort: Sort }): void {
    const reason = `whether the equation matches depends on a membership in ${membership.sort.name}, and memberships are not checked`;
    const heading = headingOf([rule, membership], [this.nameOf(rule), "a membership"]);
    this.open.set(`membership ${this.open.size}`, { ...heading, reason });
  }

  /** Why a case is open. */
  describe({ peak, symbolic }: Case): string {
    const { notation } = this.system;
    const results = peak.results.map((term) => symbolic.normalize(term));
    const shown = [peak.start, ...results.map((term, i) => term ?? peak.results[i])];
    const variables = variablesOf([...shown, ...symbolic.facts.flatMap(termsOf)]);
    const strangers = variables.map(({ sort }, i) => this.system.stranger(sort, i));
    const naming = new Substitution(
      variables,
      strangers.map((each, i) => (each.ground ? variables[i] : each)),
    );
    const names = notation.names([]);
    const print = (term: Term): string => clipped(notation.term(naming.apply(term), names));
    const [start, left, right] = shown.map(print);
    const facts = symbolic.facts.map((fact) =>
      termsOf(fact)
        .map(print)
        .join(fact.kind === "distinct" ? " is not " : " is "),
    );
    const why = results.includes(undefined)
      ? "and rewriting them did not end"
      : "which were not shown to agree or to differ";
    return `${start} gives ${left} and ${right}${facts.length > 0 ? ` where ${clipped(facts.join(" and "))}` : ""}, ${why}`;
  }

  private isTurned([first, second]: Rivals): boolean {
    return (this.indices.get(first) as number) > (this.indices.get(second) ?? Infinity);
  }

  private keyOf(rivals: Rivals): string {
    return (this.isTurned(rivals) ? rivals.toReversed() : rivals).map((rule) => this.indices.get(rule)).join();
  }

  /** A built-in has no line, and so goes by that of its rival. */
  private headingOf(rivals: Rivals): Heading {
    const [first, second] = this.isTurned(rivals) ? (rivals.toReversed() as unknown as Rivals) : rivals;
    return headingOf([first, second ?? first], [this.nameOf(first), second ? this.nameOf(second) : "a built-in"]);
  }

  private nameOf({ label, left, right }: StatedRule): string {
    const { notation } = this.system;
    const names = notation.names(variablesOf([left, right]));
    return (
      label ?? [left, right].map((term) => (term.size > 1000 ? "…" : clipped(notation.term(term, names)))).join(" = ")
    );
  }
}

function headingOf([first, second]: readonly [Party, Party], rules: readonly [string, string]): Heading {
  const locate = ({ file, line }: Party): string => (file === undefined ? `line ${line}` : `${file}:${line}`);
  const isLoaded = first.file !== undefined || second.file !== undefined;
  return { lines: [first.line, second.line], rules, ...(isLoaded && { locations: [locate(first), locate(second)] }) };
}
