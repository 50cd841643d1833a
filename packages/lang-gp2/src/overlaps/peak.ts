import { apply, type Constraint, type Term } from "@eunify/core";
import { NONE } from "../rule.js";
import type { Mark } from "../vocabulary.js";
import type { CriticalPair, FoundPair } from "./critical-pair.js";
import { degree } from "./reads.js";
import { STEPS } from "./rule-pair.js";
import { readsIn } from "./side.js";

interface PeakItem {
  /** As in the pair's `overlay`. In `indeg`, `outdeg` and `edge`, a node is the literal of its id. */
  readonly id: string;
  readonly label: Term;
  /** `any` stands for one mark that is not known. */
  readonly mark: Mark;
}

export interface PeakNode extends PeakItem {
  /** Unless roots are reflected, a node that is not a root here may be one in the host graph. */
  readonly root: boolean;
  /** Whether both steps keep it. Only then can the host graph have more edges at it. */
  readonly persistent: boolean;
}

export interface PeakEdge extends PeakItem {
  /** Indices into the nodes. */
  readonly source: number;
  readonly target: number;
  /** Whether the host edge may point either way. */
  readonly bidirectional: boolean;
}

/** How one of the two rules is matched. */
export interface PeakMatch {
  /** For each left item of the rule, the index of its node or its edge. */
  readonly items: readonly number[];
  /** The value of each of the rule's variables. */
  readonly values: readonly Term[];
}

/** A critical pair as terms. */
export interface Peak {
  readonly pair: CriticalPair;
  readonly nodes: readonly PeakNode[];
  readonly edges: readonly PeakEdge[];
  readonly matches: readonly PeakMatch[];
  /** What must hold for both steps to apply. Degrees and edge tests are those of the whole host graph, before the steps. */
  readonly constraints: readonly Constraint[];
}

export function peakOf(pair: FoundPair): Peak {
  const { overlay, conditions } = pair.terms();
  const { analysis, sides } = overlay.pair;
  const { vocabulary } = analysis;
  const { nodes, edges } = overlay.graph;
  const indices = new Map([nodes, edges].flatMap((views) => views.map(({ slot }, i) => [slot, i] as const)));
  const indexOf = (slot: number): number => indices.get(slot) ?? NONE;
  const bounds = readsIn(vocabulary, conditions).flatMap((read) => {
    if (read.sort !== vocabulary.int) return [];
    const { slot } = nodes[nodes.findIndex(({ id }) => id === read.args[0].value)];
    const { sure } = degree(read.op === vocabulary.indeg ? "indeg" : "outdeg", slot, edges);
    return [apply(vocabulary.atLeast, [read, vocabulary.integer(BigInt(sure))])];
  });
  return {
    pair,
    nodes: nodes.map(({ id, label, mark, flag, slot }) => ({
      id,
      label: label.term,
      mark,
      root: flag,
      persistent: !overlay.isClosed(slot),
    })),
    edges: edges.map(({ id, label, mark, flag, source, target }) => ({
      id,
      label: label.term,
      mark,
      source: indexOf(source),
      target: indexOf(target),
      bidirectional: flag,
    })),
    matches: STEPS.map((step) => ({
      items: sides[step].left.map((_, i) => indexOf(overlay.slot(step, i))),
      values: sides[step].variables.map((each) => analysis.normalize(overlay.instance(each))),
    })),
    constraints: [...conditions, ...bounds].map((left) => ({ kind: "equal", left, right: vocabulary.true })),
  };
}
