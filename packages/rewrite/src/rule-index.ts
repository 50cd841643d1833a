import type { Context, Operator, Rule, Term } from "@eunify/core";
import { entriesOf, type Entry } from "./entry.js";
import { mayHaveHead } from "./heads.js";
import { Net } from "./net.js";
import { Recall } from "./recall.js";
import type { Semantics } from "./types.js";

/** The rules for one head. */
export interface Group {
  /** Undefined if there is none. */
  readonly net: Net | undefined;
  /** How many equations the head had when this was made. */
  readonly definitions: number;
  /** Whether nothing ever happens at the top of a term with this head. */
  readonly isInert: boolean;
}

/** All rules, by the heads of the terms that they may apply to. Those of a head are compiled when a term first has it. */
export class RuleIndex {
  readonly recall = new Recall();
  /** Large terms that are known to be normal. It is kept only where `sortOf` may ask for the normal forms of their parts. */
  readonly normal: WeakSet<Term> | undefined;
  private readonly groups: (Group | undefined)[] = [];
  private readonly waiting = new Map<Operator, Rule[]>();
  private readonly ready = new Map<Operator, Entry[]>();
  /** The rules that may match a term with another head than their own. */
  private readonly collapsing: Entry[] = [];
  private readonly order = new Map<Rule, number>();

  constructor(
    rules: readonly Rule[],
    private readonly semantics: Semantics,
    context: Context,
  ) {
    this.normal = semantics.sortOf && new WeakSet();
    for (const rule of rules) {
      this.order.set(rule, this.order.size);
      const { op } = rule.left;
      if (op.plain) file(this.waiting, op, rule);
      else {
        for (const entry of entriesOf(rule, this.semantics, context)) {
          if (entry.collapses || entry.form.left.op.kind === "variable") this.collapsing.push(entry);
          else file(this.ready, entry.form.left.op, entry);
        }
      }
    }
  }

  get hasRules(): boolean {
    return this.order.size > 0;
  }

  /** Whether a rule, other than a function's equation, may apply to a term with this head. */
  rewrites(op: Operator): boolean {
    return this.collapsing.length > 0 || this.waiting.has(op) || this.ready.has(op);
  }

  /** True for a constructor that `netOf` has found to have no rule, no built-in meaning and no membership axiom. */
  isInert({ id }: Operator): boolean {
    return id + 1 < this.groups.length && this.groups[id + 1]?.isInert === true;
  }

  netOf(op: Operator, context: Context): Net | undefined {
    const { groups } = this;
    // Variables have the two largest ids, and can be rewritten only by a rule that collapses.
    const index = op.kind === "symbol" || op.kind === "literal" ? op.id + 1 : 0;
    const group = index < groups.length ? groups[index] : undefined;
    // Where calls are taken as they are written, only aliases are expanded.
    if (!op.plain && this.semantics.functions && context.written === context && !op.attributes.alias) return undefined;
    if (group !== undefined && (op.plain || !this.semantics.functions)) return group.net;
    const definitions = this.semantics.functions ? context.signature.definitionsOf(op) : [];
    return group?.definitions === definitions.length ? group.net : this.compile(op, index, definitions, context);
  }

  private compile(op: Operator, index: number, definitions: readonly Rule[], context: Context): Net | undefined {
    const { groups } = this;
    const compiled = [...definitions, ...(this.waiting.get(op) ?? [])].flatMap((rule) =>
      entriesOf(rule, this.semantics, context),
    );
    const rank = ({ source }: Entry): number => this.order.get(source) ?? -1;
    const collapsing = this.collapsing.filter(({ form }) => mayHaveHead(form.left, op, context.written));
    const entries = [...compiled, ...(this.ready.get(op) ?? []), ...collapsing].sort(
      (a, b) => Number(a.lemma) - Number(b.lemma) || a.priority - b.priority || rank(a) - rank(b),
    );
    const net = entries.length === 0 ? undefined : Net.of(entries, context);
    while (groups.length < index) groups.push(undefined);
    const { isBuiltin, sortOf } = this.semantics;
    const isInert = op.plain && net === undefined && sortOf === undefined && isBuiltin?.(op) !== true;
    groups[index] = { net, definitions: definitions.length, isInert };
    return net;
  }
}

function file<T>(lists: Map<Operator, T[]>, op: Operator, item: T): void {
  const list = lists.get(op);
  if (list === undefined) lists.set(op, [item]);
  else list.push(item);
}
