import type { Decider } from "@eunify/conditions";
import type { Graph } from "../../overlaps/critical-pair.js";
import type { Peak } from "../../overlaps/peak.js";
import type { PairSearch } from "../../overlaps/search.js";

/** One rule application, and the graph after it. */
export interface JoinStep {
  readonly rule: string;
  readonly graph: Graph;
}

/** Some of the host graphs around an overlay, and the steps that join the pair in all of them. */
export interface JoinCase {
  /** What sets the case apart, such as `m < n` or `a is a root`. Empty if there is one case. */
  readonly assumptions: readonly string[];
  readonly overlay: Graph;
  /** Each starts with its step of the critical pair. The two last graphs are isomorphic. */
  readonly sides: readonly [readonly JoinStep[], readonly JoinStep[]];
}

export type Join =
  | {
      readonly joined: true;
      /** Whether either side needs one step at most. If that holds of all pairs, the rules are confluent. */
      readonly stronglyClosed: boolean;
      /** Built when asked for. There is none if no host graph meets the pair's constraints. */
      cases(): JoinCase[];
    }
  | { readonly joined: false; readonly reason: string; readonly needsSmt: boolean };

/** Looks for strong joins by the rules of one set, which are given by their index in the program. */
export class Prover {
  constructor(
    private readonly search: PairSearch,
    private readonly rules: readonly number[],
    private readonly decider: Decider,
  ) {}

  join(peak: Peak): Join {
    const { proved, needsSmt } = this.decider.refutes(peak.constraints);
    if (proved) return { joined: true, stronglyClosed: true, cases: () => [] };
    return { joined: false, reason: "no join was found", needsSmt };
  }
}
