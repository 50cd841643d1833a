import type { Decider } from "@eunify/conditions";
import type { Term } from "@eunify/core";
import type { Analysis } from "../../overlaps/analysis.js";
import type { PairSearch } from "../../overlaps/search.js";
import { Labels } from "../symbolic/labels.js";
import { Schema } from "../symbolic/schema.js";
import { Classes } from "./classes.js";
import { Integers } from "./integers.js";
import { missingEdges } from "./missing.js";
import { sizes } from "./sizes.js";
import { transitionsOf, type Quantity, type Transition } from "./transitions.js";
import { weigh } from "./weights.js";

/** A quantity that none of some transitions raises, with what each adds to it. */
interface Found {
  readonly name: string;
  readonly growth: readonly number[];
}

const MOST_COUNTS = 200;

/**
 * A measure that every one of `rules` lowers, as a sentence without its full stop. Undefined if none is found. It takes a
 * quantity that some rules lower and none raises, and goes on with the other rules, which gives a lexicographic order.
 */
export function findMeasure(search: PairSearch, rules: readonly number[], decider: Decider): string | undefined {
  const { analysis } = search;
  const labels = new Labels(analysis.vocabulary);
  let left: Transition[] = [];
  for (const rule of rules) {
    const own = transitionsOf(labels, decider, new Schema(labels, search.side(rule, 0)), analysis.reflectRoots);
    if (own === undefined) return undefined;
    for (const each of own) left.push(each);
  }
  const names: string[] = [];
  while (left.length > 0) {
    const found = findQuantity(analysis, labels, left);
    if (found === undefined) return undefined;
    names.push(found.name);
    left = left.filter((_, i) => found.growth[i] === 0);
  }
  if (names.length === 0) return "no rule can ever apply";
  if (names.length === 1) return `every step lowers ${names[0]}`;
  return `every step lowers one of these, and raises none before it: ${names.join("; ")}`;
}

/** Tries the kinds of quantity from the simplest on. */
function findQuantity(analysis: Analysis, labels: Labels, transitions: readonly Transition[]): Found | undefined {
  const { clock } = analysis;
  const print = (term: Term): string => analysis.print(labels.readable(term));
  const classes = new Classes(labels, print);
  const measured = (quantity: Quantity): Found => {
    clock.check();
    return { name: quantity.name, growth: transitions.map((each) => quantity.growth(each)) };
  };
  const lowered = ({ growth }: Found): number =>
    growth.every((each) => each <= 0) ? growth.filter((each) => each < 0).length : 0;
  const counts: Found[] = [];
  const bestCount = (more: readonly Quantity[]): Found | undefined => {
    for (const each of more.slice(0, MOST_COUNTS)) counts.push(measured(each));
    return counts.filter(lowered).sort((a, b) => lowered(b) - lowered(a))[0];
  };
  const firstOf = (quantities: Iterable<Quantity>): Found | undefined => {
    for (const quantity of quantities) {
      const found = measured(quantity);
      if (lowered(found) > 0) return found;
    }
    return undefined;
  };
  return (
    bestCount(classes.plain(transitions).map((each) => classes.count(each))) ??
    bestCount(sizes(labels, transitions, print)) ??
    bestCount(classes.fine(transitions).map((each) => classes.count(each))) ??
    firstOf(missingEdges(labels)) ??
    weighted(counts, () => clock.tick()) ??
    firstOf(new Integers(labels, classes, transitions).quantities())
  );
}

function weighted(counts: readonly Found[], tick: () => void): Found | undefined {
  const row = weigh(
    counts.map(({ growth }) => growth),
    tick,
  );
  if (row === undefined) return undefined;
  const summands = [...row.weights].map(([i, weight]) => (weight === 1 ? "" : `${weight} times `) + counts[i].name);
  return { name: summands.join(" plus "), growth: row.growth };
}
