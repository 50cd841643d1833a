import {
  isVariable,
  TermMap,
  type Alternative,
  type Context,
  type Equation,
  type Operator,
  type Term,
} from "@eunify/core";
import { applyFlat, mayHold } from "@eunify/core/flat";
import type { Alphabet, Move } from "./nielsen.js";
import { StateGraph } from "./states.js";

/**
 * How many letters all states together may have, for each unit of the bound. Where no variable occurs more than twice
 * the states are finitely many, and the budget only guards the memory; otherwise it is what ends the search.
 */
const QUADRATIC_BUDGET = 100_000;
const GENERAL_BUDGET = 2_000;
const LEAST_BOUND = 100;

/** Solves word equations with repeated variables jointly. An infinite family is given fairly, up to the bound. */
export function* solveRepeated(
  op: Operator,
  equations: readonly Equation[],
  context: Context,
): Generator<Alternative | undefined> {
  const symbols = new Symbols(op, context);
  const system = equations.flatMap(({ left, right }) => [symbols.wordOf(left), symbols.wordOf(right)]);
  const graph = new StateGraph(system, symbols);
  yield* graph.explore(
    Math.max(context.bound, LEAST_BOUND) * (symbols.isQuadratic ? QUADRATIC_BUDGET : GENERAL_BUDGET),
  );
  const infinite = graph.hasLiveCycle();
  let allowed = Infinity;
  if (infinite || graph.truncated) {
    context.cutOff();
    allowed = context.bound;
  }
  for (const path of graph.paths(infinite)) {
    if (allowed-- <= 0) return;
    yield symbols.alternativeOf(path);
  }
}

/** The distinct operands of a system, numbered. */
class Symbols implements Alphabet {
  readonly variable: boolean[] = [];
  isQuadratic = true;
  private readonly terms: Term[] = [];
  private readonly letters: number[] = [];
  private readonly occurrences: number[] = [];
  private readonly numbers = new TermMap<number>();

  constructor(
    private readonly op: Operator,
    private readonly context: Context,
  ) {}

  wordOf(term: Term): number[] {
    const { op, context } = this;
    return context.operands(op, context.resolve(term)).map((operand) => {
      let symbol = this.numbers.get(operand);
      if (symbol === undefined) {
        this.numbers.set(operand, (symbol = this.terms.push(operand) - 1));
        this.variable.push(context.maySpread(op, operand));
        this.letters.push(2 * symbol + (context.mayVanish(op, operand) ? 1 : 0));
        this.occurrences.push(0);
      }
      if (++this.occurrences[symbol] > 2 && this.variable[symbol]) this.isQuadratic = false;
      return this.letters[symbol];
    });
  }

  compatible(a: number, b: number): boolean {
    const { op, terms, context } = this;
    return this.variable[a] ? mayHold(op, terms[a], terms[b], context) : context.mayUnify(terms[a], terms[b]);
  }

  vaguer(a: number, b: number): boolean {
    return isVariable(this.terms[a]) || this.terms[b].ground;
  }

  /** Replays a path from its end, where what is left of each variable is a new one. */
  alternativeOf(path: readonly Move[]): Alternative {
    const { op, context, terms } = this;
    const values = new Map<number, readonly Term[]>();
    const valueOf = (letter: number): readonly Term[] => {
      const term = terms[letter >> 1];
      const leftOver = (): Term => context.fresh(context.pieceSort(op, term.sort, (letter & 1) === 1));
      const value = values.get(letter) ?? [this.variable[letter >> 1] ? leftOver() : term];
      values.set(letter, value);
      context.tick(value.length);
      return value;
    };
    for (const { letter, word } of path.toReversed()) values.set(letter, word.flatMap(valueOf));
    return { left: terms, right: this.letters.map((letter) => applyFlat(op, valueOf(letter), context.unitOf(op))) };
  }
}
