import type { Decider } from "@eunify/conditions";
import type { Clock } from "@eunify/core";
import type { Peak } from "../../overlaps/peak.js";
import type { Rule } from "../../rule.js";
import { sizeOf, type Host } from "../../run/host.js";
import { Runnable, type Semantics } from "../../run/runnable.js";
import type { Vocabulary } from "../../vocabulary.js";
import type { Case } from "../symbolic/cases.js";
import { Context, PINS } from "./context.js";
import { Dice } from "./dice.js";
import { Runner, type Divergence } from "./divergence.js";
import { Instances, type Supplies } from "./instances.js";
import { narrowed } from "./narrowed.js";
import { simpler } from "./simpler.js";
import { Values } from "./values.js";

/** A critical pair on which to look for a witness. */
export interface Suspect {
  readonly rules: readonly [Runnable, Runnable];
  readonly instances: Instances;
  /** How many graphs have been made of it. */
  tries: number;
}

export interface Refutation extends Divergence {
  /** Set if it is no witness where roots are reflected. The root is `added` to the overlay, or one rule asks for it and the other does not. */
  readonly hiddenRoot: "added" | "matched" | undefined;
}

/** The work allowed on one start, in the units of `Meter`. Now and then a start gets enough for a run of thousands of steps. */
const SHORT = 6_000;
const LONG = 400_000;
const SHRINKING = 600_000;
/** In nodes and edges, and in symbols. */
const LARGEST_START = 400;
const LARGEST_OVERLAY = 50_000;

/** Looks for host graphs that the rules of one loop take to two normal forms. */
export class WitnessSearch {
  private readonly supplies: Supplies;
  private readonly runner: Runner;
  private longRuns = 0;

  constructor(
    vocabulary: Vocabulary,
    private readonly rules: readonly Rule[],
    decider: Decider,
    private readonly clock: Clock,
    private readonly semantics: Semantics,
  ) {
    const dice = new Dice();
    this.supplies = { vocabulary, decider, dice, values: new Values(vocabulary, rules, dice) };
    this.runner = new Runner(this.runnables(semantics), clock);
  }

  /** All the work done so far. */
  get spent(): number {
    return this.runner.spent;
  }

  /** The two rules are given by their position in the loop. */
  suspect(peak: Peak, [first, second]: readonly [number, number]): Suspect {
    const { rules } = this.runner;
    return { rules: [rules[first], rules[second]], instances: new Instances(this.supplies, peak), tries: 0 };
  }

  /** The part of a critical pair in which the search for a join has failed. */
  narrow(peak: Peak, failing: Case): Peak {
    return narrowed(this.supplies.vocabulary, peak, failing);
  }

  /** Tries one more graph around the suspect's overlay: the bare overlay first, then with its nodes pinned, then at random. */
  attempt(suspect: Suspect, hiddenRoots: boolean): Divergence | undefined {
    const { dice } = this.supplies;
    const { instances } = suspect;
    const turn = suspect.tries++;
    const bare = instances.size > LARGEST_OVERLAY ? undefined : instances.next();
    this.runner.spend(100 + 8 * instances.size);
    if (bare === undefined) return undefined;
    const closed = instances.peak.nodes.map(({ persistent }) => !persistent);
    const context = new Context(this.supplies, bare, closed);
    if (turn === 1) context.pinAll("loop", true);
    if (turn > 2) {
      for (let i = dice.pick([0, 0, 0, 1, 1, 2, 3]); i > 0; i--) context.addRedex(dice.pick(this.rules));
      for (let i = dice.pick([0, 0, 0, 1, 1, 2, 3]); i > 0; i--) context.addItem();
      if (dice.chance(35)) context.pinAll(dice.pick(PINS), dice.chance(60));
    }
    if (hiddenRoots) context.addRoots();
    const start = { nodes: context.nodes, edges: context.edges };
    if (sizeOf(start) > LARGEST_START) return undefined;
    const long = turn % 4 === 0 && this.longRuns * LONG < this.spent / 2 - 20 * SHORT;
    const before = this.spent;
    const found = this.runner.diverge(start, suspect.rules, long ? LONG : SHORT + 200 * sizeOf(start));
    if (long) this.longRuns += (this.spent - before) / LONG;
    return found;
  }

  /** Takes away what the divergence does not need. */
  shrink(found: Divergence, { rules }: Suspect, hiddenRoots: boolean): Refutation {
    const { runner } = this;
    const limit = runner.spent + SHRINKING;
    const steps = found.runs[0].rules.length + found.runs[1].rules.length;
    const allowance = SHORT + 40 * (steps + 5) * (sizeOf(found.start) + this.rules.length);
    const improve = (start: Host): Divergence | undefined => {
      const next = runner.spent < limit ? runner.diverge(start, rules, allowance) : undefined;
      return next?.meets && !found.meets ? undefined : next;
    };
    let best = found;
    // After a change it goes on with the next change, and not with the first. It ends after a round without any.
    for (let from = 0, changed = false; runner.spent < limit;) {
      let next: Divergence | undefined;
      for (const start of [...simpler(best.start)].slice(from)) {
        if ((next = improve(start)) !== undefined) break;
        from++;
      }
      if (next !== undefined) [best, changed] = [next, true];
      else if (changed) [from, changed] = [0, false];
      else break;
    }
    const needsRoot = this.needsHiddenRoot(best, rules, allowance);
    return { ...best, hiddenRoot: needsRoot ? (hiddenRoots ? "added" : "matched") : undefined };
  }

  private needsHiddenRoot({ start }: Divergence, pair: Suspect["rules"], allowance: number): boolean {
    if (this.semantics.reflectRoots || !start.nodes.some(({ root }) => root)) return false;
    const rules = this.runnables({ ...this.semantics, reflectRoots: true });
    const [first, second] = pair.map((rule) => rules[this.runner.rules.indexOf(rule)]);
    return new Runner(rules, this.clock).diverge(start, [first, second], 4 * allowance) === undefined;
  }

  private runnables(semantics: Semantics): Runnable[] {
    return this.rules.map((rule) => new Runnable(this.supplies.vocabulary, rule, semantics));
  }
}
