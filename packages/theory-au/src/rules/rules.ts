import { isSubsort, variable } from "@eunify/core";
import { sameExpression, sameItem, type Expression, type Item } from "./expressions.js";

type FailureRule = "Occur" | "Clash1" | "Clash2" | "Clash3" | "Clash4";

/** The transformation rules of the paper's Figure 5, and the failure rules of its Figure 6. */
export type RuleName =
  | "Remove"
  | "Decomp1"
  | "Decomp1'"
  | "Decomp2"
  | "Decomp2'"
  | "Decomp3"
  | "Decomp4"
  | "Subst1"
  | "Subst2"
  | "Subst3"
  | "Orient1"
  | "Orient2"
  | "Orient3"
  | "Orient4"
  | FailureRule;

export type Sides = readonly [left: Expression, right: Expression];

/** The conclusion of a transformation rule. The binding has yet to be applied to the sides. */
export interface Conclusion {
  readonly rule: RuleName;
  /** Undefined when nothing is left to solve. */
  readonly sides: Sides | undefined;
  readonly binding?: readonly [variable: Item, value: Expression];
}

/** `type(a) ≤ type(b)`. */
export function isSubtype(a: Item, b: Item): boolean {
  return b.kind === "list" || (a.kind !== "list" && isSubsort(a.term.sort, b.term.sort));
}

/** The failure rule that applies. These take precedence over the transformation rules. */
export function failure([left, right]: Sides): FailureRule | undefined {
  const [s, t] = [left.at(0), right.at(0)];
  if (s === undefined) return t !== undefined && t.kind !== "list" ? "Clash3" : undefined;
  if (t === undefined) return s.kind !== "list" ? "Clash2" : undefined;
  if (s.kind === "constant") return t.kind === "constant" && !sameItem(s, t) ? "Clash1" : undefined;
  if (left.length > 1) return undefined;
  if (right.length > 1) return s.kind === "list" && right.some((item) => sameItem(item, s)) ? "Occur" : undefined;
  return isSubtype(s, t) || isSubtype(t, s) ? undefined : "Clash4";
}

/** Every transformation rule that applies. `taken` holds the names that a fresh variable must avoid. */
export function transformations(sides: Sides, taken: ReadonlySet<unknown>): Conclusion[] {
  const [left, right] = sides;
  const removal: Conclusion[] = sameExpression(left, right) ? [{ rule: "Remove", sides: undefined }] : [];
  const orientation = orient(sides);
  return [
    ...removal,
    ...(left.length > 0 && right.length > 0 ? decompositions(sides, taken) : []),
    ...(left.length > 0 ? substitutions(sides, taken) : []),
    ...(orientation ? [{ rule: orientation, sides: [right, left] as const }] : []),
  ];
}

function decompositions([[x, ...L], [s, ...M]]: Sides, taken: ReadonlySet<unknown>): Conclusion[] {
  if (sameItem(x, s)) return [{ rule: "Decomp3", sides: [L, M] }];
  if (x.kind === "constant" || !isSubtype(s, x)) return [];
  if (x.kind === "atom") {
    if (L.length > 0) return [{ rule: "Decomp1'", sides: [L, M], binding: [x, [s]] }];
    // Wider than in print, where `x` is of type atom and `M` is one variable: that loses `n = 1:y` and `a = 1:y:z`.
    const vanishes = M.length > 0 && M.every(({ kind }) => kind === "list");
    return vanishes ? [{ rule: "Decomp4", sides: [[], M], binding: [x, [s]] }] : [];
  }
  if (L.length === 0) return [];
  const equated: Conclusion = { rule: "Decomp1", sides: [L, M], binding: [x, [s]] };
  if (s.kind !== "list") return [equated];
  const [restOfX, restOfS] = [primed(x, taken), primed(s, taken)];
  return [
    equated,
    { rule: "Decomp2", sides: [[restOfX, ...L], M], binding: [x, [s, restOfX]] },
    { rule: "Decomp2'", sides: [L, [restOfS, ...M]], binding: [s, [x, restOfS]] },
  ];
}

function substitutions([[x, ...L], right]: Sides, taken: ReadonlySet<unknown>): Conclusion[] {
  if (x.kind === "constant") return [];
  if (L.length === 0) {
    const fits = x.kind === "list" || (right.length === 1 && isSubtype(right[0], x));
    const occurs = right.some((item) => sameItem(item, x));
    return fits && !occurs ? [{ rule: "Subst1", sides: undefined, binding: [x, right] }] : [];
  }
  if (x.kind !== "list") return [];
  const emptied: Conclusion = { rule: "Subst2", sides: [L, right], binding: [x, []] };
  const a = right.at(0);
  if (a === undefined || a.kind === "list") return [emptied];
  const rest = primed(x, taken);
  return [emptied, { rule: "Subst3", sides: [[rest, ...L], right.slice(1)], binding: [x, [a, rest]] }];
}

function orient([left, right]: Sides): RuleName | undefined {
  const [s, x] = [left.at(0), right.at(0)];
  if (x === undefined || x.kind === "constant") return undefined;
  if (s === undefined) return x.kind === "list" ? "Orient4" : undefined;
  if (s.kind === "constant") return "Orient1";
  if (!isSubtype(s, x)) return undefined;
  if (!isSubtype(x, s)) return "Orient3";
  return left.length > 1 && right.length === 1 ? "Orient2" : undefined;
}

function primed({ term }: Item, taken: ReadonlySet<unknown>): Item {
  let name = typeof term.value === "string" ? term.value : undefined;
  while (name !== undefined && taken.has(name)) name += "'";
  return { kind: "list", term: variable(name, term.sort) };
}
