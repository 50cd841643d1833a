import type { FailureReason, Status, TraceEvent } from "@eunify/core";
import { escapeControls } from "@eunify/core/language";
import { MAX_STEPS, omitted, type Derivation } from "./derivation.js";
import type { Labels } from "./labels.js";

type Step = { -readonly [K in keyof Derivation]: Derivation[K] } & { children: Derivation[] };

const REASONS: Readonly<Record<FailureReason, string>> = {
  clash: "these cannot be made equal",
  occurs: "a variable would occur inside its own value",
  sort: "no value has the sort that is needed",
  length: "the numbers of parts cannot be made equal",
  undefined: "a term is undefined, as with a repeated key",
  condition: "a constraint is false",
};
export const ENDINGS: Readonly<Partial<Record<Status, string>>> = {
  limit: "the limit was reached",
  timeout: "time ran out",
  aborted: "the search was aborted",
  incomplete: "part of the search was cut off",
};
const MAX_PATH = 8;

/** Grows a derivation from the events of a search. Once full, it keeps only the latest failure. */
export class TraceTree {
  /** How many steps came after the tree was full. */
  dropped = 0;
  private steps = 0;
  private readonly root: Step;
  private last: Step;
  /** The step that made each open choice, by depth. */
  private readonly choices: Step[] = [];
  private lastFailure: TraceEvent | undefined = undefined;

  constructor(
    problem: string,
    private readonly labels: Labels,
    private readonly isSystem: boolean,
  ) {
    this.last = this.root = { label: problem, children: [] };
  }

  record(event: TraceEvent): void {
    if (this.steps === MAX_STEPS) {
      if (event.action !== "alternative") this.dropped++;
      if (event.action === "fail") this.lastFailure = event;
    } else if (event.action === "alternative") {
      this.last = this.choices[event.depth] ?? this.root;
    } else {
      const step = this.step(event);
      this.last.children.push(step);
      this.last = step;
      this.steps++;
      if (event.action === "branch") this.choices[event.depth + 1] = step;
    }
  }

  /** Names the answer that the search has just reached. */
  solved(label: string): void {
    if (this.dropped === 0 && this.last.outcome === "solved") this.last.label = label;
  }

  finish(status: Status, hasAnswer: boolean): Derivation {
    const ending = ENDINGS[status];
    if (this.dropped === 0 && ending === undefined) return this.root;
    const { last, lastFailure } = this;
    const failure = hasAnswer || lastFailure === undefined ? [] : [this.step(lastFailure)];
    const label = this.dropped === 0 ? "" : `steps after the first ${MAX_STEPS}`;
    const rest = omitted([label, ending].filter(Boolean).join("; "), failure);
    (last.outcome === undefined ? last : this.root).children.push(rest);
    return this.root;
  }

  private step({ action, rule: name, pair, reason, position, key }: TraceEvent): Step {
    const rule = escapeControls(name);
    const label = pair === undefined ? "the constraints" : this.labels.pair(pair);
    if (action === "answer") return { label: "a unifier", rule, outcome: "solved", children: [] };
    if (action !== "fail") return { label, rule, children: [] };
    const sorts = reason === "sort" && pair ? `; the sorts are ${pair.left.sort.name} and ${pair.right.sort.name}` : "";
    const cause =
      key === undefined || reason === "undefined"
        ? REASONS[reason ?? "clash"]
        : `the key ${this.labels.term(key)} is missing`;
    const detail = cause + escapeControls(sorts) + this.where(position);
    return { label, rule, outcome: "failed", detail, children: [] };
  }

  private where(position: TraceEvent["position"]): string {
    if (position === undefined) return "";
    const { equation, path } = position;
    const parts = path
      .slice(-MAX_PATH)
      .map(({ op, argument }) => `argument ${argument + 1} of ${escapeControls(op.name)}`);
    parts.reverse();
    if (path.length > MAX_PATH) parts.push(`${path.length - MAX_PATH} more levels`);
    if (this.isSystem) parts.push(`equation ${equation + 1}`);
    return parts.length === 0 ? "" : `, at ${parts.join(", in ")}`;
  }
}
