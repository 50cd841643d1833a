// Compares two sets of answers. Where texts do not settle it, Maude's `match` and `reduce` do, and never eunify.
import type { Maude } from "../maude.js";
import { parseTerm } from "../notation.js";
import { apply, label, substitute } from "../syntax.js";
import { canonical, moduleOf, spell, type Case, type Head } from "./case.js";
import { unknowns, type Answer } from "./replies.js";

export interface Disagreement {
  readonly title: string;
  /** False for a proven fault of Maude's. */
  readonly fails: boolean;
  readonly note: string;
}

/** Thrown when Maude passes a limit while it compares. */
export class Undecided extends Error {}

export class Judge {
  private readonly module: string;
  private isLoaded = false;

  constructor(
    private readonly maude: Maude,
    private readonly posed: Case,
  ) {
    const kinds = unknowns(posed).map(({ sort }) => (sort.startsWith("[") ? sort : `[${sort}]`));
    const [first] = posed.terms;
    const top = posed.heads.find(({ name }) => first.kind === "apply" && name === first.op.split("^")[0]);
    if (posed.command.startsWith("get")) kinds.push(top ? `[${top.range}]` : kinds[0]);
    this.module = moduleOf([...posed.lines, `sort Row . op row : ${kinds.join(" ")} -> Row .`]);
  }

  /** `inFull` says of each set whether it was called complete. */
  async compare(
    ours: readonly Answer[],
    theirs: readonly Answer[],
    inFull: Readonly<Record<"eunify" | "maude", boolean>>,
  ): Promise<Disagreement | undefined> {
    const { command } = this.posed;
    const found = (title: string, fails: boolean, ...answers: Answer[]): Disagreement => {
      return { title, fails, note: answers.map((answer) => this.describe(answer)).join("; Maude has ") };
    };
    if (command === "reduce") {
      if (ours.length === 0 || !inFull.eunify) return undefined;
      const [[one], [other]] = [ours, theirs];
      const same =
        one.term === other.term ||
        ((await this.matches("match", one.term, other.term)) && (await this.matches("match", other.term, one.term)));
      if (same && one.sort === other.sort) return undefined;
      return found(`eunify gave another ${same ? "sort" : "normal form"}`, true, one, other);
    }
    const extra = await this.uncovered(ours, theirs);
    const missing = inFull.eunify ? await this.uncovered(theirs, ours) : [];
    for (const answer of extra)
      if (!(await this.solves(answer))) return found("eunify gave a wrong answer", true, answer);
    for (const answer of missing) if (await this.solves(answer)) return found("eunify lost an answer", true, answer);
    if (missing.length > 0) return found("maude gave a wrong answer (proven)", false, missing[0]);
    if (!inFull.maude) return undefined;
    if (extra.length > 0) return found("maude lost an answer (proven)", false, extra[0]);
    if (!inFull.eunify || ours.length <= theirs.length || !/^x?match|irredundant|filtered/.test(command))
      return undefined;
    if (command === "xmatch" && this.areInDistinctPlaces(ours))
      return found("maude left out a place with the same matcher (proven)", false, ours[0]);
    return {
      title: "eunify gave a redundant answer",
      fails: true,
      note: `${ours.length} for Maude's ${theirs.length}`,
    };
  }

  /** Whether the subject is a list that has each portion in as many places as `answers` repeat it. */
  private areInDistinctPlaces(answers: readonly Answer[]): boolean {
    const { terms, heads } = this.posed;
    const whole = parseTerm(canonical(terms[1], heads));
    if (whole.kind !== "apply" || !heads.some(({ name, assoc, comm }) => name === whole.op && assoc && !comm))
      return false;
    const operands = whole.args.map((each) => spell(each));
    return answers.every((answer) => {
      const portion = parseTerm(canonical(parseTerm(answer.term ?? ""), heads));
      const parts = portion.kind === "apply" ? portion.args.map((each) => spell(each)) : [];
      const places = operands.filter((_, at) => parts.every((part, i) => part === operands[at + i]));
      return answers.filter((other) => this.key(other) === this.key(answer)).length <= places.length;
    });
  }

  /** The members of `set` that are not in `by`, if they are matchers, or else are instances of none in it. */
  private async uncovered(set: readonly Answer[], by: readonly Answer[]): Promise<Answer[]> {
    const { command } = this.posed;
    const keys = new Set(by.map((answer) => this.key(answer)));
    const open = set.filter((answer) => !keys.has(this.key(answer)));
    if (command === "match" || command === "xmatch") return open;
    const uncovered: Answer[] = [];
    for (const answer of open) {
      // `variant match` refuses variables with names like those that it makes up, and a pattern must not share the subject's.
      const [patterns, subject] = [by.map((each) => rowOf(each, "G")), rowOf(answer, "H")];
      const fixed = command === "variant match" ? this.subjectVariables() : [];
      const covers = async (how: string): Promise<boolean> => {
        const replies = await this.ask(patterns.map((pattern) => `${how} ${pattern} <=? ${subject} .`));
        const blocks = replies.split(/^Matcher \d+$/m).slice(1);
        return blocks.some((block) =>
          fixed.every(
            (name) => !block.includes(`\n${name}:`) || new RegExp(`^${name}:\\S+ --> ${name}:\\S+$`, "m").test(block),
          ),
        );
      };
      const bound = fixed.length === 0 ? " [1]" : "";
      const modulo = command.includes("variant ");
      if (!(await covers(`match${bound}`)) && !(modulo && (await covers(`variant match${bound}`))))
        uncovered.push(answer);
    }
    return uncovered;
  }

  private subjectVariables(): string[] {
    return [...spell(this.posed.terms[1]).matchAll(/(\w+):/g)].map(([, name]) => name);
  }

  /** The same for answers that differ only modulo the axioms, and for most that differ only in their new variables. */
  private key({ values, term }: Answer): string {
    const names = new Map<string, string>();
    const rename = (name: string): string => names.get(name) ?? names.set(name, `N${names.size}:`).get(name) ?? name;
    const fresh = this.posed.command.endsWith("match") ? /[#%@]\d+:/g : /[#%@\w]+:/g;
    const texts = [...values, ...(term === undefined ? [] : [term])];
    return texts.map((text) => canonical(parseTerm(text.replace(fresh, rename)), this.posed.heads)).join(" ");
  }

  /** Whether the values have the sorts of their variables, and make the two sides equal. */
  private async solves(answer: Answer): Promise<boolean> {
    const { command, terms, heads } = this.posed;
    const variables = unknowns(this.posed);
    const substitution = new Map(variables.map((each, i) => [label(each), apply(answer.values[i])]));
    const instances = terms.map((term) => spell(substitute(term, substitution)));
    const [left, right] = command.includes("variant") ? instances.map((text) => flat(text, heads)) : instances;
    const sorted = variables.map((each, i) => `match [1] ${label(each)} <=? ${answer.values[i]} .`);
    if ((await this.ask(sorted)).includes("No match.")) return false;
    const equal = async (a: string, b: string): Promise<boolean> =>
      (await this.ask([`reduce ${a} == ${b} .`])).includes("result Bool: true");
    if (command.startsWith("get")) {
      const row = rowOf(answer, "H");
      const normal = /^result \S+ (.*)$/m.exec(await this.ask([`reduce ${row} .`]))?.[1] ?? "";
      return canonical(parseTerm(normal), heads) === canonical(parseTerm(row), heads) && equal(left, answer.term ?? "");
    }
    if (command !== "xmatch") return equal(left, right);
    return (await equal(left, answer.term ?? "")) && this.isPortion(answer.term ?? "");
  }

  /** Whether `text` is the subject, or a part of it under its top operator. Nothing but the unit is no part. */
  private async isPortion(text: string): Promise<boolean> {
    const { terms, heads } = this.posed;
    const [part, whole] = [parseTerm(text), terms[1]].map((term) => canonical(term, heads));
    const head = heads.find(({ name }) => name === /^\w+/.exec(whole)?.[0]);
    if (part === whole || head === undefined) return part === whole;
    const [before, after] = ["Before", "After"].map((name) => `${name}:[${head.range}]`);
    // A canonical text does not say which kind a variable has, so Maude gets the given ones.
    const subject = spell(terms[1]);
    if (head.iter) return this.matches("xmatch", text, subject);
    const around = [
      [text, after],
      [before, text],
      [before, text, after],
    ].map((args) => `${head.name}(${args.join(", ")})`);
    return (
      head.assoc === true &&
      (await this.ask(around.map((each) => `match [1] ${each} <=? ${subject} .`))).includes("Matcher")
    );
  }

  private async matches(command: string, pattern = "", subject = ""): Promise<boolean> {
    return (await this.ask([`${command} [1] ${pattern} <=? ${subject} .`])).includes("Matcher");
  }

  private async ask(commands: readonly string[]): Promise<string> {
    const lines = commands.map(
      (command) => `${command.replace(/^((?:\w+ )?x?match(?: \[1\])?|reduce) /, "$1 in ORACLE : ")}\n`,
    );
    const output = await this.maude.run((this.isLoaded ? "" : this.module) + lines.join(""));
    this.isLoaded = true;
    if (output === undefined) throw new Undecided();
    if (output.includes("Warning:")) throw new Error(`Maude cannot read an answer: ${output.trim()}`);
    return output;
  }

  private describe({ values, term, sort }: Answer): string {
    const bindings = unknowns(this.posed).map(({ name }, i) => `${name} --> ${values[i]}`);
    return [...(term === undefined ? [] : [sort === undefined ? term : `${sort}: ${term}`]), ...bindings].join(", ");
  }
}

/** Maude's `reduce` can lose one of two equal sums inside a sum with a unit, and does not if they are written flat. */
function flat(text: string, heads: readonly Head[]): string {
  const term = parseTerm(text.replace(/:`?\[(\w+)`?\]/g, ":KindOf$1"));
  return canonical(term, heads).replace(/:KindOf(\w+)/g, ":[$1]");
}

function rowOf({ values, term }: Answer, prefix: string): string {
  const parts = [...values, ...(term === undefined ? [] : [term])];
  const text = parts.length === 0 ? "row" : `row(${parts.join(", ")})`;
  return text.replace(
    /([#%@])(\d+):/g,
    (_, mark: string, number: string) => `${prefix}${"#%@".indexOf(mark)}n${number}:`,
  );
}
