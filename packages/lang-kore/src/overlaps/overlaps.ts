import {
  Clock,
  isEunifyError,
  type Solutions,
  type Solver,
  type Status,
  type StopOptions,
  type Unifier,
} from "@eunify/core";
import { escapeControls, suggestion } from "@eunify/core/language";
import { DiscriminationTree } from "@eunify/rewrite";
import type { KoreDefinition } from "../read/definition.js";
import { invalid } from "../text/located.js";
import { createOverlap, sideOf, type Overlap, type Side } from "./overlap.js";
import type { Rule } from "../read/rule.js";

export interface OverlapOptions extends StopOptions {
  /** Leaves out both `requires`. */
  readonly ignoreConditions?: boolean;
  /**
   * Only overlaps among these rules; if that is one rule, its overlaps with any other. A rule goes by its name, its
   * label without the module, its `UNIQUE_ID`, or the line of its axiom.
   */
  readonly rules?: readonly string[];
  /** Stop after this many overlaps. */
  readonly limit?: number;
  /** Called as the work goes on. `done` ends at `total`. */
  readonly progress?: (done: number, total: number) => void;
}

/** A lazy stream of overlaps, read once. With `for await`, the event loop keeps running during the search. */
export interface Overlaps extends Iterable<Overlap>, AsyncIterable<Overlap> {
  /** `running` until the stream has ended. */
  readonly status: Status;
  /** The number of rewrite rules in the definition. */
  readonly rules: number;
}

interface Attempt {
  readonly sides: readonly [Side, Side];
  readonly solutions: Solutions;
}

const MILLISECONDS_BETWEEN_PAUSES = 20;

/** Every two distinct rewrite rules whose left sides unify, once for each most general unifier. Equal priorities first. */
export function overlaps(definition: KoreDefinition, solver: Solver, options: OverlapOptions = {}): Overlaps {
  const steps = attempts(definition, solver, select(definition.rules, options.rules), options);
  let status: Status = "running";
  let remaining = options.limit ?? Infinity;
  let cutOff = false;
  let current: Attempt | undefined;

  /** Settles the attempt that has run dry, and takes one step towards the next. */
  function advance(): void {
    const ended = current?.solutions.status;
    current = undefined;
    cutOff ||= ended === "incomplete";
    if (ended === "timeout" || ended === "aborted") status = ended;
    else {
      try {
        const step = steps.next();
        if (step.done) status = cutOff ? "incomplete" : "complete";
        else current = step.value;
      } catch (error) {
        if (!isEunifyError(error) || (error.code !== "timeout" && error.code !== "aborted")) throw error;
        status = error.code;
      }
    }
  }

  function running(): boolean {
    if (remaining <= 0 && status === "running") status = "limit";
    return status === "running";
  }

  function found({ sides }: Attempt, unifier: Unifier): Overlap {
    remaining--;
    return createOverlap(definition, sides, unifier);
  }

  return {
    rules: definition.rules.length,
    get status() {
      return status;
    },
    *[Symbol.iterator]() {
      while (running()) {
        const unifier = current?.solutions.take();
        if (current !== undefined && unifier !== undefined) yield found(current, unifier);
        else advance();
      }
    },
    async *[Symbol.asyncIterator]() {
      for (let paused = Date.now(); running(); advance()) {
        if (Date.now() - paused >= MILLISECONDS_BETWEEN_PAUSES) {
          await new Promise((resume) => setTimeout(resume));
          paused = Date.now();
        }
        const attempt = current;
        if (attempt === undefined) continue;
        for await (const unifier of attempt.solutions) {
          yield found(attempt, unifier);
          if (!running()) return;
        }
      }
    },
  };
}

/** The search for each pair that the index lets through, and undefined after each other bit of work. */
function* attempts(
  definition: KoreDefinition,
  solver: Solver,
  chosen: ReadonlySet<Rule> | undefined,
  { ignoreConditions, progress, deadline, signal }: OverlapOptions,
): Generator<Attempt | undefined, void> {
  const { signature } = definition;
  const stop = { deadline, signal };
  const clock = new Clock(stop);
  const focus = chosen?.size === 1 ? chosen : undefined;
  const rules = definition.rules.filter((rule) => chosen === undefined || focus !== undefined || chosen.has(rule));
  const lefts = [];
  for (const { left } of rules) {
    clock.check();
    lefts.push(solver.normalize(signature, left, stop));
    yield undefined;
  }
  const tree = new DiscriminationTree(lefts, signature.sorts, clock);
  const firsts: (Side | undefined)[] = rules.map(() => undefined);
  const seconds = [...firsts];
  let done = 0;
  for (const equalPriority of [true, false]) {
    for (const [i, rule] of rules.entries()) {
      for (const j of tree.candidates(i)) {
        if (j <= i || (rules[j].priority === rule.priority) !== equalPriority) continue;
        if (focus !== undefined && !focus.has(rule) && !focus.has(rules[j])) continue;
        clock.check();
        const [first, second] = [(firsts[i] ??= sideOf(rule, 1)), (seconds[j] ??= sideOf(rules[j], 2))];
        const problem = {
          signature,
          equations: [{ left: first.left, right: second.left }],
          conditions: ignoreConditions ? [] : [...first.requires, ...second.requires],
          variables: [...first.variables, ...second.variables],
        };
        yield { sides: [first, second], solutions: solver.solve(problem, { ...stop, minimal: true }) };
      }
      progress?.(++done, 2 * rules.length);
      yield undefined;
    }
  }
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
