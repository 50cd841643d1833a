import { apply, type Term } from "@eunify/core";
import { operands } from "../vocabulary.js";
import { Evaluator } from "./evaluator.js";
import { Memo } from "./memo.js";
import type { Overlay } from "./overlay.js";
import { degree, edgeTest } from "./reads.js";
import { STEPS, type RulePair, type Step } from "./rule-pair.js";
import type { Read } from "./side.js";
import { keyOf, solutionsOf } from "./systems.js";

/** What an overlay tells of a read in any host graph around it: the bounds of a degree, or of a truth value as 0 or 1. */
interface Fact {
  readonly low: number;
  readonly high: number | undefined;
  /** For a test without a label: whether a bidirectional edge makes it or its reverse true. */
  readonly eitherWay: boolean;
}

/** The conditions under which both steps apply to an overlay. */
export interface Remaining {
  readonly conditions: readonly Term[];
  readonly texts: readonly string[];
}

const NOTHING: Remaining = { conditions: [], texts: [] };

/** Turns the `where` conditions of two rules into the constraints of their critical pairs. */
export class Conditions {
  private readonly conditions: readonly Term[];
  private readonly groups: readonly number[];
  private readonly reads: readonly { readonly step: Step; readonly read: Read }[];
  private readonly known = new Memo<string, Remaining | "false">();

  constructor(private readonly pair: RulePair) {
    this.conditions = pair.sides.flatMap(({ guards, condition }) => (condition ? [...guards, condition] : guards));
    this.groups = pair.systems.groupsOf(this.conditions);
    this.reads = STEPS.flatMap((step) => pair.sides[step].reads.map((read) => ({ step, read })));
  }

  /** What remains of the conditions, and what the solver left unsolved; `false` if that surely cannot hold. */
  remainingIn(overlay: Overlay): Remaining | "false" {
    const { assignment } = overlay;
    let key = "";
    for (const { id, constraints } of assignment) if (constraints.length > 0) key += `${id},`;
    if (key === "" && this.conditions.length === 0) return NOTHING;
    key += ` ${keyOf(this.groups, assignment)}`;
    const facts: Fact[] = [];
    for (const { step, read } of this.reads) {
      const fact = factOf(overlay, step, read);
      for (const node of read.nodes) key += `@${overlay.slot(step, node)}`;
      key += `:${fact.low}${fact.eitherWay ? "~" : "-"}${fact.high ?? ""}`;
      facts.push(fact);
    }
    return this.known.get(key) ?? this.known.remember(key, this.evaluate(overlay, facts));
  }

  private evaluate(overlay: Overlay, facts: readonly Fact[]): Remaining | "false" {
    const { analysis } = this.pair;
    const { vocabulary } = analysis;
    const evaluator = new Evaluator(analysis);
    this.reads.forEach(({ read }, i) => {
      const { low, high, eitherWay } = facts[i];
      const term = overlay.instance(read.term);
      evaluator.bound(term, low, high);
      if (eitherWay) evaluator.assume(apply(vocabulary.or, [term, apply(term.op, term.args.toReversed())]));
    });
    const unsolved = solutionsOf(overlay.assignment).flatMap(({ constraints }) => constraints);
    const remaining = [...unsolved, ...this.conditions.map((condition) => overlay.instance(condition))]
      .flatMap((condition) => operands(vocabulary.and, evaluator.simplify(condition)))
      .filter(({ value }) => value !== true);
    if (evaluator.refutes(remaining)) return "false";
    return { conditions: remaining, texts: [...new Set(remaining.map((condition) => analysis.print(condition)))] };
  }
}

function factOf(overlay: Overlay, step: Step, read: Read): Fact {
  const edges = overlay.edgesAt(overlay.slot(step, read.nodes[0]));
  const closed = read.nodes.some((node) => overlay.isClosed(overlay.slot(step, node)));
  if (read.kind !== "edge") {
    const { sure, open } = degree(read.kind, overlay.slot(step, read.nodes[0]), edges);
    return { low: sure, high: closed ? sure + open : undefined, eitherWay: false };
  }
  const answers = edges.map(edgeTest(overlay, step, read));
  const [yes, maybe] = [answers.includes("yes"), answers.includes("maybe")];
  return { low: yes ? 1 : 0, high: yes || maybe || !closed ? 1 : 0, eitherWay: maybe && read.term.args.length === 2 };
}
