import type { Constraint, Definition } from "@eunify/core";
import { escapeControls, suggestion } from "@eunify/core/language";
import type { KoreDefinition } from "../read/definition.js";
import { ENSURES, INVERSION, withPlainPatterns } from "../read/equation.js";
import { originOf, type Origin } from "../read/rule.js";
import { MACRO } from "../signature/laws.js";
import { decodeName } from "../text/escapes.js";
import { invalid } from "../text/located.js";

export interface Equation extends Origin {
  /** Its left side has no call but the one at the top. */
  readonly definition: Definition;
  readonly written: Definition;
  /** A run needs them to hold. No proof relies on them. */
  readonly ensures: readonly Constraint[];
  /** Whether it is marked `symbolic`, so that it never applies to a concrete call. */
  readonly symbolic: boolean;
}

/** An equation that cannot be used. */
export interface Gap extends Origin {
  readonly obstacle: string;
}

/** A function, or a symbol that `anywhere` rules rewrite, with its equations in the order of the text. */
export interface KFunction {
  /** Its name in KORE. */
  readonly symbol: string;
  /** Its label in K. */
  readonly label: string;
  /** The line of its first equation. */
  readonly line: number;
  readonly equations: Equation[];
  readonly gaps: Gap[];
}

/** Axioms with these attributes define nothing when a program runs. */
const LEFT_OUT = ["simplification", "non-executable", ...MACRO];

/** The symbols that have equations, by their names in KORE. */
export function functionsOf(whole: KoreDefinition): Map<string, KFunction> {
  const { statements, vocabulary } = whole;
  const functions = new Map<string, KFunction>();
  for (const { name: symbol, axiom, definition, obstacle, ensures = [] } of statements) {
    if (symbol.startsWith("\\") || LEFT_OUT.some((each) => axiom.attributes.has(each))) continue;
    // `pushList(X, L)` is read as `ListItem(X) L`, which is all that its equation says.
    if (vocabulary.isConcatenation(symbol)) continue;
    const origin = originOf(axiom, vocabulary.source.place(axiom.offset).line);
    let owner = functions.get(symbol);
    if (owner === undefined) {
      owner = { symbol, label: decodeName(symbol, "Lbl"), line: origin.line, equations: [], gaps: [] };
      functions.set(symbol, owner);
    }
    const problem = obstacle === ENSURES ? undefined : obstacle;
    const isCall = definition !== undefined && vocabulary.connectives.nameOf(definition.left.op) === undefined;
    const usable = problem === undefined && isCall ? withPlainPatterns(definition, vocabulary) : undefined;
    if (definition !== undefined && usable !== undefined) {
      const symbolic = axiom.attributes.has("symbolic");
      owner.equations.push({ ...origin, definition: usable, written: definition, ensures, symbolic });
    } else {
      const own = isCall ? INVERSION : "its whole left side is a conjunction";
      owner.gaps.push({ ...origin, obstacle: problem ?? own });
    }
  }
  return functions;
}

/** The functions that `--rules` names, each with its chosen equations, or undefined if the function itself is named. */
export function choose(
  functions: readonly KFunction[],
  wanted: readonly string[] | undefined,
): Map<KFunction, ReadonlySet<Origin> | undefined> {
  if (wanted === undefined) return new Map(functions.map((each) => [each, undefined]));
  const unused = new Set(wanted);
  const isWanted = (names: readonly (string | undefined)[]): boolean =>
    wanted.filter((name) => names.includes(name)).map((name) => unused.delete(name)).length > 0;
  const chosen = new Map<KFunction, ReadonlySet<Origin> | undefined>();
  for (const each of functions) {
    const all = [...each.equations, ...each.gaps];
    const some = all.filter((origin) => isWanted([...equationNames(origin), origin.id, `${origin.line}`]));
    if (isWanted(functionNames(each)) || some.length === all.length) chosen.set(each, undefined);
    else if (some.length > 0) chosen.set(each, new Set(some));
  }
  for (const name of unused) {
    const known = functions.flatMap((each) => [...functionNames(each), ...each.equations.flatMap(equationNames)]);
    throw invalid(`unknown function or equation ${escapeControls(name)}${suggestion(name, known)}`);
  }
  return chosen;
}

/** `size(_)_TREE_Int_Tree` is also `size`, and `_+Word__EVM_Int_Int_Int` is also `+Word`. */
function functionNames({ symbol, label }: KFunction): string[] {
  return [label, symbol, ...(/^_?([^_(]+)[_(]/.exec(label)?.slice(1) ?? [])];
}

function equationNames({ name, label }: Origin): string[] {
  return label === undefined ? [name] : [name, label.slice(label.indexOf(".") + 1)];
}
