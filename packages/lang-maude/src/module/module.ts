import { isEunifyError, type Clock, type Operator, type Signature, type Sort, type Term } from "@eunify/core";
import type { SmallTerms, Source } from "@eunify/core/language";
import { Grammar } from "../parse/grammar.js";
import { Parser } from "../parse/parser.js";
import { syntaxOf } from "../parse/syntax.js";
import { MaudeNotation } from "../print/notation.js";
import { Shapes } from "../print/shapes.js";
import { shown } from "../text/cursor.js";
import type { Lexicon } from "../text/lexicon.js";
import type { Word } from "../text/word.js";
import type { DeclaredAttributes } from "./attributes.js";
import type { ModuleText } from "./declarations.js";
import { familiesOf, type Family } from "./families.js";
import { declare } from "./operators.js";
import type { StatementText } from "./origins.js";
import { Sorts } from "./sorts.js";
import type { Values } from "./values.js";

/** A module with all that it imports. */
export interface Module {
  readonly name: string;
  readonly signature: Signature;
  readonly grammar: Grammar;
  readonly parser: Parser;
  readonly notation: MaudeNotation;
  readonly values: Values;
  /** The modules whose equations and memberships hold in this one, imports first. Those that have none are left out. */
  origins(): Origin[];
}

export interface ModuleParts {
  readonly top: ModuleText;
  /** `top`, last, and its imports. */
  readonly texts: readonly ModuleText[];
  /** The identities that are parsed in another module, and then carried into this one. */
  readonly identities: ReadonlyMap<DeclaredAttributes["identity"], (into: Module) => Term>;
  readonly origins: (module: Module) => Origin[];
  readonly source: Source;
  readonly lexicon: Lexicon;
  readonly small: SmallTerms;
}

export function compile(parts: ModuleParts, clock: Clock): Module {
  const { top, texts, source, lexicon, small } = parts;
  const declarations = texts.flatMap((text) => text.operators);
  // An identity can be read only once all operators are declared. One that turns out bad costs its operator the
  // axioms, which are part of the signature, so that is built again.
  const badIdentities = new Map<number, string>();
  for (;;) {
    const sorts = new Sorts(texts, source);
    const grammar = new Grammar(lexicon, sorts);
    const units: Term[] = [];
    const families = familiesOf(declarations, sorts, source).map((family, index) => {
      clock.tick(16);
      const checked = { ...family, refusal: family.refusal ?? badIdentities.get(index) };
      const op = declare(sorts.signature, checked, () => units[index]);
      grammar.addOperator(syntaxOf(op, checked, lexicon));
      return checked;
    });
    grammar.complete(families.map((family, id) => ({ op: grammar.operators[id].op, family })));
    const notation = new MaudeNotation(new Shapes(grammar));
    const parser = new Parser(grammar, notation, source, small);
    let origins: Origin[] | undefined;
    const module: Module = {
      name: top.name,
      signature: sorts.signature,
      grammar,
      parser,
      notation,
      values: grammar.values,
      origins: () => (origins ??= parts.origins(module)),
    };
    const known = badIdentities.size;
    families.forEach((family, index) => {
      const unit = readIdentity(family, grammar.operators[index].op, (words, kind) => {
        return parts.identities.get(family.attributes.identity)?.(module) ?? parser.term(words, kind, clock);
      });
      if (typeof unit === "string") badIdentities.set(index, `in the identity of ${shown(family.name)}: ${unit}`);
      else if (unit !== undefined) units[index] = unit;
    });
    if (badIdentities.size > known) continue;
    families.forEach((family, index) => noteOneSided(family, grammar.operators[index].op, module, clock));
    for (const { name, type } of top.variables) grammar.addVariable(name, sorts.resolve(type));
    checkDoubts(parts, grammar);
    return module;
  }
}

function checkDoubts({ texts, source, lexicon }: ModuleParts, grammar: Grammar): void {
  // The terms of the meta-level are made of periods and keywords.
  if (grammar.sorts.outline !== undefined) return;
  for (const { doubts, variables } of texts) {
    const names = new Set(doubts.length === 0 ? [] : variables.map(({ name }) => name));
    for (const { word, at, message } of doubts) {
      const token = lexicon.intern(word);
      if (!grammar.usage(token) && !grammar.excuses.has(word) && !names.has(word)) throw source.error(at, message);
    }
  }
}

function noteOneSided({ attributes, kinds }: Family, op: Operator, { grammar, parser }: Module, clock: Clock): void {
  const { assoc, comm, idem, iter, identity } = attributes;
  if (!assoc || comm || idem || iter || identity?.side === undefined || identity.words.length !== 1) return;
  if (op.arity !== 2 || kinds.domain.some((kind) => kind !== kinds.range)) return;
  const unit = parser.tryTerm(identity.words, kinds.range, clock);
  if (unit?.op.kind === "symbol" && unit.op.arity === 0) grammar.oneSided.set(op, { unit, side: identity.side });
}

/** The identity of an operator that has one, or what is wrong with it. */
function readIdentity(
  family: Family,
  op: Operator,
  parse: (words: readonly Word[], kind: Sort) => Term,
): Term | string | undefined {
  const { identity } = family.attributes;
  if (identity === undefined || family.refusal !== undefined) return undefined;
  try {
    const unit = parse(identity.words, family.kinds.domain[identity.side === "right" ? 1 : 0]);
    if (!unit.ground) return "it has a variable";
    return unit.op === op ? "an operator at the top of its own identity is not supported" : unit;
  } catch (error) {
    if (!isEunifyError(error) || error.place === undefined) throw error;
    return error.message;
  }
}

/** A module whose statements hold in another. They are parsed in `module`; `term` and `sort` carry the results over. */
export interface Origin {
  readonly module: Module;
  readonly statements: readonly StatementText[];
  term(term: Term): Term;
  sort(sort: Sort): Sort;
}
