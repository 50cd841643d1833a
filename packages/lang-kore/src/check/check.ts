import type { Smt } from "@eunify/conditions";
import type { Engine } from "@eunify/core";
import { findings, type AnalysisOptions, type Findings } from "@eunify/core/language";
import type { KoreDefinition } from "../read/definition.js";
import type { Origin } from "../read/rule.js";
import { choose, functionsOf, type Equation, type KFunction } from "./functions.js";
import { Pair } from "./pair.js";
import { isAmbiguous, withoutRequires, type Form } from "./patterns.js";
import { recursionEnds } from "./termination.js";
import { toolsFor, type Tools } from "./tools.js";
import { verdictFor, type Judgement, type KoreVerdict } from "./verdict.js";

export interface CheckOptions extends AnalysisOptions {
  /** It is asked for the arithmetic that linear reasoning leaves open. */
  readonly smt?: Smt;
}

/** A piece of work that gives undefined wherever it may pause. */
type Steps<T> = Generator<undefined, T>;

/** In the units of `Work`: for reading a function's left sides, and for its termination. */
const WORK_FOR_A_FUNCTION = 20_000;
/** When this many pairs of a function have stayed open, the others are only looked at briefly. */
const THOROUGH_FAILURES = 3;

/**
 * One verdict for each function that has equations: whether two of one priority give some call different values.
 * `rules` names functions or equations. `warnings` leaves out those about rewrite rules.
 */
export function check(
  definition: KoreDefinition,
  engine: Engine,
  options: CheckOptions = {},
): Findings<KoreVerdict> & Pick<KoreDefinition, "warnings"> {
  const functions = functionsOf(definition);
  const chosen = choose([...functions.values()], options.rules);
  function* verdicts(): Generator<KoreVerdict | undefined, void> {
    const checker = new Checker(toolsFor(definition, functions, engine, options), options.ignoreConditions === true);
    let done = 0;
    for (const [owner, equations] of chosen) {
      const judgement = yield* checker.judge(owner, equations);
      const trouble = isSettled(judgement) ? yield* checker.troubleBelow(owner) : undefined;
      options.progress?.(++done, chosen.size);
      yield verdictFor(definition, judgement, trouble);
    }
  }
  return Object.assign(findings<KoreVerdict>(verdicts(), options), { warnings: definition.equationWarnings });
}

function isSettled({ owner, pairs, ends, isWhole }: Judgement): boolean {
  return pairs.length === 0 && owner.gaps.length === 0 && ends !== false && isWhole;
}

class Checker {
  private readonly judgements = new Map<KFunction, Judgement>();
  /** The functions below which, themselves included, every call has at most one value. */
  private readonly sound = new Set<KFunction>();

  constructor(
    private readonly tools: Tools,
    private readonly ignoreConditions: boolean,
  ) {}

  /** With `chosen`, only the pairs among those equations; if that is one, its pairs with any other. */
  *judge(owner: KFunction, chosen?: ReadonlySet<Origin>): Steps<Judgement> {
    const known = chosen === undefined ? this.judgements.get(owner) : undefined;
    if (known !== undefined) return known;
    const { patterns, work, calls } = this.tools;
    const forms = work.within(WORK_FOR_A_FUNCTION, () => patterns.formsOf(owner));
    const pairs: Judgement["pairs"][number][] = [];
    let [overlaps, recursive, open] = [false, false, 0];
    for (const sides of this.candidates(forms ?? [], chosen)) {
      yield;
      if (sides === undefined) continue;
      const equations = [sides[0][0].equation, sides[1][0].equation] as const;
      const { priority } = equations[0];
      // An equation that cannot be used may hide the pair, and then no run shows a conflict.
      if (owner.gaps.some((gap) => gap.priority < priority)) continue;
      const higher = (forms ?? []).filter(({ equation }) => equation.priority < priority && !equation.symbolic);
      const outcome = new Pair(this.tools, owner, sides, higher).judge(open >= THOROUGH_FAILURES);
      if (outcome.kind === "open") open++;
      if (outcome.kind === "conflict" || outcome.kind === "open") pairs.push({ equations, outcome });
      else [overlaps, recursive] = [overlaps || outcome.kind === "joined", recursive || outcome.recursive];
    }
    const needsEnd = recursive && pairs.length === 0;
    const judgement: Judgement = {
      owner,
      pairs,
      overlaps,
      ends: needsEnd ? work.within(WORK_FOR_A_FUNCTION, () => recursionEnds(owner, this.tools)) === true : undefined,
      isWhole: chosen === undefined && forms !== undefined,
      isRead: forms !== undefined,
      isImpure: calls.isImpureName(owner.symbol),
      ignoresConditions: this.ignoreConditions,
    };
    if (chosen === undefined) this.judgements.set(owner, judgement);
    return judgement;
  }

  /** The nearest function that `owner` calls, at any depth, and that may give one call two values. */
  *troubleBelow(owner: KFunction): Steps<Judgement | undefined> {
    const reached = new Set([owner]);
    for (const each of reached) {
      if (this.sound.has(each)) continue;
      const judgement = yield* this.judge(each);
      if (!isSettled(judgement)) return judgement;
      for (const callee of this.tools.calls.calleesOf(each)) reached.add(callee);
    }
    for (const each of reached) this.sound.add(each);
    return undefined;
  }

  /** The pairs of equations of one priority whose left sides may overlap, and undefined after each equation. */
  private *candidates(
    forms: readonly Form[],
    chosen: ReadonlySet<Origin> | undefined,
  ): Generator<readonly [Form[], Form[]] | undefined, void> {
    const { patterns, work } = this.tools;
    const byEquation = new Map<Equation, Form[]>();
    for (const form of forms) {
      const own = this.ignoreConditions ? withoutRequires(form) : form;
      byEquation.set(form.equation, [...(byEquation.get(form.equation) ?? []), own]);
    }
    const sides = [...byEquation];
    for (const [i, [one, ones]] of sides.entries()) {
      work.spend();
      for (let j = i; j < sides.length && sides[j][0].priority === one.priority; j++) {
        const [other, others] = sides[j];
        const named = chosen === undefined ? 2 : Number(chosen.has(one)) + Number(chosen.has(other));
        if (named < (chosen?.size === 1 ? 1 : 2) || (i === j && ones.length === 1 && !isAmbiguous(ones[0]))) continue;
        if (ones.some((a) => others.some((b) => patterns.mayUnify(a.args, b.args)))) yield [ones, others];
      }
      yield;
    }
  }
}
