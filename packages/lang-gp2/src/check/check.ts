import { decider, type Decider, type Smt } from "@eunify/conditions";
import { EunifyError, isEunifyError, type Engine } from "@eunify/core";
import { findings, type Findings } from "@eunify/core/language";
import { meaningsOf } from "../meanings.js";
import type { OverlapOptions } from "../overlaps/analysis.js";
import { chooseRules } from "../overlaps/overlaps.js";
import { PairSearch } from "../overlaps/search.js";
import type { Program } from "../read/program.js";
import { Peaks, type Contest, type Steps } from "./contest.js";
import { Prover } from "./join/prover.js";
import { findMeasure } from "./termination/measure.js";
import { Trial } from "./trial.js";
import { verdictFor, type Finding, type LoopVerdict } from "./verdict.js";
import { WitnessSearch } from "./witness/search.js";

export interface CheckOptions extends OverlapOptions {
  /** It is asked for the arithmetic that linear reasoning leaves open. */
  readonly smt?: Smt;
}

export interface LoopVerdicts extends Findings<LoopVerdict> {
  /** The loops that get no verdict, as their body is more than a rule or a rule set. */
  readonly notJudged: readonly { readonly subject: string; readonly line: number }[];
}

interface Subject {
  readonly subject: string;
  readonly line: number;
  /** By their index in the program, in rising order. */
  readonly rules: readonly number[];
}

/**
 * One verdict for each loop over a rule or a rule set, in the order of the text. With `rules`, one for the loop over just
 * those. The engine needs the free, sorts, list and logic theories.
 */
export function check(program: Program, engine: Engine, options: CheckOptions = {}): LoopVerdicts {
  const subjects = options.rules ? [chosenLoop(program, options.rules)] : loopsOverRules(program);
  function* verdicts(): Generator<LoopVerdict | undefined, void> {
    const pairsIn = ({ rules }: Subject): number => (rules.length * (rules.length + 1)) / 2;
    const total = subjects.reduce((sum, each) => sum + pairsIn(each), 0);
    const checker = new Checker(program, engine, options);
    let done = 0;
    for (const each of subjects) {
      const end = done + pairsIn(each);
      const advance = (): void => options.progress?.(Math.min(++done, end - 1), total);
      const { finding, stop } = yield* checker.judge(each.rules, advance);
      if (stop === undefined) options.progress?.((done = end), total);
      yield verdictFor(each.subject, each.line, finding);
      if (stop !== undefined) throw stop;
    }
  }
  const compound = options.rules ? [] : program.contests.everyLoop.filter(({ rules }) => rules === undefined);
  const notJudged = compound.map(({ text, place }) => ({ subject: `${text}!`, line: place.line }));
  return Object.assign(findings<LoopVerdict>(verdicts(), options), { notJudged });
}

function subjectOf({ schemata }: Program, rules: readonly number[], isSet: boolean, line: number): Subject {
  const names = rules.map((rule) => schemata[rule].name).join(", ");
  return { subject: isSet ? `{${names}}` : names, line, rules: rules.toSorted((a, b) => a - b) };
}

function loopsOverRules(program: Program): Subject[] {
  return program.contests.everyLoop.flatMap(({ rules, isSet, place }) =>
    rules === undefined ? [] : [subjectOf(program, rules, isSet, place.line)],
  );
}

/** Its line is that of the program's first loop over these rules, or else that of the first of them. */
function chosenLoop(program: Program, names: readonly string[]): Subject {
  const rules = [...new Set(names.flatMap((name) => chooseRules(program, [name])))];
  if (rules.length === 0) throw new EunifyError("input", "the option rules names no rule");
  const chosen = subjectOf(program, rules, true, program.schemata[rules[0]].line);
  const written = loopsOverRules(program).find((loop) => loop.rules.join() === chosen.rules.join());
  return { ...chosen, line: written?.line ?? chosen.line };
}

/** Judges the sets of rules of one program, each once. */
class Checker {
  private readonly search: PairSearch;
  private readonly decider: Decider;
  private readonly peaks = new Map<string, Peaks>();
  private readonly known = new Map<string, Finding>();

  constructor(
    private readonly program: Program,
    engine: Engine,
    private readonly options: CheckOptions,
  ) {
    const { vocabulary } = program;
    this.search = new PairSearch(program, engine, options, "kept");
    const settings = { ...meaningsOf(vocabulary), ...this.search.analysis.stop, smt: options.smt };
    this.decider = decider(engine, vocabulary.signature, settings);
  }

  /** If the search is stopped after it has found a witness, that is kept, and `stop` is what stopped it. */
  *judge(indices: readonly number[], advance: () => void): Steps<{ finding: Finding; stop?: Error }> {
    const { search, options } = this;
    const known = this.known.get(indices.join());
    if (known !== undefined) return { finding: known };
    const { vocabulary, clock, reflectRoots } = search.analysis;
    const rules = indices.map((index) => this.program.schemata[index]);
    const contests = indices.flatMap((_, i) => indices.slice(i).map((_, k) => this.contest(indices, i, i + k)));
    const witnesses = new WitnessSearch(vocabulary, rules, this.decider, clock, options);
    const trial = new Trial(contests, indices, new Prover(search, indices, this.decider), witnesses, reflectRoots);
    let sufficient: string | undefined;
    try {
      yield* trial.run(() => {
        advance();
        clock.check();
      });
      if (contests.every(({ proof }) => proof !== undefined)) {
        sufficient = this.whySufficient(indices, contests);
        if (sufficient === undefined) yield* trial.tryCycles();
      }
    } catch (error) {
      const isStop = isEunifyError(error) && (error.code === "timeout" || error.code === "aborted");
      if (isStop && trial.isRefuted) return { finding: { rules, contests, sufficient }, stop: error };
      throw error;
    }
    const finding = { rules, contests, sufficient };
    this.known.set(indices.join(), finding);
    return { finding };
  }

  private whySufficient(indices: readonly number[], contests: readonly Contest[]): string | undefined {
    const overlaps = contests.some(({ proof }) => proof?.count !== 0);
    const measure = overlaps ? findMeasure(this.search, indices, this.decider) : undefined;
    if (measure !== undefined) return `and the loop ends: ${measure}`;
    const isShort = contests.every(({ proof }) => proof?.stronglyClosed);
    return isShort ? "and either side can do so in one step or none" : undefined;
  }

  private contest(indices: readonly number[], i: number, j: number): Contest {
    const key = `${indices[i]} ${indices[j]}`;
    const peaks = this.peaks.get(key) ?? new Peaks(this.search, [indices[i], indices[j]]);
    this.search.analysis.clock.tick();
    this.peaks.set(key, peaks);
    return { positions: [i, j], peaks, suspects: new Map(), unjoined: [] };
  }
}
