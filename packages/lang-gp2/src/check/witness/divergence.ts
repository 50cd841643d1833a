import type { Clock } from "@eunify/core";
import { sizeOf, type Host } from "../../run/host.js";
import { areIsomorphic, colour, type Coloured } from "../../run/isomorphism.js";
import type { Match, Meter, Runnable } from "../../run/runnable.js";
import { Dice } from "./dice.js";

/** A derivation to a graph to which no rule applies. */
export interface Run {
  readonly rules: readonly string[];
  readonly end: Coloured;
}

/** Two overlapping steps from one graph, which go on to normal forms that are not isomorphic. */
export interface Divergence {
  readonly start: Host;
  readonly runs: readonly [Run, Run];
  /** Whether the two steps can also be brought together, so that the fault may lie with other rules, or with a cycle. */
  readonly meets: boolean;
}

/** A step, with the nodes that it matches, and the normal forms that have been found after it. */
interface First {
  readonly rule: Runnable;
  readonly nodes: readonly number[];
  readonly result: Coloured;
  runs?: Run[];
}

const MOST_FIRST_STEPS = 16;
const MOST_CHOICES = 4;
const MOST_GROWTH = 160;
/** It also bounds the call stack of a match, and of the search for an isomorphism. */
const LARGEST_GRAPH = 1000;
const RUNS = 4;
const NEARBY_GRAPHS = 40;

/** Runs the rules of one loop. */
export class Runner implements Meter {
  /** All the work done so far. */
  spent = 0;
  private until = 0;

  constructor(
    readonly rules: readonly Runnable[],
    private readonly clock: Clock,
  ) {}

  spend(work: number): boolean {
    this.clock.tick();
    return (this.spent += work) < this.until;
  }

  /** Looks for a divergence that starts with a step of each of two rules. It does the same for the same arguments. */
  diverge(start: Host, pair: readonly [Runnable, Runnable], allowance: number): Divergence | undefined {
    const limit = (this.until = this.spent + allowance);
    const dice = new Dice();
    const firsts = this.firstSteps(start, pair[0]);
    const seconds = pair[0] === pair[1] || firsts.length === 0 ? firsts : this.firstSteps(start, pair[1]);
    let found: Divergence | undefined;
    for (const [i, a] of firsts.entries()) {
      for (const b of seconds === firsts ? firsts.slice(i + 1) : seconds) {
        if (this.spent >= limit) return found;
        this.until = limit;
        if (!a.nodes.some((node) => b.nodes.includes(node)) || this.same(a.result, b.result) !== false) continue;
        const ends = (a.runs ??= this.runsFrom(a, dice, allowance / 3));
        if (ends.length === 0) break;
        b.runs ??= this.runsFrom(b, dice, allowance / 3);
        this.until = this.spent + allowance / 3;
        const runs = this.differing(ends, b.runs);
        if (runs === undefined || this.meet(a.result, b.result, 1)) continue;
        const agree = ends.some(({ end }) => b.runs?.some((other) => this.same(end, other.end)));
        const meets = agree || this.meet(a.result, b.result, NEARBY_GRAPHS);
        if (!meets) return { start, runs, meets };
        found ??= { start, runs, meets };
      }
    }
    return found;
  }

  private same(a: Coloured, b: Coloured): boolean | undefined {
    return areIsomorphic(a, b, this);
  }

  private step(rule: Runnable, match: Match): Host | undefined {
    const size = sizeOf(match.host) + rule.rule.right.length;
    return size <= LARGEST_GRAPH && this.spend(size) ? rule.apply(match) : undefined;
  }

  private coloured(host: Host): Coloured {
    this.spend(2 * sizeOf(host));
    return colour(host);
  }

  private firstSteps(start: Host, rule: Runnable): First[] {
    const steps: First[] = [];
    const outcome = rule.matches(start, this, (match) => {
      const result = this.step(rule, match);
      const nodes = match.items.filter((_, i) => rule.rule.left[i].kind === "node");
      return result !== undefined && steps.push({ rule, nodes, result: this.coloured(result) }) >= MOST_FIRST_STEPS;
    });
    return outcome === "stuck" ? [] : steps;
  }

  /** The first runs give the rules an order, which ends more often than chance does where some rule makes the graph grow. */
  private runsFrom({ rule, result }: First, dice: Dice, allowance: number): Run[] {
    const runs: Run[] = [];
    const limit = this.spent + allowance;
    for (let i = 0; i < RUNS && this.spent < limit; i++) {
      this.until = this.spent + (limit - this.spent) * (this.rules.length === 1 ? 0.8 : 0.5);
      const order = i === 0 ? this.rules : i === 1 ? this.rules.toReversed() : undefined;
      const run = this.run(result.host, [rule.rule.name], order, dice);
      if (run !== undefined) runs.push(run);
      if (run?.rules.length === 1) break;
    }
    return runs;
  }

  private run(from: Host, rules: string[], order: readonly Runnable[] | undefined, dice: Dice): Run | undefined {
    const largest = sizeOf(from) + MOST_GROWTH;
    for (let host: Host | undefined = from; host !== undefined && sizeOf(host) <= largest;) {
      const matches: Match[] = [];
      let chosen: Runnable | undefined;
      for (const rule of order ?? dice.shuffled(this.rules)) {
        if (rule.matches(host, this, (match) => matches.push(match) >= MOST_CHOICES) === "stuck") return undefined;
        if (matches.length === 0) continue;
        chosen = rule;
        break;
      }
      if (chosen === undefined) return { rules, end: this.coloured(host) };
      rules.push(chosen.rule.name);
      host = this.step(chosen, dice.pick(matches));
    }
    return undefined;
  }

  private differing(these: readonly Run[], those: readonly Run[]): [Run, Run] | undefined {
    const pairs = these.flatMap((a) => those.map((b): [Run, Run] => [a, b]));
    const length = ([a, b]: readonly Run[]): number => a.rules.length + b.rules.length;
    return pairs.sort((x, y) => length(x) - length(y)).find(([a, b]) => this.same(a.end, b.end) === false);
  }

  /** Whether both graphs lead to one graph, as far as the steps from the `count` nearest graphs of each show. */
  private meet(a: Coloured, b: Coloured, count: number): boolean {
    const seen = new Map<number, { readonly graph: Coloured; readonly side: number }[]>();
    const queues: Coloured[][] = [[], []];
    const arrive = (graph: Coloured, side: number): boolean => {
      const alike = seen.get(graph.hash) ?? [];
      const known = alike.find((each) => this.same(each.graph, graph));
      if (known !== undefined) return known.side !== side;
      seen.set(graph.hash, [...alike, { graph, side }]);
      queues[side].push(graph);
      return false;
    };
    if (arrive(a, 0) || arrive(b, 1)) return true;
    for (let i = 0; i < count; i++) {
      for (const [side, queue] of queues.entries()) {
        for (const rule of i < queue.length ? this.rules : []) {
          const outcome = rule.matches(queue[i].host, this, (match) => {
            const next = this.step(rule, match);
            return next !== undefined && arrive(this.coloured(next), side);
          });
          if (outcome === "stopped") return true;
        }
      }
    }
    return false;
  }
}
