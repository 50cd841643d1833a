import type { Context, Term } from "@eunify/core";
import type { Entry } from "./entry.js";

/** How many positions of a left side are indexed. */
const MOST_POSITIONS = 24;

/** A rule, with the symbols that its left side has at fixed positions, from the top down. */
interface Keyed {
  readonly entry: Entry;
  readonly labels: ReadonlyMap<string, number>;
}

/** The symbol at a position. A literal goes by its hash, so two may share a label. */
const labelOf = (term: Term): number => (term.op.kind === "literal" ? ~term.hash : term.op.id);

/**
 * Finds the rules for one head that may match a term, in their order. It is a tree that tests one position at each node,
 * and that grows only where terms go. Under a head with axioms no position is fixed, so there each rule has a set of bits
 * for the heads of its operands, all of which the term must have.
 */
export class Net {
  readonly entries: readonly Entry[];
  /** The bits for each of `entries`; undefined if none has any. */
  readonly needs: readonly number[] | undefined;
  private readonly position: string | undefined;
  private readonly path: readonly number[];
  private readonly branches = new Map<number, Net | undefined>();
  private otherwise: Net | undefined = undefined;

  private constructor(
    private readonly keyed: readonly Keyed[],
    private readonly tested: ReadonlySet<string>,
    private readonly needsOf: (entry: Entry) => number,
  ) {
    this.entries = keyed.map(({ entry }) => entry);
    const needs = this.entries.map(needsOf);
    this.needs = needs.some(Boolean) ? needs : undefined;
    for (const { labels } of keyed) this.position ??= [...labels.keys()].find((position) => !tested.has(position));
    this.path = this.position?.split(".").map(Number) ?? [];
    for (const { labels } of keyed) {
      const label = labels.get(this.position ?? "");
      if (label !== undefined) this.branches.set(label, undefined);
    }
  }

  static of(entries: readonly Entry[], { written }: Context): Net {
    const keepsHead = (term: Term): boolean =>
      term.op.kind !== "variable" && ["free", "rigid"].includes(written.natureOf(term));
    const keyed = entries.map((entry) => {
      const labels = new Map<string, number>();
      const queue: (readonly [string, Term])[] = entry.byArguments
        ? entry.form.left.args.map((arg, i) => [`${i}`, arg] as const)
        : [];
      for (const [position, term] of queue) {
        if (!keepsHead(term) || labels.size === MOST_POSITIONS) continue;
        labels.set(position, labelOf(term));
        if (written.natureOf(term) === "free") term.args.forEach((arg, i) => queue.push([`${position}.${i}`, arg]));
      }
      return { entry, labels };
    });
    const needs = new Map(
      entries.map((entry) => {
        const { left } = entry.form;
        const isFlat = !entry.byArguments && !entry.collapses && !left.op.attributes.iterated;
        return [entry, isFlat ? bitsOf(left.args.filter(keepsHead)) : 0];
      }),
    );
    return new Net(keyed, new Set(), (entry) => needs.get(entry) ?? 0);
  }

  /** The leaf for a term. */
  find(term: Term): Net {
    // eslint-disable-next-line @typescript-eslint/no-this-alias -- the walk starts here
    let node: Net = this;
    while (node.position !== undefined) {
      const { path, branches } = node;
      let part = term;
      for (let i = 0; i < path.length; i++) part = part.args[path[i]];
      const label = labelOf(part);
      node =
        branches.get(label) ?? (branches.has(label) ? node.grow(label) : (node.otherwise ??= node.grow(undefined)));
    }
    return node;
  }

  /** The first index from `start` on whose entry needs no more than `bits`; or the number of entries. */
  candidate(start: number, bits: number): number {
    const { needs } = this;
    let index = start;
    if (needs !== undefined) while (index < needs.length && (needs[index] & ~bits) !== 0) index++;
    return index;
  }

  private grow(label: number | undefined): Net {
    const position = this.position as string;
    const kept = this.keyed.filter(({ labels }) => (labels.get(position) ?? label) === label);
    const child = new Net(kept, new Set(this.tested).add(position), this.needsOf);
    if (label !== undefined) this.branches.set(label, child);
    return child;
  }
}

export function bitsOf(operands: readonly Term[]): number {
  let bits = 0;
  for (let i = 0; i < operands.length; i++) bits |= 1 << (labelOf(operands[i]) & 31);
  return bits;
}
