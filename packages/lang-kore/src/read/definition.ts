import { Clock, type Signature } from "@eunify/core";
import { Source, type Notation, type ReadOptions } from "@eunify/core/language";
import { Aliases } from "./aliases.js";
import { Axioms, isUseful, type Statement } from "./axioms.js";
import { Impurity } from "./impure.js";
import { Budget } from "../text/limits.js";
import { at, type Warning } from "../text/located.js";
import { koreNotation } from "../print/notation.js";
import { readOutline } from "../text/outline.js";
import { readableNotation } from "../print/readable.js";
import type { Rule } from "./rule.js";
import { Scanner } from "../text/scanner.js";
import { Vocabulary } from "../signature/vocabulary.js";

/** A compiled K definition, with all its modules taken together. */
export interface KoreDefinition {
  readonly signature: Signature;
  /** What was left out, and may leave constraints that K would have decided. */
  readonly warnings: readonly Warning[];
  /** Writes well-sorted KORE, which `read` reads back. */
  readonly notation: Notation;
  /** Writes for people: the language's own syntax, K's names, and no injections. It is not read back. */
  readonly readable: Notation;
  /** @internal Those of the warnings that bear on the functions. */
  readonly equationWarnings: readonly Warning[];
  /** @internal */
  readonly rules: readonly Rule[];
  /** @internal */
  readonly statements: readonly Statement[];
  /** @internal */
  readonly vocabulary: Vocabulary;
  /** @internal */
  readonly aliases: Aliases;
  /** @internal */
  readonly impurity: Impurity;
  /** @internal How much of the limit on symbols it takes. */
  readonly symbols: number;
}

/** Reads the text of a `definition.kore`. Throws an `EunifyError` with a place. `timeout` bounds the whole reading. */
export function readDefinition(text: string, options: ReadOptions = {}): KoreDefinition {
  const source = new Source(text);
  const clock = startClock(options);
  const scanner = new Scanner(source, 0, clock);
  const budget = (scanner.budget = new Budget(source, "definition"));
  return at(source, 0, () => {
    const outline = readOutline(scanner);
    const axioms = outline.axioms.filter(isUseful);
    for (const { pattern } of axioms) budget.spendOnPatterns(pattern.start, pattern.end, clock);
    for (const { alias } of outline.symbols.values()) {
      if (alias !== undefined) budget.spendOnPatterns(alias.left.start, alias.right.end, clock);
    }
    const vocabulary = new Vocabulary(outline, source, clock);
    const aliases = new Aliases(outline, vocabulary, clock);
    const { rules, statements, warnings, ruleWarnings } = new Axioms(axioms, vocabulary, aliases, clock);
    const [notation, readable] = [koreNotation(vocabulary), readableNotation(vocabulary)];
    return {
      signature: vocabulary.signature,
      warnings,
      equationWarnings: warnings.filter((each) => !ruleWarnings.has(each)),
      notation,
      readable,
      rules,
      statements,
      vocabulary,
      aliases,
      impurity: new Impurity(vocabulary, statements),
      symbols: budget.spent,
    };
  });
}

export function startClock({ timeout, signal }: ReadOptions): Clock {
  return new Clock({ deadline: timeout === undefined ? undefined : Date.now() + timeout, signal });
}
