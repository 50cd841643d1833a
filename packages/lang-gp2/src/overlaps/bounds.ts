import { TermMap, type Term } from "@eunify/core";
import type { Analysis } from "./analysis.js";
import type { Literal } from "./logic.js";

/** The integers from `low` to `high`. An end is undefined where there is none. */
export interface Range {
  readonly low: bigint | undefined;
  readonly high: bigint | undefined;
}

interface Sum {
  /** The unknowns and their coefficients, the same for all comparisons of one sum. */
  readonly key: string;
  readonly range: Range;
}

/** That a sum is, or is not, in a range. */
interface Bound extends Range {
  readonly sum: Sum;
  readonly inside: boolean;
}

/** Decides comparisons of integers as far as the range of one linear sum at a time tells. */
export class Bounds {
  private readonly ids = new TermMap<number>();
  private lastId = 0;

  constructor(
    private readonly analysis: Analysis,
    private readonly rangeOf: (unknown: Term) => Range,
  ) {}

  decide(comparison: Term): boolean | undefined {
    if (this.contradict([{ atom: comparison, holds: true }])) return false;
    return this.contradict([{ atom: comparison, holds: false }]) ? true : undefined;
  }

  /** Whether the comparisons among `literals` leave some sum without a value. */
  contradict(literals: readonly Literal[]): boolean {
    const bounds = literals.flatMap((literal) => this.boundOf(literal) ?? []);
    const ranges = new Map(bounds.map(({ sum }) => [sum.key, sum.range]));
    for (const bound of bounds.filter(({ inside }) => inside)) {
      const { low, high } = ranges.get(bound.sum.key) as Range;
      ranges.set(bound.sum.key, {
        low: low === undefined || (bound.low !== undefined && bound.low > low) ? bound.low : low,
        high: high === undefined || (bound.high !== undefined && bound.high < high) ? bound.high : high,
      });
    }
    return bounds.some((bound) => {
      const { low, high } = ranges.get(bound.sum.key) as Range;
      return (
        low !== undefined && high !== undefined && (low > high || (!bound.inside && low === high && low === bound.low))
      );
    });
  }

  private boundOf({ atom: { op, args }, holds }: Literal): Bound | undefined {
    const { int, equals, differs, less, greater, atLeast } = this.analysis.vocabulary;
    if (args.length !== 2 || args.some(({ sort }) => sort !== int)) return undefined;
    const { sum, value, negated } = this.linearise(args[0], args[1]);
    if (op === equals || op === differs) return { sum, low: value, high: value, inside: holds === (op === equals) };
    const strict = (op === less || op === greater) === holds;
    const above = ((op === greater || op === atLeast) === holds) !== negated;
    const gap = strict ? 1n : 0n;
    return { sum, low: above ? value + gap : undefined, high: above ? undefined : value - gap, inside: true };
  }

  /** Writes `left - right` as `sum - value`, or as its negation if that gives the sum a positive first coefficient. */
  private linearise(left: Term, right: Term): { sum: Sum; value: bigint; negated: boolean } {
    const { add, subtract, multiply, negate } = this.analysis.vocabulary;
    const unknowns = new Map<number, { term: Term; coefficient: bigint }>();
    let constant = 0n;
    const stack: [Term, bigint][] = [
      [left, 1n],
      [right, -1n],
    ];
    for (let top = stack.pop(); top !== undefined; top = stack.pop()) {
      this.analysis.clock.tick();
      const [term, factor] = top;
      const { op, args } = term;
      const [first, second] = args.map(({ value }) => value);
      if (typeof term.value === "bigint") constant += factor * term.value;
      else if (op === negate) stack.push([args[0], -factor]);
      else if (op === add || op === subtract) stack.push([args[0], factor], [args[1], op === add ? factor : -factor]);
      else if (op === multiply && typeof first === "bigint") stack.push([args[1], factor * first]);
      else if (op === multiply && typeof second === "bigint") stack.push([args[0], factor * second]);
      else {
        const id = this.ids.get(term) ?? ++this.lastId;
        this.ids.set(term, id);
        unknowns.set(id, { term, coefficient: factor + (unknowns.get(id)?.coefficient ?? 0n) });
      }
    }
    const summands = [...unknowns].filter(([, { coefficient }]) => coefficient !== 0n).sort(([a], [b]) => a - b);
    const sign = summands.length > 0 && summands[0][1].coefficient < 0n ? -1n : 1n;
    let range: Range = { low: 0n, high: 0n };
    for (const [, { term, coefficient }] of summands) range = addScaled(range, sign * coefficient, this.rangeOf(term));
    const key = summands.map(([id, { coefficient }]) => `${sign * coefficient}*${id}`).join("+");
    return { sum: { key, range }, value: -sign * constant, negated: sign < 0n };
  }
}

function addScaled(sum: Range, factor: bigint, { low, high }: Range): Range {
  const add = (end: bigint | undefined, more: bigint | undefined): bigint | undefined =>
    end === undefined || more === undefined ? undefined : end + factor * more;
  return { low: add(sum.low, factor > 0n ? low : high), high: add(sum.high, factor > 0n ? high : low) };
}
