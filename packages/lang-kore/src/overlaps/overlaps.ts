import { decider, type Smt } from "@eunify/conditions";
import { Clock, type Engine, type Solver, type Unifier } from "@eunify/core";
import {
  escapeControls,
  findings,
  suggestion,
  type Advance,
  type AnalysisOptions,
  type Findings,
} from "@eunify/core/language";
import { DiscriminationTree } from "@eunify/rewrite";
import { Values } from "../check/values.js";
import type { KoreDefinition } from "../read/definition.js";
import type { Rule } from "../read/rule.js";
import { invalid } from "../text/located.js";
import { Anywhere } from "./anywhere.js";
import { Feasibility } from "./feasibility.js";
import { hidingRules } from "./hiding.js";
import type { Inquiry } from "./inquiry.js";
import { Interleaving } from "./interleaving.js";
import { createOverlap, type Overlap, type Standing } from "./overlap.js";
import { distinctMatches, isAmbiguous } from "./self.js";
import { sideOf, type Pair, type Side } from "./side.js";

/**
 * With one of `rules`, the overlaps are those of that rule with any other. A rule goes by its name, its label without the module,
 * its `UNIQUE_ID`, or the line of its axiom.
 */
export interface OverlapOptions extends AnalysisOptions {
  /** Also the overlaps of each rule with itself, where it matches one configuration in two ways. */
  readonly self?: boolean;
  /** Decides the conditions that linear arithmetic leaves open. */
  readonly smt?: Smt;
}

export interface Overlaps extends Findings<Overlap> {
  /** The number of rewrite rules in the definition. */
  readonly rules: number;
}

/** How many unifiers of a side question are looked at. */
const MOST_UNIFIERS = 64;

/** Every two rewrite rules whose left sides unify, once for each most general unifier. Equal priorities first. */
export function overlaps(definition: KoreDefinition, solver: Solver, options: OverlapOptions = {}): Overlaps {
  const steps = searches(definition, solver, select(definition.rules, options.rules), options);
  return Object.assign(findings(steps, options), { rules: definition.rules.length });
}

/** The search for each pair that the index lets through. */
function* searches(
  definition: KoreDefinition,
  solver: Solver,
  chosen: ReadonlySet<Rule> | undefined,
  options: OverlapOptions,
): Generator<Advance<Overlap>, void> {
  const { signature, rules } = definition;
  const { ignoreConditions = false, self, progress, deadline, signal } = options;
  const inquiry = inquiryFor(definition, solver, options);
  const { clock } = inquiry;
  const anywhere = new Anywhere(definition);
  const lefts = [];
  for (const { left } of rules) {
    clock.check();
    lefts.push(inquiry.normalize(anywhere.freeze(left)));
    yield undefined;
  }
  const tree = new DiscriminationTree(lefts, signature.sorts, clock);
  const feasibility = new Feasibility(inquiry);
  const interleaving = new Interleaving(inquiry);
  const copies = [1, 2, 3].map(() => new Map<number, { written: Side; solved: Side }>());
  function copy(index: number, place: number): { written: Side; solved: Side } {
    let known = copies[place - 1].get(index);
    if (known === undefined) {
      const written = sideOf(rules[index], place, definition, clock);
      copies[place - 1].set(index, (known = { written, solved: anywhere.frozen(written) }));
    }
    return known;
  }

  /** Undefined if the conditions cannot hold. */
  function standingOf(pair: Pair<number>, unifier: Unifier, neighbours: readonly number[]): Standing | undefined {
    const sides = [copy(pair[0], 1).solved, copy(pair[1], 2).solved] as const;
    const { constraints } = unifier;
    const interleaves = interleaving.holds(sides, unifier);
    const others = pair.map((index) => rules[index]).filter(({ role }) => role !== "cool");
    const isRefuted = interleaves
      ? feasibility.refutesApart(constraints)
      : others.length === 1
        ? feasibility.refutesCooling(constraints, others[0])
        : feasibility.refutes(constraints);
    if (isRefuted) return undefined;
    if (sides.some(({ role }) => role === "non-executable")) return { setAside: "non-executable" };
    if (interleaves) return { setAside: "interleaving" };
    if (others.length === 1) return { setAside: "cooling" };
    const first = Math.min(sides[0].priority, sides[1].priority);
    const earlier = neighbours.filter((k) => rules[k].priority < first && rules[k].role !== "non-executable");
    const hiddenBy = hidingRules(
      sides,
      unifier,
      earlier.map((k) => copy(k, 3).solved),
      inquiry,
      ignoreConditions,
    );
    return hiddenBy === undefined ? { setAside: null } : { setAside: "hidden", hiddenBy };
  }

  const isWanted = (a: Rule, b: Rule): boolean =>
    chosen === undefined || (chosen.size === 1 ? chosen.has(a) || chosen.has(b) : chosen.has(a) && chosen.has(b));
  let done = 0;
  for (const equalPriority of [true, false]) {
    for (const [i, rule] of rules.entries()) {
      const neighbours = tree.candidates(i);
      for (const j of neighbours) {
        if (j < i || (rules[j].priority === rule.priority) !== equalPriority || !isWanted(rule, rules[j])) continue;
        if (j === i && !(self && isAmbiguous(rule.left))) continue;
        clock.check();
        const [first, second] = [copy(i, 1), copy(j, 2)];
        const sides = [first.solved, second.solved] as const;
        const problem = {
          signature,
          equations: [{ left: sides[0].left, right: sides[1].left }],
          conditions: ignoreConditions ? [] : sides.flatMap(({ requires }) => requires),
          variables: sides.flatMap(({ variables }) => variables),
        };
        const isNew = i === j ? distinctMatches(sides, inquiry) : undefined;
        yield {
          solutions: solver.solve(problem, { deadline, signal, minimal: true }),
          findingOf(unifier) {
            if (isNew?.(unifier) === false) return undefined;
            const standing = standingOf([i, j], unifier, neighbours);
            return (
              standing && createOverlap(definition, [first.written, second.written], anywhere.thawed(unifier), standing)
            );
          },
        };
      }
      progress?.(++done, 2 * rules.length);
      yield undefined;
    }
  }
}

function inquiryFor(definition: KoreDefinition, solver: Solver, { deadline, signal, smt }: OverlapOptions): Inquiry {
  const { signature } = definition;
  const stop = { deadline, signal };
  const clock = new Clock(stop);
  const values = new Values(definition.vocabulary);
  const cases = values.casesOf.bind(values);
  return {
    definition,
    clock,
    decider: "context" in solver ? decider(solver as Engine, signature, { ...stop, smt, cases }) : undefined,
    solve(problem) {
      clock.check();
      return solver.solve({ ...problem, signature }, { ...stop, limit: MOST_UNIFIERS, bound: 4 });
    },
    normalize: (term) => solver.normalize(signature, term, stop),
  };
}

function select(rules: readonly Rule[], wanted: readonly string[] | undefined): Set<Rule> | undefined {
  if (wanted === undefined) return undefined;
  const names = ({ name, label }: Rule): string[] => (label ? [name, label.slice(label.indexOf(".") + 1)] : [name]);
  return new Set(
    wanted.flatMap((name) => {
      const named = rules.filter((rule) => names(rule).includes(name) || rule.id === name || `${rule.line}` === name);
      if (named.length > 0) return named;
      throw invalid(`unknown rule ${escapeControls(name)}${suggestion(name, rules.flatMap(names))}`);
    }),
  );
}
