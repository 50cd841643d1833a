import type { Peak } from "../overlaps/peak.js";
import { peakOf } from "../overlaps/peak.js";
import type { Finding, PairSearch } from "../overlaps/search.js";
import type { Join } from "./join/prover.js";
import type { Refutation, Suspect } from "./witness/search.js";

/** A piece of work that gives undefined wherever it may pause. */
export type Steps<T = void> = Generator<undefined, T>;

/** That every critical pair of two rules is strongly joinable. */
export interface Proof {
  readonly count: number;
  /** The first few, for a report. */
  readonly shown: readonly { readonly peak: Peak; readonly join: Join & { readonly joined: true } }[];
  readonly stronglyClosed: boolean;
}

export interface Doubt {
  readonly reason: string;
  readonly needsSmt: boolean;
}

const KEPT = 32;

/** The critical pairs of two rules, smallest first. The first few are found once for all the loops that have both rules. */
export class Peaks {
  /** What other loops have proved, each with the rules that it had. */
  readonly proofs: { readonly rules: readonly number[]; readonly proof: Proof }[] = [];
  private readonly kept: Peak[] = [];
  private complete = false;

  constructor(
    private readonly search: PairSearch,
    private readonly rules: readonly [number, number],
  ) {}

  /** Undefined marks a place where the search may pause. */
  *[Symbol.iterator](): Iterator<Peak | undefined> {
    const known = this.kept.length;
    yield* this.kept.slice();
    if (this.complete) return;
    let count = 0;
    const found: Iterable<Finding> = this.search.smallestFirst(...this.rules);
    for (const finding of found) {
      if (finding === "cut off") throw new Error("a search for check must keep the equations that it cannot solve");
      if (finding === undefined || count++ < known) yield undefined;
      else {
        const peak = peakOf(finding);
        if (count <= KEPT) this.kept[count - 1] = peak;
        yield peak;
      }
    }
    this.complete = count <= KEPT;
  }
}

/** Two rules of one loop, with what is known of them so far. */
export interface Contest {
  /** Their positions in the loop. */
  readonly positions: readonly [number, number];
  readonly peaks: Peaks;
  /** The critical pairs that have been tried for a witness, or are to be. */
  readonly suspects: Map<Peak, Suspect>;
  /** The critical pairs for which no join was found. */
  readonly unjoined: Peak[];
  proof?: Proof;
  doubt?: Doubt;
  refutation?: Refutation;
  /** Two normal forms after two steps that can also be brought together. It is reported only if the loop has no other witness. */
  reserve?: () => Refutation;
}
