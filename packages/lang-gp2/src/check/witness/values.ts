import { isVariable, type Term } from "@eunify/core";
import type { Rule } from "../../rule.js";
import { valueOf } from "../../run/evaluate.js";
import { LARGEST_INTEGER, type Atom, type HostMark, type List } from "../../run/host.js";
import { subterms, type Vocabulary } from "../../vocabulary.js";
import type { Dice } from "./dice.js";

const LETTERS = [..."abcdefghijklmnopqrstuvwxyz"];
const LONGEST = 300;
const NODE_MARKS: readonly HostMark[] = ["red", "blue", "green", "grey"];
const EDGE_MARKS: readonly HostMark[] = [...NODE_MARKS, "dashed"];

/** Makes up labels for host graphs: those that tell items apart, and those that the rules of one loop look for. */
export class Values {
  private readonly numbers: number[];
  private readonly strings: string[];
  /** The whole labels that the rules have without a variable. */
  private readonly lists: List[];
  private readonly mentioned: ReadonlySet<string>;
  /** The largest number that the rules mention, or its last three digits. */
  private readonly largest: number;
  /** Whether a rule asks for a length, so that long lists and strings are worth a try. */
  private readonly measures: boolean;
  private count = 0;

  constructor(
    vocabulary: Vocabulary,
    rules: readonly Rule[],
    private readonly dice: Dice,
  ) {
    const items = rules.flatMap(({ left, right }) => [...left, ...right]);
    const terms = [...items.map(({ label }) => label), ...rules.flatMap(({ condition }) => condition ?? [])];
    const isAtom = ({ concrete, sort }: Term): boolean =>
      concrete && [vocabulary.int, vocabulary.char, vocabulary.string].includes(sort);
    const constants = subterms(terms, (term) => isVariable(term) || isAtom(term)).filter(isAtom);
    const atoms = [...new Set(constants.flatMap((term) => valueOf(vocabulary, term) ?? []))];
    const near = atoms.flatMap((atom) => (typeof atom === "number" ? [atom, atom, atom - 1, atom + 1] : []));
    this.numbers = [0, 1, 2, 3, -1, ...near].filter((number) => Math.abs(number) <= LARGEST_INTEGER);
    this.largest = this.numbers.reduce((most, number) => Math.max(most, number % 1000), 0);
    this.strings = ["", "a", "b", "ab", ...atoms.flatMap((atom) => (typeof atom === "string" ? [atom, atom] : []))];
    this.lists = [[], ...items.flatMap(({ label }) => (label.concrete ? [valueOf(vocabulary, label) ?? []] : []))];
    const isLength = ({ op }: Term): boolean => op === vocabulary.listLength || op === vocabulary.atomLength;
    this.measures = subterms(terms, isLength).length > 0;
    this.mentioned = new Set(items.map(({ kind, mark }) => `${kind} ${mark}`));
  }

  /** Starts on another graph. */
  reset(): void {
    this.count = 0;
  }

  /** A value of the type that differs from those given so far. */
  distinct(type: string): List {
    const count = this.count++;
    return [type === "char" || type === "string" ? LETTERS[count % LETTERS.length] : count + 1];
  }

  /** A label that the rules are unlikely to look for. */
  strange(): List {
    return [this.largest + ++this.count];
  }

  any(type: string): List {
    const { dice } = this;
    if (dice.chance(25)) return this.distinct(type);
    if (this.measures && type !== "int" && type !== "char" && dice.chance(30)) return this.long(type);
    if (type !== "list") return [this.atom(type)];
    if (dice.chance(30)) return dice.pick(this.lists);
    return Array.from({ length: dice.pick([1, 1, 1, 2, 2, 3, 4]) }, () => this.atom("atom"));
  }

  /** The marks of nodes or of edges, those that no rule mentions first. */
  marks(kind: "node" | "edge"): HostMark[] {
    const used = (mark: HostMark): number => Number(this.mentioned.has(`${kind} ${mark}`));
    return (kind === "node" ? NODE_MARKS : EDGE_MARKS).toSorted((a, b) => used(a) - used(b));
  }

  /** A list or a string whose length is near a number that the rules mention, or below the largest. */
  private long(type: string): List {
    const { dice } = this;
    const near = dice.chance(60) ? dice.pick(this.numbers) + dice.pick([0, 0, -1, 1]) : dice.below(this.largest + 8);
    const length = Math.min(Math.abs(near), LONGEST);
    const kind = type === "list" && dice.chance(75) ? "int" : "char";
    const same = dice.chance(50) ? this.atom(kind) : undefined;
    const atoms = Array.from({ length }, () => same ?? this.atom(kind));
    return kind === "int" ? atoms : [atoms.join("")];
  }

  private atom(type: string): Atom {
    const { dice, numbers, strings } = this;
    if (type === "int" || (type === "atom" && dice.chance(70))) return dice.pick(numbers);
    return type === "char" ? dice.pick([...dice.pick(strings), "a"]) : dice.pick(strings);
  }
}
