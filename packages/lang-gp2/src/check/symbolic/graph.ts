import type { Term } from "@eunify/core";
import type { Mark } from "../../vocabulary.js";

/** The mark of an item that was matched by `any`. Items that have the same object have the same mark. */
export interface UnknownMark {
  /** The item of the overlay that has it, in words. */
  readonly owner: string;
  /** Two or more. */
  readonly candidates: readonly Mark[];
}

interface Item {
  readonly id: string;
  /** Its index in the graph that a derivation starts from, or `NONE` if a step has created it. */
  readonly origin: number;
  /** A normal form of `Labels`. */
  readonly label: Term;
  readonly mark: Exclude<Mark, "any"> | UnknownMark;
}

export interface Node extends Item {
  /** Undefined if it is as in the host graph, which is not known. */
  readonly root: boolean | undefined;
  /** Whether the host graph may have more edges at it. */
  readonly open: boolean;
}

export interface Edge extends Item {
  readonly source: number;
  readonly target: number;
  /** Whether it points as in the host graph, which may be either way. Never so for a loop. */
  readonly eitherWay: boolean;
}

/**
 * A part of a host graph. The rest is the context, which no step changes. In labels and conditions, `indeg`, `outdeg` and
 * `edge` count the edges of the context alone.
 */
export interface SymbolicGraph {
  readonly nodes: readonly Node[];
  readonly edges: readonly Edge[];
}

/** Something unknown, on which it depends whether a rule applies. */
export type Question =
  | { readonly kind: "condition"; readonly predicate: Term }
  /** Whether a list or string variable is empty, and what its element at one end is if not. */
  | { readonly kind: "shape"; readonly variable: Term; readonly end: "first" | "last" }
  | { readonly kind: "mark"; readonly unknown: UnknownMark; readonly mark: Mark }
  | { readonly kind: "root" | "direction"; readonly origin: number };

/** What holds in all host graphs, what holds in none, or what has to be asked first. */
export type Answer = boolean | Question;

/** False if one is false, and else the first question. */
export function both(a: Answer, b: Answer): Answer {
  return a === true || b === false ? b : a;
}

export function hasMark({ mark }: Item, wanted: Mark): Answer {
  if (wanted === "any") return mark !== "none";
  if (typeof mark === "string") return mark === wanted;
  return mark.candidates.includes(wanted) && { kind: "mark", unknown: mark, mark: wanted };
}

export function markKey({ mark }: Item): string {
  return typeof mark === "string" ? mark : mark.owner;
}
