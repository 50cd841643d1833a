import { variable, type Clock, type Constraint, type Place, type Rule } from "@eunify/core";
import type { RuleSystem, StatedRule } from "@eunify/core/language";
import type { Library } from "../module/library.js";
import type { StatementText } from "../module/origins.js";
import { isInputError } from "../text/errors.js";
import type { Word } from "../text/word.js";
import type { Axiom } from "./axiom.js";
import { Axioms } from "./axioms.js";
import type { Condition } from "./conditions.js";
import { OWISE, Program } from "./evaluator.js";
import { primitivesOf } from "./primitives.js";

const LETTERS = "XYZUVW";
const LITERALS = ["'a", "'b", "'c", '"a"', '"b"', '"ab"', "0.0", "1.0", "1/2", "3/2", "-1/2"];

/** Our own prelude and model checker, or those of `MAUDE_LIB`. */
const isLibrary = (file: string | undefined): boolean => /^<|(^|[/\\])(prelude|model-checker)\.maude$/.test(file ?? "");

/** The equations that hold in a module; undefined if they are all the library's. Throws if one cannot be read. */
export function systemOf(library: Library, name: Word, place: Place, clock: Clock): RuleSystem | undefined {
  if (isLibrary(place.file)) return undefined;
  const axioms = new Axioms(library.module(name, clock));
  const isOwn = ({ source, words, keyword }: StatementText): boolean =>
    keyword.endsWith("eq") && !isLibrary(source.place(words.at(0)?.at ?? 0).file);
  if (!axioms.module.origins().some(({ statements }) => statements.some(isOwn))) return undefined;
  const withBool = (): RuleSystem | undefined =>
    readSystem(new Axioms(library.module(name, clock, true)), place, clock);
  if (axioms.lacksBool || library.isLean(axioms.module)) return withBool();
  try {
    return readSystem(axioms, place, clock);
  } catch (error) {
    // `BOOL` may be missing although its words are known, as where the module has an `==` of its own.
    try {
      if (isInputError(error)) return withBool();
    } catch (again) {
      if (!isInputError(again)) throw again;
    }
    throw error;
  }
}

function readSystem(axioms: Axioms, place: Place, clock: Clock): RuleSystem | undefined {
  const { module } = axioms;
  const demand = { clock, drops: false, warn: () => undefined };
  const memberships = axioms.memberships(demand);
  const written = new Map<Constraint, Condition>();

  function ruleOf({ left, right, conditions, owise, line, file, label }: Axiom): StatedRule {
    const constraints = conditions.map((condition) => {
      const constraint: Constraint = { ...condition, kind: "equal" };
      written.set(constraint, condition);
      return constraint;
    });
    const priority = owise ? OWISE : undefined;
    return { left, right, conditions: constraints, priority, line, file, label, trusted: isLibrary(file) };
  }

  const axiomOf = ({ left, right, conditions = [], priority, line = 0 }: Rule): Axiom => ({
    left,
    right,
    conditions: conditions.map((each) => written.get(each) as Condition),
    owise: priority !== undefined,
    line,
  });

  const rules = axioms.equations(demand).map(ruleOf);
  if (rules.every(({ trusted }) => trusted)) return undefined;
  return {
    kind: "system",
    name: module.name,
    place,
    signature: module.signature,
    notation: module.notation,
    rules,
    memberships: memberships.map(({ left, right, line, file }) => ({ sort: right.sort, from: left.sort, line, file })),
    literals: LITERALS.flatMap((word) => module.values.read(word)),
    isKind: (sort) => module.grammar.sorts.kindOf(sort) === sort,
    primitives: primitivesOf(module, new Set(rules.flatMap(({ left, trusted }) => (trusted ? left.op : [])))),
    reducer: (engine, some) => new Program(module, some.map(axiomOf), memberships).evaluator(engine),
    stranger: (sort, index) => variable(LETTERS.at(index) ?? `X${index}`, sort),
  };
}
