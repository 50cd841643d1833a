import { isSubsort, type Context, type Matcher, type Term } from "@eunify/core";
import type { Entry } from "./entry.js";
import { bitsOf, type Net } from "./net.js";
import { advance, type Pattern } from "./pattern.js";

/** A condition that is a match, and may have another. */
interface Choice {
  readonly matcher: Matcher;
  readonly pattern: Pattern;
  /** The instruction after it. */
  readonly resume: number;
}

/** Goes through the ways in which rules match at the top of one term. */
export class Attempt {
  entry = undefined as unknown as Entry;
  values: Term[] = [];
  /** The highest priority, which is the lowest number, of a rule whose conditions could not be decided. */
  undecided = Infinity;
  private index = 0;
  private matcher: Matcher | undefined = undefined;
  private choices: Choice[] | undefined = undefined;
  private readonly leaf: Net;
  private readonly bits: number;

  /** With `all`, it also tries the extensions that another form of their rule makes needless. */
  constructor(
    readonly term: Term,
    readonly net: Net,
    private readonly written: Context,
    private readonly all = false,
  ) {
    this.leaf = net.find(term);
    this.bits = this.leaf.needs === undefined ? 0 : bitsOf(term.args);
  }

  /** Moves `entry` and `values` to the next match of a left side. */
  next(): boolean {
    const { term, written } = this;
    const { entries, needs } = this.leaf;
    for (;;) {
      const { matcher } = this;
      if (matcher !== undefined) {
        const found = advance(matcher, written);
        if (found) this.values = matcher.values.slice(0, matcher.variables.length);
        if (!found || matcher.deterministic) this.skipEntry();
        if (found) return true;
      }
      if (this.index === entries.length) return false;
      const entry = entries[this.index++];
      if (needs !== undefined && (needs[this.index - 1] & ~this.bits) !== 0) continue;
      if (entry.needless !== undefined && !this.all && isSubsort(term.sort, entry.needless)) continue;
      this.entry = entry;
      this.matcher = entry.pattern.open(entry.byArguments ? term.args : [term], written);
    }
  }

  /** Leaves out the other matches of the present entry. */
  skipEntry(): void {
    if (this.matcher !== undefined) this.entry.pattern.release(this.matcher);
    this.matcher = undefined;
    while (this.choices?.length) this.drop();
  }

  /** Starts a condition that is a match. `retry` gives its first. */
  choose(pattern: Pattern, subjects: readonly Term[], resume: number): void {
    (this.choices ??= []).push({ matcher: pattern.open(subjects, this.written), pattern, resume });
  }

  /** Takes the next match of the latest condition that has one, and gives the instruction to go on at; or -1. */
  retry(): number {
    for (let choice; (choice = this.choices?.at(-1)) !== undefined; this.drop()) {
      const { matcher, pattern, resume } = choice;
      if (!advance(matcher, this.written)) continue;
      pattern.slots.forEach((slot, i) => (this.values[slot] = matcher.values[i]));
      return resume;
    }
    return -1;
  }

  private drop(): void {
    const { pattern, matcher } = this.choices?.pop() as Choice;
    pattern.release(matcher);
  }
}
