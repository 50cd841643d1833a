import { ANY, type Clock, type Definition } from "@eunify/core";
import type { Aliases } from "./aliases.js";
import { equationsOf, INVERSION, shrinks, withPlainPatterns, type Translation } from "./equation.js";
import { MACRO } from "../signature/laws.js";
import { at, locate, type Warning } from "../text/located.js";
import { Meaning } from "./meaning.js";
import { priorityOf, type Axiom, type SymbolSentence } from "../text/outline.js";
import { PatternParser } from "./parser.js";
import { originOf, ruleOf, type Rule } from "./rule.js";
import { Scanner } from "../text/scanner.js";
import type { Vocabulary } from "../signature/vocabulary.js";

const USEFUL_HEADS = new Set(["\\rewrites", "\\implies", "\\equals", "\\and", "\\forall"]);
/** Axioms with these attributes repeat what the declarations say. */
const STRUCTURAL = ["subsort", "overload", "symbol-overload", "constructor", "assoc", "comm", "unit", "idem"];
/** The solver decides these itself. K's lemmas would turn `notBool b` into something no longer seen to deny `b`. */
const LOGICAL_HOOK = /^(BOOL|KEQUAL)\./;

/** Whether an axiom may be a rule or an equation. The pattern of any other is never built. */
export function isUseful({ attributes, head, parameters }: Axiom): boolean {
  if (head === "\\rewrites") return true;
  if (!USEFUL_HEADS.has(head) || STRUCTURAL.some((name) => attributes.has(name))) return false;
  const restricted = attributes.has("concrete") || attributes.has("symbolic") || parameters.length > 1;
  return !(attributes.has("simplification") && restricted);
}

/** An equation of the symbol `name`, used or not. One that cannot be read has an obstacle, and no definition. */
export interface Statement extends Partial<Translation> {
  readonly name: string;
  readonly axiom: Axiom;
}

/** Collects the rewrite rules of a definition, and gives its function equations to the signature. */
export class Axioms {
  readonly rules: Rule[] = [];
  readonly warnings: Warning[] = [];
  /** Those of the warnings that are about a rewrite rule. */
  readonly ruleWarnings = new Set<Warning>();
  readonly statements: Statement[] = [];
  private readonly reported = new Set<string>();
  private readonly equations: Definition[] = [];
  /** For a symbol with an equation that cannot be used, the first such. No later case can be known to apply. */
  private readonly gaps = new Map<string, { readonly axiom: Axiom; readonly obstacle: string }>();

  constructor(
    axioms: readonly Axiom[],
    private readonly vocabulary: Vocabulary,
    private readonly aliases: Aliases,
    private readonly clock: Clock,
  ) {
    for (const axiom of axioms) at(vocabulary.source, axiom.offset, () => this.add(axiom));
    this.define();
    this.warnings.sort((a, b) => a.place.line - b.place.line);
  }

  private add(axiom: Axiom): void {
    const { parameters } = axiom;
    try {
      this.read(axiom);
    } catch (thrown) {
      const error = locate(thrown, this.vocabulary.source, axiom.offset);
      const heads = [...this.scanner(axiom).heads(axiom.pattern.end)];
      const names = new Set(heads);
      if (error.code !== "input") throw error;
      if (names.has("\\rewrites")) return this.addIllSorted(axiom, error.place);
      if (parameters.length <= 1 && error.place !== undefined) {
        this.warnings.push({ message: `${error.message}; this axiom is left out`, place: error.place });
      }
      // Which function it defines is not known, so it may be any that it mentions.
      for (const name of names) this.noteGap(name, axiom, "it cannot be read");
      for (const name of this.equated(heads)) {
        this.statements.push({ name, axiom, obstacle: `it cannot be read: ${error.message}` });
      }
    }
  }

  private read(axiom: Axiom): void {
    const { source, connectives } = this.vocabulary;
    const meaning = new Meaning(connectives, this.aliases, this.clock);
    const sorts = new Map(axiom.parameters.map((parameter) => [parameter, ANY]));
    const pattern = new PatternParser(this.scanner(axiom), this.vocabulary, { sorts }).pattern();
    const rule = ruleOf(axiom, source.place(axiom.offset).line, pattern, meaning);
    if (rule !== undefined) this.rules.push(rule);
    else for (const translation of equationsOf(axiom, pattern, meaning)) this.addEquation(axiom, translation, meaning);
  }

  /** K's compiler writes ill-sorted injections into the rules for contexts. Any other error in a rule is thrown again. */
  private addIllSorted(axiom: Axiom, place = this.vocabulary.source.place(axiom.offset)): void {
    const faults: string[] = [];
    this.vocabulary.withCasts(
      (message) => faults.push(message),
      () => this.read(axiom),
    );
    const { name } = originOf(axiom, this.vocabulary.source.place(axiom.offset).line);
    const warning = { message: `${faults[0]}; in the rule ${name}, this injection is an unknown function`, place };
    this.warnings.push(warning);
    this.ruleWarnings.add(warning);
  }

  private addEquation(axiom: Axiom, { definition, obstacle, ensures }: Translation, meaning: Meaning): void {
    // The equation that defines `pushList` says nothing once that is read as a list.
    const isPush = (name: string): boolean => this.vocabulary.builtinOf(name) === "LIST.push";
    if (definition.left.op.attributes.assoc && [...this.scanner(axiom).heads(axiom.pattern.end)].some(isPush)) return;
    // `f(…) #as V` as a whole left side puts the call under a conjunction.
    const named = meaning.head(definition.left) === "\\and";
    for (const { op, sort } of named ? definition.left.args : [definition.left]) {
      const name = this.vocabulary.instanceOf(op)?.sentence.name;
      if (name !== undefined) this.statements.push({ name, axiom, definition, obstacle, ensures });
      if (name === undefined || name === this.vocabulary.injection || LOGICAL_HOOK.test(op.attributes.builtin ?? ""))
        continue;
      if (!op.attributes.function) {
        if (definition.lemma || MACRO.some((each) => axiom.attributes.has(each))) continue;
        this.warn(name, axiom, `${name} is read as a constructor, so its equations are left out`);
      } else if (sort === ANY || this.vocabulary.instanceOf(op)?.sorts.includes(ANY)) {
        this.noteGap(name, axiom, "it has a sort parameter");
      } else if (named) this.noteGap(name, axiom, "its whole left side is a conjunction");
      else if (obstacle !== undefined) this.noteGap(name, axiom, obstacle);
      else if (!definition.lemma) {
        const plain = withPlainPatterns(definition, this.vocabulary);
        // As it is written it still holds, but a call that it does not match may yet be one of its cases.
        if (plain === undefined) this.noteGap(name, axiom, INVERSION);
        this.equations.push(plain ?? definition);
      } else if (shrinks(definition)) this.equations.push(definition);
    }
  }

  /**
   * The symbols that an unreadable axiom may define: those that come first after an `\equals`. Hooks and sort predicates
   * stand there in conditions, so one of those counts only if it is the last.
   */
  private equated(heads: readonly string[]): Set<string> {
    const found: SymbolSentence[] = [];
    let isOpen = false;
    for (const head of heads) {
      const symbol = this.vocabulary.declarationOf(head);
      if (symbol !== undefined && isOpen) found.push(symbol);
      if (symbol !== undefined || head === "\\dv" || head === "\\equals") isOpen = head === "\\equals";
    }
    const isTest = ({ attributes }: SymbolSentence): boolean => attributes.has("hook") || attributes.has("predicate");
    return new Set(found.filter((symbol, i) => !isTest(symbol) || i === found.length - 1).map(({ name }) => name));
  }

  private noteGap(name: string, axiom: Axiom, obstacle: string): void {
    if (axiom.attributes.has("simplification")) return;
    const known = this.gaps.get(name);
    if (known === undefined || priorityOf(axiom) < priorityOf(known.axiom)) this.gaps.set(name, { axiom, obstacle });
  }

  private define(): void {
    for (const definition of this.equations) {
      const name = this.vocabulary.instanceOf(definition.left.op)?.sentence.name ?? "";
      const gap = this.gaps.get(name);
      if (gap === undefined || definition.lemma || (definition.priority ?? 0) <= priorityOf(gap.axiom)) {
        this.vocabulary.signature.define(definition);
      } else {
        this.warn(
          name,
          gap.axiom,
          `this equation is left out, since ${gap.obstacle}; so are the later cases of ${name}`,
        );
      }
    }
  }

  private scanner(axiom: Axiom): Scanner {
    return new Scanner(this.vocabulary.source, axiom.pattern.start, this.clock);
  }

  /** One warning for each symbol is enough. */
  private warn(name: string, axiom: Axiom, message: string): void {
    if (this.reported.has(name)) return;
    this.reported.add(name);
    this.warnings.push({ message, place: this.vocabulary.source.place(axiom.offset) });
  }
}
