import type { Clock, Sort } from "@eunify/core";
import type { Phrase } from "../text/lexicon.js";
import type { Edge } from "./chart.js";
import type { Grammar } from "./grammar.js";
import { equationRule, groupRule, holesOf, isChain, tokensOf, type Rule } from "./syntax.js";

/** The rules that a phrase can use: those with no token that it lacks. `sign` is that of its equations, if any. */
export function rulesFor(grammar: Grammar, { ids, from, to }: Phrase, sign?: number): Rule[] {
  const present = new Set(ids.subarray(from, to));
  const candidates = new Set([...present].flatMap((token) => grammar.usage(token)?.rules ?? []));
  const rules = [...candidates, ...grammar.juxtaposition.rules].filter((rule) =>
    tokensOf(rule).every((token) => present.has(token)),
  );
  for (const kind of new Set(rules.map((rule) => rule.kind))) {
    rules.push(groupRule(kind));
    if (sign !== undefined) rules.push(equationRule(kind, sign));
  }
  return rules;
}

/** The rules whose holes can all be filled by others of them. Of an operator that is in every kind, few are left. */
export function productive(rules: readonly Rule[]): Rule[] {
  const waiting = new Map<Sort, number[]>();
  const unfilled = rules.map((rule, index) => {
    const holes = holesOf(rule);
    for (const { kind } of holes) if (!waiting.get(kind)?.push(index)) waiting.set(kind, [index]);
    return holes.length;
  });
  const made = new Set(rules.filter((_, index) => unfilled[index] === 0).map((rule) => rule.kind));
  for (const kind of made) {
    for (const index of waiting.get(kind) ?? []) if (--unfilled[index] === 0) made.add(rules[index].kind);
  }
  return rules.filter((_, index) => unfilled[index] === 0);
}

/** The terms in the holes of a finished edge: by its first parse, or else by its second. */
export function childrenOf(edge: Edge, second = false): Edge[] {
  const children: Edge[] = [];
  let diverted = !second;
  for (let step: Edge | undefined = edge; step?.child !== undefined;) {
    const way: Pick<Edge, "before" | "child"> = diverted ? step : (step.rival ?? step);
    diverted ||= way !== step;
    children.push(way.child as Edge);
    step = way.before;
  }
  return children.reverse();
}

/** A term in the parse of `root` that has a second parse. */
export function findAmbiguity(root: Edge, clock: Clock): Edge | undefined {
  const pending = [root];
  for (let edge = pending.pop(); edge !== undefined; edge = pending.pop()) {
    clock.tick();
    for (let step: Edge | undefined = edge; step?.child !== undefined; step = step.before) {
      if (step.rival !== undefined) return edge;
      pending.push(step.child);
    }
  }
  return undefined;
}

/**
 * Combines the first parses of `roots` from the leaves up. A chain of one associative infix operator counts as a
 * single node.
 */
export function fold<V>(roots: readonly Edge[], combine: (edge: Edge, values: V[]) => V): V[] {
  const values: V[] = [];
  const pending = [...roots].reverse();
  const open: { edge: Edge; base: number; left: number }[] = [];
  for (;;) {
    const node = open.at(-1);
    if (node?.left === pending.length) {
      open.pop();
      values.push(combine(node.edge, values.splice(node.base)));
      continue;
    }
    const edge = pending.pop();
    if (edge === undefined) return values;
    if (edge.rule !== node?.edge.rule || !isChain(edge.rule)) {
      open.push({ edge, base: values.length, left: pending.length });
    }
    for (let step: Edge | undefined = edge; step?.child !== undefined; step = step.before) pending.push(step.child);
  }
}
